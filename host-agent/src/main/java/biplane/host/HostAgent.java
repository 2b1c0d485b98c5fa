package biplane.host;

import biplane.model.event.ScaleTraffic;

import biplane.api.RateControl;
import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.agent.Agent;
import biplane.model.agent.Context;
import biplane.model.plugin.Plugs;
import biplane.model.event.Event;
import biplane.model.settings.Settings;
import biplane.proto.DemandTerms;
import biplane.proto.Marks;
import biplane.proto.Offer;
import biplane.proto.Packet;
import biplane.proto.Traffic;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The sources of the demands that enter the network at one router. A source asks the router for service and sends once
 * it has an answer, as a customer waits for a circuit. The host is also the receiver of the demands that leave
 * there, and echoes their marks.
 */
public final class HostAgent implements Agent {
    /** A host's only port. */
    public static final int ROUTER_PORT = 0;
    /** A source whose router stays silent for this long sends anyway, and its traffic is lost. */
    static final long PATIENCE_MICROS = 3 * Units.SECOND;

    private final Context context;
    private final Settings settings;
    private final Supplier<RateControl> rule;
    private final ElasticSources elasticSources;
    private final NavigableMap<Integer, Sender> sources = new TreeMap<>();
    private final Function<Demand.Policy, DemandTerms> terms;
    private final List<ScaleTraffic> scalings = new ArrayList<>();

    /** Takes its demands by their index in the scenario, and a way to put a policy into the routers' terms. */
    public HostAgent(
            Context context,
            Settings settings,
            Plugs plugs,
            Map<Integer, Demand> demands,
            Function<Demand.Policy, DemandTerms> terms) {
        this.terms = terms;
        this.context = context;
        this.settings = settings;
        rule = () -> RateControls.of(context, settings.users(), plugs.rateControl());
        elasticSources = new ElasticSources(context, settings.users(), this::send);
        demands.forEach((index, demand) -> sources.put(index, newSender(index, demand)));
    }

    @Override
    public void start() {
        sources.values().forEach(this::enlist);
        followTimetable(sources.values());
    }

    @Override
    public void receive(int port, Packet packet) {
        switch (packet.getBodyCase()) {
            case ACCEPT ->
                beginSending(packet.getAccept().getDemandList().stream()
                        .map(sources::get)
                        .toList());
            case SOLICIT ->
                offer(sources.values().stream()
                        .filter(source -> source.wantedBps > 0)
                        .toList());
            case HOST_MARKS -> receive(packet.getHostMarks());
            case FEEDBACK -> elasticSources.hear(packet.getFeedback());
            default -> throw new IllegalArgumentException("a host takes no " + packet.getBodyCase());
        }
    }

    /** Multiplies some demands, now and for the rest of the run. */
    public void scale(ScaleTraffic by) {
        scalings.add(by);
        sources.values().forEach(source -> source.scale *= by.covers(source.demand) ? by.factor() : 1);
        update(sources.values());
    }

    /** Adds a demand, or gives one a new timetable. */
    public void define(int index, Demand demand) {
        boolean isNew = !sources.containsKey(index);
        Sender source = sources.computeIfAbsent(index, key -> newSender(index, demand));
        if (isNew) {
            enlist(source);
        }
        source.demand = demand;
        source.scale = 1;
        scalings.forEach(by -> source.scale *= by.covers(demand) ? by.factor() : 1);
        followTimetable(List.of(source));
    }

    private Sender newSender(int index, Demand demand) {
        return new Sender(index, demand, settings, context.random(), rule);
    }

    private void enlist(Sender source) {
        if (source.elastic != null) {
            elasticSources.add(source);
        }
        followRhythm(source);
    }

    private void receive(Marks marks) {
        marks.getEchoesList().forEach(elasticSources::hear);
        if (marks.getOutwardCount() > 0) {
            var echoes = Marks.newBuilder().addAllEchoes(marks.getOutwardList());
            context.send(ROUTER_PORT, Packet.newBuilder().setHostMarks(echoes).build());
        }
    }

    private void followRhythm(Sender source) {
        long stayMicros = source.rhythm.advance(context.nowMicros(), context.random());
        if (stayMicros < Units.NEVER
                && context.nowMicros() < source.demand.timing().stopMicros()) {
            context.after(stayMicros, () -> {
                boolean wasOn = source.rhythm.isOn();
                followRhythm(source);
                update(List.of(source));
                if (source.sending && source.rhythm.isOn() != wasOn) {
                    send(List.of(source));
                }
            });
        }
    }

    private void followTimetable(Collection<Sender> due) {
        long now = context.nowMicros();
        update(due);
        due.stream()
                .collect(Collectors.groupingBy(
                        source -> source.demand.nextChangeAfter(now), TreeMap::new, Collectors.toList()))
                .headMap(Units.NEVER, false)
                .forEach((at, next) -> context.after(at - now, () -> followTimetable(next)));
    }

    private void update(Collection<Sender> candidates) {
        List<Sender> changed = new ArrayList<>();
        for (Sender source : candidates) {
            long bps = Units.bps(source.demand.mbpsAt(context.nowMicros()) * source.scale * source.rhythm.level());
            if (bps != source.wantedBps) {
                source.wantedBps = bps;
                changed.add(source);
            }
        }
        // The traffic goes first, so that a stopped demand has drained when its LSPs are torn down.
        send(changed.stream().filter(source -> source.sending).toList());
        offer(changed);
        changed.forEach(source -> source.sending &= source.wantedBps > 0);
        List<Sender> waiting = changed.stream()
                .filter(source -> !source.sending && source.wantedBps > 0)
                .toList();
        if (!waiting.isEmpty()) {
            context.after(PATIENCE_MICROS, () -> beginSending(waiting));
        }
    }

    private void beginSending(List<Sender> answered) {
        List<Sender> starting = answered.stream()
                .filter(source -> !source.sending && source.wantedBps > 0)
                .toList();
        starting.forEach(source -> source.sending = true);
        var traffic = Traffic.newBuilder();
        starting.forEach(source -> source.profile().ifPresent(traffic::addProfiles));
        send(starting, traffic);
    }

    private void send(List<Sender> changed) {
        send(changed, Traffic.newBuilder());
    }

    private void send(List<Sender> changed, Traffic.Builder traffic) {
        if (!changed.isEmpty()) {
            changed.forEach(source -> traffic.addLabel(source.index).addBps(source.emit(context.nowMicros())));
            context.send(ROUTER_PORT, Packet.newBuilder().setTraffic(traffic).build());
        }
    }

    private void offer(List<Sender> changed) {
        if (!changed.isEmpty()) {
            var offer = Offer.newBuilder();
            changed.forEach(source ->
                    offer.addDemand(source.index).addEgress(source.demand.to()).addBps(source.wantedBps));
            if (changed.stream().anyMatch(source -> !source.demand.policy().equals(Demand.Policy.DEFAULT))) {
                changed.forEach(source ->
                        offer.addTerms(terms.apply(source.demand.policy())).addTags(source.tag));
            }
            context.send(ROUTER_PORT, Packet.newBuilder().setOffer(offer).build());
        }
    }
}
