package biplane.emulator.observer;

import biplane.emulator.result.DemandPaths;
import biplane.emulator.result.LinkLoad;
import biplane.emulator.runner.Wiring;
import biplane.model.Demand;
import biplane.model.MethodTrait;
import biplane.model.Network;
import biplane.model.TrafficSource;
import biplane.model.Transport;
import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import biplane.model.event.ExpectSettled;
import biplane.model.event.Impairment;
import biplane.model.scenario.IgpUse;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.proto.AdvertisedLink;
import biplane.proto.RouterMeters;
import biplane.proto.TeLsa;
import biplane.routing.IgpState;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.igp.IgpDomain;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.Pseudograph;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the network has converged, from an {@code expect-settled} event until the next event. Adjacencies and
 * traffic-engineering databases (TEDs) must match the real topology, routable traffic must be delivered, class types
 * must be within their limits, and rerouting must have stopped. Delivery has an earlier deadline of its own.
 */
final class ConvergenceCheck {
    /**
     * Traffic must be delivered this many dead intervals after the last event: one for an adjacency to go down, one for it to
     * come up again, and one to signal new LSPs.
     */
    private static final int DEAD_INTERVALS_TO_DELIVER = 3;

    /** The retries of signalling and of path requests do not become faster with a short dead interval. */
    private static final long MIN_MICROS_TO_DELIVER = 12 * Units.SECOND;

    /**
     * A strict demand may wait this long for bandwidth that another demand or a migration has freed. Its head end must
     * first hear of it, and then retry.
     */
    private static final long MAX_MICROS_TO_READMIT = 5 * Units.SECOND;

    private static final double SPLIT_TOLERANCE = 1e-3;

    private final ViolationLog violationLog;
    private final Map<String, Long> undeliveredSinceMicros = new HashMap<>();

    private final OptimalityCheck optimalityCheck;
    private @Nullable NetworkReading before;

    /** The length of each demand's paths at the last reading that showed no reroute. */
    private double[] lengthsAtRest = {};

    private double peakAtRest;
    private int secondsAtRest;

    ConvergenceCheck(ViolationLog violationLog) {
        this.violationLog = violationLog;
        optimalityCheck = new OptimalityCheck(violationLog);
    }

    void check(Scenario scenario, EventHistory history, NetworkReading networkReading) {
        if (history.faults().expectsSettled() && networkReading.isAudit()) {
            checkConverged(scenario, history, networkReading);
            return;
        }
        before = null;
        if (networkReading.isAudit() && isDeliveryDue(scenario, history, networkReading.atMicros())) {
            checkTrafficDelivered(
                    igpProblem(scenario, history, networkReading),
                    new LabelWalk(networkReading).pathsByDemand(scenario.demands()),
                    networkReading,
                    new ReservationAudit(scenario, networkReading));
        }
    }

    /** Returns whether the run is expected to settle, and has had no fault and no change of traffic for long enough. */
    private static boolean isDeliveryDue(Scenario scenario, EventHistory history, long atMicros) {
        long sinceMicros = atMicros
                - Math.max(
                        MIN_MICROS_TO_DELIVER,
                        DEAD_INTERVALS_TO_DELIVER
                                * scenario.settings().routers().deadIntervalMicros())
                - (IgpUse.of(scenario) == IgpUse.NONE
                        ? 0
                        : scenario.settings().igp().maxConvergenceMicros());
        return sinceMicros >= 0
                && scenario.events().stream()
                        .anyMatch(event -> event.action() instanceof ExpectSettled && event.atMicros() >= atMicros)
                && history.isUndisturbedSince(sinceMicros)
                && !hasChangingTraffic(scenario)
                && scenario.demands().stream().allMatch(demand -> demand.nextChangeAfter(sinceMicros) > atMicros);
    }

    private void checkConverged(Scenario scenario, EventHistory history, NetworkReading networkReading) {
        NetworkReading earlier = before;
        before = networkReading;
        var graph = new ConnectivityInspector<>(workingTopology(networkReading));
        checkAdjacencies(networkReading);
        var reservations = new ReservationAudit(scenario, networkReading);
        List<DemandPaths> routing = new LabelWalk(networkReading).pathsByDemand(scenario.demands());
        Problem igp = igpProblem(scenario, history, networkReading);
        checkTrafficDelivered(igp, routing, networkReading, reservations);

        double[] lengths = routing.stream()
                .mapToDouble(paths -> meanMetric(networkReading.network(), paths))
                .toArray();
        reservations
                .linksOverClassTypeLimit()
                .forEach(link -> violationLog.report(
                        networkReading,
                        "the reservations on link %s exceed a class type's bandwidth limit",
                        networkReading.network().link(link).id()));
        double peak = OptimalityCheck.peakOfSteadyTraffic(
                networkReading.links().stream().map(LinkLoad::link).toList(), routing);
        if (earlier == null) {
            lengthsAtRest = lengths;
            peakAtRest = peak;
            secondsAtRest = 0;
            return;
        }
        graph.connectedSets()
                .forEach(component -> checkDatabasesAgree(new TreeSet<>(component), earlier, networkReading));
        long reroutes = networkReading.count(AgentCounter.REROUTES) - earlier.count(AgentCounter.REROUTES);
        secondsAtRest = reroutes == 0 ? secondsAtRest + 1 : 0;
        // A migration may raise links on its way, and its waves may be over a second apart.
        if (secondsAtRest >= 2) {
            optimalityCheck.check(igp, history, networkReading, routing);
        }
        if (reroutes == 0) {
            lengthsAtRest = lengths;
            peakAtRest = peak;
        } else if (!mayKeepRerouting(scenario)
                && !hasShortened(routing, lengths)
                && peak * scenario.settings().te().minGain() > peakAtRest * (1 + SPLIT_TOLERANCE)) {
            violationLog.report(
                    networkReading,
                    "rerouting has not stopped: the reroute count rose by %d in the last second",
                    reroutes);
        }
    }

    /** Returns whether the paths are shorter than before the reroutes began, by metric and weighted by rate. */
    private boolean hasShortened(List<DemandPaths> routing, double[] lengths) {
        return IntStream.range(0, Math.min(lengths.length, lengthsAtRest.length))
                        .filter(demand -> lengths[demand] > 0 && lengthsAtRest[demand] > 0)
                        .mapToDouble(demand -> routing.get(demand).mbps() * (lengths[demand] - lengthsAtRest[demand]))
                        .sum()
                < 0;
    }

    /** Returns the mean metric of the paths that a demand's traffic takes, or 0 if it sends none. */
    private static double meanMetric(Network network, DemandPaths demandPaths) {
        double sum = 0;
        for (DemandPaths.AuditedLsp lsp : demandPaths.paths()) {
            for (int hop = 0; hop < lsp.route().hopCount(); hop++) {
                sum += lsp.mbps()
                        / demandPaths.mbps()
                        * network.link(lsp.route().link(hop)).metric();
            }
        }
        return sum;
    }

    private void checkAdjacencies(NetworkReading networkReading) {
        networkReading.forEachLink((link, router, port) -> {
            if (isUpBothWays(networkReading, router, port)
                    != networkReading.meters(router).getPorts(port).hasNeighbor()) {
                violationLog.report(
                        networkReading,
                        "the adjacency state of router %s does not match the state of link %s",
                        networkReading.network().routerName(router),
                        networkReading.network().link(link).id());
            }
        });
    }

    /**
     * Checks the TEDs of one connected component. Every router must hold the TE LSA that each router in the component
     * had originated a second ago, or a newer one, and that LSA must list exactly the originator's working links.
     */
    private void checkDatabasesAgree(Set<Integer> component, NetworkReading earlier, NetworkReading networkReading) {
        for (int origin : component) {
            Optional<TeLsa> originated = heldLsa(earlier, origin, origin);
            List<Integer> links = IntStream.range(
                            0, networkReading.wiring().wiredPorts(origin).size())
                    .filter(port -> isUpBothWays(networkReading, origin, port))
                    .flatMap(port -> networkReading.wiring().wiredPorts(origin).get(port).outLink().stream())
                    .boxed()
                    .toList();
            for (int router : component) {
                boolean agrees = originated.isEmpty()
                        || heldLsa(networkReading, router, origin)
                                .filter(held -> held.getSequence()
                                                > originated.get().getSequence()
                                        ? held.getBoot() == originated.get().getBoot()
                                        : held.equals(originated.get()))
                                .filter(held -> held.getLinksList().stream()
                                        .map(AdvertisedLink::getLink)
                                        .toList()
                                        .equals(links))
                                .isPresent();
                if (!agrees) {
                    violationLog.report(
                            networkReading,
                            "the TE database of router %s lacks the current TE LSA of router %s",
                            networkReading.network().routerName(router),
                            networkReading.network().routerName(origin));
                }
            }
        }
    }

    /** Returns the network as the IGP should now have it, with no demands. */
    private static Problem igpProblem(Scenario scenario, EventHistory history, NetworkReading networkReading) {
        Set<Integer> overloaded = IntStream.range(0, networkReading.wiring().routerCount())
                .filter(router -> history.faults().has(Impairment.OVERLOAD, router))
                .boxed()
                .collect(Collectors.toSet());
        return new Problem(
                        new Network(
                                networkReading.network().routers(),
                                networkReading.links().stream()
                                        .map(LinkLoad::link)
                                        .toList()),
                        List.of(),
                        scenario.settings())
                .withDownLinks(brokenLinks(networkReading))
                .with(new IgpState(overloaded, List.of(), List.of()));
    }

    /** Returns whether a demand must be delivered. Equally short paths may need different numbers of segments, so one that is constrained need not. */
    private static boolean hasRoute(Problem igp, DemandPaths demandPaths, ReservationAudit reservations) {
        Demand demand = demandPaths.demand();
        if (!demand.isRouted()) {
            return OptimalRouting.canServe(
                    igp.network(), demand, igp.downLinks(), linksTooFullFor(demandPaths, reservations));
        }
        int algorithm = demand.forwarding().algorithm();
        return (demand.forwarding().transport() == Transport.IGP || algorithm != 0 || demand.hasFreeSegments())
                && IgpDomain.of(igp).topologies().get(algorithm).reaches(demand.from(), demand.to());
    }

    private void checkTrafficDelivered(
            Problem igp, List<DemandPaths> routing, NetworkReading networkReading, ReservationAudit reservations) {
        long now = networkReading.atMicros();

        for (DemandPaths demandPaths : routing) {
            Demand demand = demandPaths.demand();
            Long earlier = undeliveredSinceMicros.remove(demand.id());

            if (demandPaths.unservedMbps() > 0 && hasRoute(igp, demandPaths, reservations)) {
                long sinceMicros = earlier == null ? now : earlier;
                undeliveredSinceMicros.put(demand.id(), sinceMicros);
                if (demand.policy().service().strict() && now - sinceMicros < MAX_MICROS_TO_READMIT) {
                    continue;
                }
                violationLog.report(
                        networkReading,
                        "demand %s has a route, but %s Mbit/s of it is not delivered",
                        demandPaths.demand().id(),
                        demandPaths.unservedMbps());
            }
        }
        if (networkReading.mbps(RouterMeters::getBlackholed) > 0) {
            violationLog.report(
                    networkReading,
                    "%s Mbit/s is still blackholed after the network should have converged",
                    networkReading.mbps(RouterMeters::getBlackholed));
        }
    }

    /**
     * Returns whether the TE server is right to reroute round after round: because the traffic keeps changing, because it
     * may gain only a little in each round, or because the head ends must correct splits that the traffic cannot follow.
     */
    private static boolean mayKeepRerouting(Scenario scenario) {
        Settings settings = scenario.settings();
        return hasChangingTraffic(scenario)
                || Methods.traitsOf(settings.te().method()).contains(MethodTrait.WEIGHS_REROUTING)
                || settings.transition().maxMoves() != null
                || (!settings.edge().balancer().equals(Settings.NONE)
                        && !scenario.demands().stream()
                                .allMatch(demand -> OptimalityCheck.splitsAsPlanned(settings, demand)));
    }

    /** Returns whether any demand keeps changing its reservation, as connections come and go or along a daily curve. */
    private static boolean hasChangingTraffic(Scenario scenario) {
        return scenario.demands().stream()
                .anyMatch(demand -> scenario.settings().arrivals().appliesTo(demand)
                        || demand.policy().source().variation().pattern() == TrafficSource.RatePattern.DAILY);
    }

    /** Returns the links with too little unreserved bandwidth for a demand, which matters only if it is strict. */
    private static Set<Integer> linksTooFullFor(DemandPaths demandPaths, ReservationAudit reservations) {
        return demandPaths.demand().policy().service().strict()
                ? reservations.linksTooFullFor(
                        demandPaths.demand(),
                        demandPaths.demand().withMbps(demandPaths.mbps()).reserveMbps())
                : Set.of();
    }

    private static Optional<TeLsa> heldLsa(NetworkReading networkReading, int holder, int origin) {
        return networkReading.readings().get(holder).getDatabaseList().stream()
                .filter(held -> held.getRouter() == origin)
                .findFirst();
    }

    private static Pseudograph<Integer, Object> workingTopology(NetworkReading networkReading) {
        var graph = new Pseudograph<Integer, Object>(Object.class);
        IntStream.range(0, networkReading.wiring().routerCount()).forEach(graph::addVertex);
        networkReading.forEachLink((link, router, port) -> {
            if (isUpBothWays(networkReading, router, port)) {
                graph.addEdge(router, networkReading.network().link(link).to(), link);
            }
        });
        return graph;
    }

    private static Set<Integer> brokenLinks(NetworkReading networkReading) {
        Set<Integer> links = new HashSet<>();
        networkReading.forEachLink((link, router, port) -> {
            if (!isUpBothWays(networkReading, router, port)) {
                links.add(link);
            }
        });
        return links;
    }

    /** Returns whether a port's link is up in both directions, as an adjacency requires. */
    private static boolean isUpBothWays(NetworkReading networkReading, int router, int port) {
        Wiring.FarEnd far = networkReading.wiring().wiredPorts(router).get(port).farEnd();
        return networkReading.meters(router).getPorts(port).getUp()
                && networkReading.meters(far.agent()).getPorts(far.port()).getUp();
    }
}
