package biplane.host;

import biplane.model.settings.FeedbackChannel;
import biplane.model.settings.UserSettings;

import static java.util.Objects.requireNonNull;

import biplane.model.agent.Context;
import biplane.proto.Feedback;
import biplane.proto.Mark;
import biplane.proto.Marks;
import biplane.proto.Packet;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The elastic sources of one host. They act together, once an interval, so that their news leaves as one message. */
final class ElasticSources {
    private final Context context;
    private final UserSettings users;
    private final Consumer<List<Sender>> send;
    private final NavigableMap<Integer, Sender> senders = new TreeMap<>();

    /** Calls back with the sources whose rates have changed. */
    ElasticSources(Context context, UserSettings users, Consumer<List<Sender>> send) {
        this.context = context;
        this.users = users;
        this.send = send;
    }

    void add(Sender sender) {
        if (senders.isEmpty()) {
            context.every(users.intervalMicros(), 0, this::adjust);
        }
        senders.put(sender.index, sender);
    }

    void hear(Mark echo) {
        Sender sender = senders.get(echo.getDemand());
        if (sender != null) {
            rateOf(sender).hear(context.nowMicros(), echo);
        }
    }

    void hear(Feedback feedback) {
        List<Sender> told = new ArrayList<>();
        for (int i = 0; i < feedback.getDemandCount(); i++) {
            Sender sender = senders.get(feedback.getDemand(i));
            if (sender != null && sender.sending) {
                rateOf(sender).hear(context.nowMicros(), feedback.getDecrease(i), feedback.getFast(i));
                told.add(sender);
            }
        }
        send.accept(told);
    }

    private void adjust() {
        List<Sender> changed = new ArrayList<>();
        var marks = Marks.newBuilder();
        for (Sender sender : senders.values()) {
            ElasticRate rate = rateOf(sender);
            long beforeBps = rate.bps();
            if (beforeBps > 0) {
                rate.adjust(context.nowMicros());
                if (rate.bps() != beforeBps) {
                    changed.add(sender);
                }
                if (users.feedback() != FeedbackChannel.EDGE) {
                    marks.addOutward(rate.mark(context.nowMicros()).setDemand(sender.index));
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

    private static ElasticRate rateOf(Sender sender) {
        return requireNonNull(sender.elastic);
    }
}
