package biplane.emulator.observer;

import biplane.emulator.result.MicroLoop;
import biplane.emulator.runner.Wiring;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.ReservedBandwidth;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.proto.DemandMeters;
import biplane.proto.FtnReading;
import biplane.proto.LspReading;
import biplane.proto.MeterReading;
import biplane.proto.PortMeters;
import biplane.proto.RouterMeters;
import biplane.proto.RouterState;
import biplane.proto.RsvpStateReading;
import biplane.router.link.RouterPort;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * Checks the invariants that must hold throughout every run: reservations fit their links, traffic is conserved, labels
 * lead to the right egress, and no label or reservation leaks. The meters are checked every second, and the tables at
 * each audit.
 */
final class Invariants {

    /** Volumes are sums of doubles, so they may differ by this fraction when traffic is conserved. */
    private static final double ROUNDING_TOLERANCE = 1e-9;

    private final Network network;
    private final Wiring wiring;
    private final long slackMicros;
    private final long maxLinkDelayMicros;
    private final long deadIntervalMicros;
    private final ViolationLog violationLog;

    Invariants(Scenario scenario, Wiring wiring, long slackMicros, ViolationLog violationLog) {
        this.violationLog = violationLog;

        this.wiring = wiring;
        this.slackMicros = slackMicros;
        network = scenario.network();
        deadIntervalMicros = scenario.settings().routers().deadIntervalMicros();
        maxLinkDelayMicros =
                network.links().stream().mapToLong(Link::delayMicros).max().orElse(0);
    }

    void check(Scenario scenario, EventHistory history, NetworkReading networkReading) {
        // Readings that were taken at different times cannot be compared with each other.
        boolean simultaneous =
                networkReading.readings().stream().allMatch(reading -> reading.getLateMicros() <= slackMicros / 2);
        if (!simultaneous) {
            history.recordDisruption(networkReading.atMicros());
        }
        networkReading.forEachLink((link, router, port) -> {
            checkReservationsFit(networkReading, link, networkReading.meters(router), port);
            if (simultaneous) {
                checkLinkConservation(networkReading, link, router, port);
            }
        });
        IntStream.range(0, wiring.routerCount()).forEach(router -> checkRouterConservation(networkReading, router));
        if (simultaneous && networkReading.isAudit()) {
            checkLabelsReachEgress(scenario, networkReading);
            if (isSignallingQuiet(history, networkReading)) {
                checkNoLeaks(networkReading);
            }
        }
    }

    /** Checks that no loop is left once every router has had time to detect the last change, hear of it and install its routes. */
    void checkLoopsEnded(
            Scenario scenario, EventHistory history, NetworkReading networkReading, List<MicroLoop> openLoops) {
        long sinceMicros = networkReading.atMicros()
                - 2 * deadIntervalMicros
                - scenario.settings().igp().maxConvergenceMicros()
                - slackMicros;
        if (sinceMicros < 0 || !history.isUndisturbedSince(sinceMicros)) {
            return;
        }
        openLoops.forEach(loop -> violationLog.report(
                networkReading,
                "the forwarding loop through router %s has outlasted the IGP's convergence",
                network.routerName(loop.routers().get(0))));
        if (openLoops.isEmpty() && networkReading.mbps(RouterMeters::getLooped) > 0) {
            violationLog.report(
                    networkReading,
                    "the TTL of %s Mbit/s still runs out after the IGP has converged; if paths are that long, raise igp.ttl",
                    networkReading.mbps(RouterMeters::getLooped));
        }
    }

    /**
     * Checks that a link's reserved bandwidth is within its reservable bandwidth. A frozen control plane cannot know that a link's
     * capacity has fallen, so it is checked against the nominal capacity.
     */
    private void checkReservationsFit(NetworkReading networkReading, int link, RouterMeters meters, int port) {
        long reservedBps = meters.getPorts(port).getReservedBps();
        long nominalBps = Math.max(1, Units.bps(network.link(link).capacityMbps()));
        long capacityBps = meters.getFrozen()
                ? nominalBps
                : Math.min(nominalBps, meters.getPorts(port).getCapacityBps());
        if (reservedBps < 0
                || reservedBps
                        > ReservedBandwidth.reservableBps(
                                capacityBps, network.link(link).attributes().reservable())) {
            violationLog.report(
                    networkReading,
                    "link %s has %s Mbit/s reserved, which is outside the range from 0 to its reservable bandwidth",
                    linkId(link),
                    Units.mbps(reservedBps));
        }
    }

    /**
     * Checks that a link receives the rate that is sent on it, once neither end has seen a change for longer than the
     * link's delay.
     */
    private void checkLinkConservation(NetworkReading networkReading, int link, int router, int port) {
        Wiring.FarEnd farEnd = wiring.wiredPorts(router).get(port).farEnd();
        PortMeters near = networkReading.meters(router).getPorts(port);
        PortMeters far = networkReading.meters(farEnd.agent()).getPorts(farEnd.port());
        MeterReading sent = near.getSent();
        MeterReading received = far.getReceived();
        long steadyMicros = networkReading.atMicros() - Math.max(sent.getSinceMicros(), received.getSinceMicros());
        // In a live run, the real network may delay packets without limit. Only an adjacency that has stayed up shows
        // that they have arrived.
        boolean arrived = slackMicros == 0
                || (near.hasNeighbor()
                        && far.hasNeighbor()
                        && steadyMicros > deadIntervalMicros + farEnd.delayMicros() + slackMicros);
        if (arrived && steadyMicros > farEnd.delayMicros() && sent.getBps() != received.getBps()) {
            violationLog.report(
                    networkReading,
                    "traffic is not conserved on link %s: %s Mbit/s is sent, but %s Mbit/s arrives",
                    linkId(link),
                    Units.mbps(sent.getBps()),
                    Units.mbps(received.getBps()));
        }
    }

    /** Checks that all the traffic that has entered a router has been forwarded, delivered or counted as lost. */
    private void checkRouterConservation(NetworkReading networkReading, int router) {
        RouterMeters meters = networkReading.meters(router);
        double in = meters.getOffered().getMbit();
        double out = meters.getDelivered().getMbit()
                + meters.getCongested().getMbit()
                + meters.getBlackholed().getMbit()
                + meters.getUnserved().getMbit();
        for (PortMeters port : meters.getPortsList()) {
            in += port.getReceived().getMbit();
            out += port.getSent().getMbit();
        }
        if (Math.abs(in - out) > ROUNDING_TOLERANCE * Math.max(in, out)) {
            violationLog.report(
                    networkReading,
                    "traffic is not conserved at router %s: %s Mbit came in, but %s Mbit was forwarded, delivered or dropped",
                    network.routerName(router),
                    in,
                    out);
        }
    }

    private void checkLabelsReachEgress(Scenario scenario, NetworkReading networkReading) {
        var walk = new LabelWalk(networkReading);
        for (int router = 0; router < wiring.routerCount(); router++) {
            DemandMeters delivered = networkReading.state(router).getDelivered();
            for (int demand : delivered.getDemandList()) {
                Demand routed = scenario.demands().get(demand);
                if (routed.isRouted() && !routed.mayLeaveAt(router)) {
                    violationLog.report(
                            networkReading,
                            "demand %s is delivered to router %s, which is not its egress",
                            routed.id(),
                            network.routerName(router));
                }
            }
            for (FtnReading ingress : networkReading.state(router).getIngressList()) {
                Demand demand = scenario.demands().get(ingress.getDemand());
                for (int label : demand.isRouted() ? List.<Integer>of() : ingress.getLabelList()) {
                    LabelWalk.WalkedPath walked = walk.follow(router, label);
                    if (walked.ending() == LabelWalk.WalkEnding.LOOPED) {
                        violationLog.report(
                                networkReading,
                                "demand %s has a forwarding loop through router %s",
                                demand.id(),
                                network.routerName(walked.router()));
                    } else if (walked.ending() == LabelWalk.WalkEnding.DELIVERED
                            && !demand.mayLeaveAt(walked.router())) {
                        violationLog.report(
                                networkReading,
                                "demand %s is delivered to router %s, which is not its egress",
                                demand.id(),
                                network.routerName(walked.router()));
                    }
                }
            }
        }
    }

    /**
     * Returns whether every RSVP-TE message has arrived, and both ends of each link have had time to detect every
     * fault.
     */
    private boolean isSignallingQuiet(EventHistory history, NetworkReading networkReading) {
        OptionalLong since =
                history.quietSince(networkReading.atMicros() - maxLinkDelayMicros - slackMicros - Units.SECOND);
        return since.isPresent()
                && IntStream.range(0, wiring.routerCount())
                        .allMatch(router -> networkReading.state(router).getSignalledMicros() <= since.getAsLong());
    }

    /**
     * Checks that every label and reservation belongs to a bypass tunnel, or to an LSP that its head end knows about.
     */
    private void checkNoLeaks(NetworkReading networkReading) {
        LongSet owned = new LongOpenHashSet();
        for (int router = 0; router < wiring.routerCount(); router++) {
            RouterState state = networkReading.state(router);
            IntSet labels = IntOpenHashSet.toSet(state.getLspsList().stream().mapToInt(LspReading::getLabel));
            labels.addAll(state.getBypassLabelsList());
            state.getHopsList().stream()
                    .filter(hop -> labels.contains(hop.getLabel()))
                    .forEach(hop -> owned.add(hop.getLsp()));
        }
        long[][] heldBps = new long[wiring.routerCount()][];
        for (int router = 0; router < wiring.routerCount(); router++) {
            heldBps[router] = new long[wiring.wiredPorts(router).size()];
            int leaked = networkReading.state(router).getLabelCount();
            for (RsvpStateReading hop : networkReading.state(router).getHopsList()) {
                if (owned.contains(hop.getLsp())) {
                    leaked--;
                    if (hop.getOutPort() != RouterPort.HOST) {
                        heldBps[router][hop.getOutPort()] += hop.getReservedBps();
                    }
                }
            }
            if (leaked != 0) {
                violationLog.report(
                        networkReading,
                        "router %s has leaked %d of its labels, which belong to no LSP that a head end knows",
                        network.routerName(router),
                        leaked);
            }
        }
        networkReading.forEachLink((link, router, port) -> {
            long leakedBps = networkReading.meters(router).getPorts(port).getReservedBps() - heldBps[router][port];
            if (leakedBps > 0) {
                violationLog.report(
                        networkReading,
                        "link %s has leaked a reservation of %s Mbit/s, which belongs to no LSP that a head end knows",
                        linkId(link),
                        Units.mbps(leakedBps));
            }
        });
    }

    private String linkId(int link) {
        return network.link(link).id();
    }
}
