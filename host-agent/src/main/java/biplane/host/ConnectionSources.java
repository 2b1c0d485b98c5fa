package biplane.host;

import static java.util.Objects.requireNonNull;

import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.event.ScaleTraffic;
import biplane.model.settings.ArrivalKind;
import biplane.model.settings.ArrivalSettings;
import biplane.model.settings.Settings;
import biplane.model.settings.TrafficClasses;
import biplane.proto.AdmissionCounts;
import biplane.proto.AgentNotice;
import biplane.proto.ConnectionGrant;
import biplane.proto.DemandOffer;
import biplane.proto.DemandTerms;
import biplane.proto.Packet;
import biplane.proto.TrafficRates;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The sources of the bandwidth-guaranteed connections that enter the network at one router. On each tick they request
 * bandwidth from the router for the connections that have arrived, and release the bandwidth of those that have left. A
 * connection sends traffic once it is admitted.
 */
public final class ConnectionSources {
    private final AgentContext context;
    private final ArrivalSettings settings;
    private final TrafficClasses classes;
    private final Function<Demand.DemandPolicy, DemandTerms> terms;
    private final NavigableMap<Integer, DemandConnections> connectionsByDemand = new TreeMap<>();
    private final List<ScaleTraffic> scalings = new ArrayList<>();
    private long lastSerial;

    public ConnectionSources(
            AgentContext context, Settings allSettings, Function<Demand.DemandPolicy, DemandTerms> terms) {
        this.context = context;
        settings = allSettings.arrivals();
        classes = allSettings.classes();
        this.terms = terms;
    }

    public void start() {
        if (settings.process() != ArrivalKind.NONE) {
            context.schedulePeriodic(settings.tickMicros(), 0, this::tick);
            // Report just before each whole second, so that the observer's reading on the second includes all of that
            // second's counts.
            context.schedulePeriodic(
                    Units.SECOND, Units.SECOND - 1, () -> reportAdmissions(connectionsByDemand.values()));
        }
    }

    /** Adds a demand that {@link ArrivalSettings#appliesTo consists of connections}, or gives one a new schedule. */
    public void define(int index, Demand demand) {
        connectionsByDemand.computeIfAbsent(
                        index,
                        key -> new DemandConnections(
                                index,
                                terms.apply(demand.policy()),
                                classes.classBitsOf(demand.policy()),
                                new ArrivalProcess(settings, context.random().nextLong(), context.nowMicros()),
                                demand))
                .demand = demand;
    }

    /** Multiplies the Poisson arrival rate of the demands that the event covers. */
    public void scale(ScaleTraffic scaling) {
        scalings.add(scaling);
    }

    /**
     * Handles the parts of a packet from the router that concern connections: grants, and a restarted router's call to
     * repeat all requests.
     */
    public void receive(Packet packet) {
        if (packet.hasSolicit()) {
            connectionsByDemand.values().forEach(DemandConnections::forgetGrant);
        }
        for (ConnectionGrant grant : packet.getAccept().getGrantsList()) {
            DemandConnections connections = requireNonNull(connectionsByDemand.get(grant.getDemand()));
            connections.onGrant(grant, context.random());
            sendTraffic(List.of(connections));
            if (connections.hasUnreportedDrops()) {
                // The observer needs the exact time of a drop, to charge it to the right event.
                reportAdmissions(List.of(connections));
            }
        }
    }

    private void tick() {
        long now = context.nowMicros();
        var offer = DemandOffer.newBuilder();
        for (DemandConnections connections : connectionsByDemand.values()) {
            double scale = 1;
            for (ScaleTraffic scaling : scalings) {
                scale *= scaling.covers(connections.demand) ? scaling.factor() : 1;
            }
            connections.advanceTo(now, scale);
            if (connections.needsRequest()) {
                offer.addCalls(connections.startRequest(++lastSerial, now));
            }
        }
        // Send the new rates first, so that the traffic of departed connections has drained before their reservation is
        // released.
        sendTraffic(connectionsByDemand.values());
        if (offer.getCallsCount() > 0) {
            context.send(
                    HostAgent.ROUTER_PORT, Packet.newBuilder().setOffer(offer).build());
        }
    }

    private void sendTraffic(Collection<DemandConnections> candidates) {
        var traffic = TrafficRates.newBuilder();
        candidates.forEach(connections -> connections.flushRateChangeTo(traffic));
        if (traffic.getLabelCount() > 0) {
            context.send(
                    HostAgent.ROUTER_PORT,
                    Packet.newBuilder().setTraffic(traffic).build());
        }
    }

    private void reportAdmissions(Collection<DemandConnections> reported) {
        var admissions = AdmissionCounts.newBuilder();
        reported.forEach(connections -> connections.flushCountsTo(admissions));
        if (admissions.getCountsCount() > 0) {
            context.notifyObserver(AgentNotice.newBuilder().setAdmissions(admissions));
        }
    }
}
