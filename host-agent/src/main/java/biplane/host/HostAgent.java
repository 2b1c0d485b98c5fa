package biplane.host;

import biplane.api.RateControl;
import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.agent.Agent;
import biplane.model.agent.AgentContext;
import biplane.model.event.ScaleTraffic;
import biplane.model.plugin.ConfiguredPlugins;
import biplane.model.settings.Settings;
import biplane.proto.CongestionMarks;
import biplane.proto.DemandOffer;
import biplane.proto.DemandTerms;
import biplane.proto.Packet;
import biplane.proto.TrafficRates;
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
 * The host behind one router, which is the source of the demands that enter the network there. A source requests
 * bandwidth from the router and sends once it has an answer, as a customer waits for a circuit. The host also receives
 * the demands that leave the network there, and echoes their congestion marks.
 */
public final class HostAgent implements Agent {
    /** The host's only port, which leads to its router. */
    public static final int ROUTER_PORT = 0;
    /** A source whose router has not answered after this long sends anyway, and its traffic is lost. */
    static final long ACCEPT_TIMEOUT_MICROS = 3 * Units.SECOND;

    private final AgentContext context;
    private final Settings settings;
    private final Supplier<RateControl> rateControlFactory;
    private final ElasticSources elasticSources;
    private final NavigableMap<Integer, DemandSource> sources = new TreeMap<>();
    private final Function<Demand.DemandPolicy, DemandTerms> terms;
    private final List<ScaleTraffic> scalings = new ArrayList<>();

    /**
     * Creates a host.
     *
     * @param demands the demands that enter at this host's router, by their index in the scenario
     * @param terms converts a demand's policy to the form that routers exchange
     */
    public HostAgent(
            AgentContext context,
            Settings settings,
            ConfiguredPlugins configuredPlugins,
            Map<Integer, Demand> demands,
            Function<Demand.DemandPolicy, DemandTerms> terms) {
        this.terms = terms;
        this.context = context;
        this.settings = settings;
        rateControlFactory = () -> RateControls.of(context, settings.users(), configuredPlugins.rateControl());
        elasticSources = new ElasticSources(context, settings.users(), this::sendRates);
        demands.forEach((index, demand) -> sources.put(index, newSource(index, demand)));
    }

    @Override
    public void start() {
        sources.values().forEach(this::startSource);
        followSchedule(sources.values());
    }

    @Override
    public void receive(int port, Packet packet) {
        switch (packet.getBodyCase()) {
            case ACCEPT ->
                beginSending(packet.getAccept().getDemandList().stream()
                        .map(sources::get)
                        .toList());
            case SOLICIT ->
                requestBandwidth(sources.values().stream()
                        .filter(source -> source.requestedBps > 0 || source.holdsReservation)
                        .toList());
            case HOST_MARKS -> receive(packet.getHostMarks());
            case FEEDBACK -> elasticSources.onFeedback(packet.getFeedback());
            default ->
                throw new IllegalArgumentException("a host cannot handle a packet of type " + packet.getBodyCase());
        }
    }

    /** Multiplies the rates of the demands that the event covers, for the rest of the run. */
    public void scale(ScaleTraffic scaling) {
        scalings.add(scaling);
        sources.values().forEach(source -> source.scale *= scaling.covers(source.demand) ? scaling.factor() : 1);
        updateRequestedRates(sources.values());
    }

    /** Adds a demand, or replaces the schedule of an existing one. */
    public void define(int index, Demand demand) {
        boolean isNew = !sources.containsKey(index);
        DemandSource source = sources.computeIfAbsent(index, key -> newSource(index, demand));
        if (isNew) {
            startSource(source);
        }
        source.demand = demand;
        source.scale = 1;
        scalings.forEach(scaling -> source.scale *= scaling.covers(demand) ? scaling.factor() : 1);
        followSchedule(List.of(source));
    }

    private DemandSource newSource(int index, Demand demand) {
        return new DemandSource(index, demand, settings, context.random(), rateControlFactory);
    }

    private void startSource(DemandSource source) {
        if (source.elasticRate != null) {
            elasticSources.add(source);
        }
        followPattern(source);
    }

    private void receive(CongestionMarks marks) {
        marks.getEchoesList().forEach(elasticSources::onEcho);
        if (marks.getOutwardCount() > 0) {
            var echoes = CongestionMarks.newBuilder().addAllEchoes(marks.getOutwardList());
            context.send(ROUTER_PORT, Packet.newBuilder().setHostMarks(echoes).build());
        }
    }

    private void followPattern(DemandSource source) {
        long stayMicros = source.patternState.advance(context.nowMicros(), context.random());
        if (stayMicros < Units.NEVER
                && context.nowMicros() < source.demand.timing().stopMicros()) {
            context.schedule(stayMicros, () -> {
                boolean wasOn = source.patternState.isOn();
                followPattern(source);
                updateRequestedRates(List.of(source));
                if (source.sending && source.patternState.isOn() != wasOn) {
                    sendRates(List.of(source));
                }
            });
        }
    }

    private void followSchedule(Collection<DemandSource> due) {
        long now = context.nowMicros();
        updateRequestedRates(due);
        due.stream()
                .collect(Collectors.groupingBy(
                        source -> source.demand.nextChangeAfter(now), TreeMap::new, Collectors.toList()))
                .headMap(Units.NEVER, false)
                .forEach((at, next) -> context.schedule(at - now, () -> followSchedule(next)));
    }

    private void updateRequestedRates(Collection<DemandSource> candidates) {
        List<DemandSource> changed = new ArrayList<>();
        for (DemandSource source : candidates) {
            long bps = Units.bps(
                    source.demand.mbpsAt(context.nowMicros()) * source.scale * source.patternState.rateFraction());
            boolean holdsReservation =
                    source.demand.hasOwnReservation() && source.demand.timing().covers(context.nowMicros());
            if (bps != source.requestedBps || holdsReservation != source.holdsReservation) {
                source.requestedBps = bps;
                source.holdsReservation = holdsReservation;
                changed.add(source);
            }
        }
        // Send the new rates first, so that a stopped demand's traffic has drained before its LSPs are torn down.
        sendRates(changed.stream().filter(source -> source.sending).toList());
        requestBandwidth(changed);
        changed.forEach(source -> source.sending &= source.requestedBps > 0);
        List<DemandSource> waiting = changed.stream()
                .filter(source -> !source.sending && source.requestedBps > 0)
                .toList();
        if (!waiting.isEmpty()) {
            context.schedule(ACCEPT_TIMEOUT_MICROS, () -> beginSending(waiting));
        }
    }

    private void beginSending(List<DemandSource> answered) {
        List<DemandSource> starting = answered.stream()
                .filter(source -> !source.sending && source.requestedBps > 0)
                .toList();
        starting.forEach(source -> source.sending = true);
        var traffic = TrafficRates.newBuilder();
        starting.forEach(source -> source.profile().ifPresent(traffic::addProfiles));
        sendRates(starting, traffic);
    }

    private void sendRates(List<DemandSource> changed) {
        sendRates(changed, TrafficRates.newBuilder());
    }

    private void sendRates(List<DemandSource> changed, TrafficRates.Builder traffic) {
        if (!changed.isEmpty()) {
            for (DemandSource source : changed) {
                source.updateMaxRate(context.nowMicros());
                traffic.addLabel(source.demandIndex).addBps(source.sendingBps());
            }
            context.send(ROUTER_PORT, Packet.newBuilder().setTraffic(traffic).build());
        }
    }

    private void requestBandwidth(List<DemandSource> changed) {
        if (!changed.isEmpty()) {
            var offer = DemandOffer.newBuilder();
            changed.forEach(source -> offer.addDemand(source.demandIndex)
                    .addEgress(source.demand.to())
                    .addBps(source.requestedBps));
            if (settings.igp().shortcuts()
                    || changed.stream()
                            .anyMatch(source -> !source.demand.policy().equals(Demand.DemandPolicy.DEFAULT))) {
                changed.forEach(source ->
                        offer.addTerms(terms.apply(source.offeredPolicy())).addTags(source.trafficClassBits));
            }
            context.send(ROUTER_PORT, Packet.newBuilder().setOffer(offer).build());
        }
    }
}
