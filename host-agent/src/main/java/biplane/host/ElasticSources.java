package biplane.host;

import static java.util.Objects.requireNonNull;

import biplane.model.agent.AgentContext;
import biplane.model.settings.FeedbackChannel;
import biplane.model.settings.UserSettings;
import biplane.proto.CongestionMark;
import biplane.proto.CongestionMarks;
import biplane.proto.EdgeFeedback;
import biplane.proto.Packet;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The elastic sources of one host. They adjust together once an interval, so that their new rates leave in one message
 * and their marks in another.
 */
final class ElasticSources {
    private final AgentContext context;
    private final UserSettings users;
    private final Consumer<List<DemandSource>> send;
    private final NavigableMap<Integer, DemandSource> sources = new TreeMap<>();

    /**
     * Creates an empty group of sources.
     *
     * @param send called with the sources whose rates may have changed
     */
    ElasticSources(AgentContext context, UserSettings users, Consumer<List<DemandSource>> send) {
        this.context = context;
        this.users = users;
        this.send = send;
    }

    void add(DemandSource source) {
        if (sources.isEmpty()) {
            context.schedulePeriodic(users.intervalMicros(), 0, this::adjust);
        }
        sources.put(source.demandIndex, source);
    }

    void onEcho(CongestionMark echo) {
        DemandSource source = sources.get(echo.getDemand());
        if (source != null) {
            rateOf(source).onEcho(context.nowMicros(), echo);
        }
    }

    void onFeedback(EdgeFeedback feedback) {
        List<DemandSource> notified = new ArrayList<>();
        for (int i = 0; i < feedback.getDemandCount(); i++) {
            DemandSource source = sources.get(feedback.getDemand(i));
            if (source != null && source.sending) {
                rateOf(source).onFeedback(context.nowMicros(), feedback.getDecrease(i), feedback.getFast(i));
                notified.add(source);
            }
        }
        send.accept(notified);
    }

    private void adjust() {
        List<DemandSource> changed = new ArrayList<>();
        var marks = CongestionMarks.newBuilder();
        for (DemandSource source : sources.values()) {
            ElasticRate rate = rateOf(source);
            long beforeBps = rate.bps();
            if (beforeBps > 0) {
                rate.adjust(context.nowMicros());
                if (rate.bps() != beforeBps) {
                    changed.add(source);
                }
                if (users.feedback() != FeedbackChannel.EDGE) {
                    marks.addOutward(rate.nextMark(context.nowMicros()).setDemand(source.demandIndex));
                }
            }
        }
        send.accept(changed);
        if (marks.getOutwardCount() > 0) {
            context.send(
                    HostAgent.ROUTER_PORT,
                    Packet.newBuilder().setHostMarks(marks).build());
        }
    }

    private static ElasticRate rateOf(DemandSource source) {
        return requireNonNull(source.elasticRate);
    }
}
