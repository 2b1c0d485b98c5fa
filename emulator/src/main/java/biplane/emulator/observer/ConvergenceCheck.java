package biplane.emulator.observer;

import biplane.emulator.result.DemandPaths;
import biplane.emulator.runner.Wiring;
import biplane.model.Demand;
import biplane.model.MethodTrait;
import biplane.model.TrafficSource;
import biplane.model.agent.AgentCounter;
import biplane.model.scenario.Scenario;
import biplane.model.settings.ArrivalKind;
import biplane.model.settings.HashingScheme;
import biplane.model.settings.Settings;
import biplane.proto.AdvertisedLink;
import biplane.proto.RouterMeters;
import biplane.proto.TeLsa;
import biplane.routing.Methods;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.Pseudograph;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the network has converged, from an {@code expect-settled} event until the next event. Adjacencies and
 * traffic-engineering databases (TEDs) must match the real topology, routable traffic must be delivered, class types
 * must be within their limits, and rerouting must have stopped.
 */
final class ConvergenceCheck {
    /**
     * If the optimal maximum link utilisation is at most this value, a TE server that minimises it must leave no queue
     * full.
     */
    private static final double MAX_LOSSLESS_OPTIMUM = 0.9;

    private final ViolationLog violationLog;
    private @Nullable NetworkReading before;

    ConvergenceCheck(ViolationLog violationLog) {
        this.violationLog = violationLog;
    }

    void suspend() {
        before = null;
    }

    void check(Scenario scenario, NetworkReading networkReading, DoubleSupplier optimum) {
        NetworkReading earlier = before;
        before = networkReading;
        var graph = new ConnectivityInspector<>(workingTopology(networkReading));
        checkAdjacencies(networkReading);
        var reservations = new ReservationAudit(scenario, networkReading);
        checkTrafficDelivered(scenario, networkReading, reservations, optimum);
        reservations
                .linksOverClassTypeLimit()
                .forEach(link -> violationLog.report(
                        networkReading,
                        "the reservations on link %s exceed a class type's bandwidth limit",
                        networkReading.network().link(link).id()));
        if (earlier == null) {
            return;
        }
        graph.connectedSets()
                .forEach(component -> checkDatabasesAgree(new TreeSet<>(component), earlier, networkReading));
        long reroutes = networkReading.count(AgentCounter.REROUTES) - earlier.count(AgentCounter.REROUTES);
        if (reroutes > 0 && !hasChangingTraffic(scenario)) {
            violationLog.report(
                    networkReading,
                    "rerouting has not stopped: the reroute count rose by %d in the last second",
                    reroutes);
        }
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

    private void checkTrafficDelivered(
            Scenario scenario, NetworkReading networkReading, ReservationAudit reservations, DoubleSupplier optimum) {

        for (DemandPaths demandPaths : new LabelWalk(networkReading).pathsByDemand(scenario.demands())) {
            if (demandPaths.unservedMbps() > 0
                    && OptimalRouting.canServe(
                            networkReading.network(),
                            demandPaths.demand(),
                            linksUnusableBy(demandPaths, networkReading, reservations))) {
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
        boolean seeksOptimum =
                Methods.traitsOf(scenario.settings().te().method()).contains(MethodTrait.MINIMIZES_PEAK);
        if (seeksOptimum
                && canFollowPlan(scenario)
                && isFreeToMove(scenario)
                && networkReading.mbps(RouterMeters::getCongested) > 0
                && optimum.getAsDouble() <= MAX_LOSSLESS_OPTIMUM) {
            violationLog.report(
                    networkReading,
                    "full queues drop %s Mbit/s, although an optimal routing would carry all the traffic",
                    networkReading.mbps(RouterMeters::getCongested));
        }
    }

    /** Returns whether the traffic keeps changing, in which case the TE server is right to keep rerouting. */
    private static boolean hasChangingTraffic(Scenario scenario) {
        return scenario.settings().arrivals().process() != ArrivalKind.NONE
                || scenario.demands().stream()
                        .anyMatch(demand ->
                                demand.policy().source().variation().pattern() == TrafficSource.RatePattern.DAILY);
    }

    /**
     * Returns whether the traffic can follow a plan, which assumes steady rates that split in any proportion. Elastic
     * sources grow until they meet congestion, a single flow cannot be split, and modulo-N hashing ignores weights.
     */
    private static boolean canFollowPlan(Scenario scenario) {
        return scenario.settings().edge().hashing() != HashingScheme.MODULO_N
                && scenario.demands().stream()
                        .map(Demand::policy)
                        .allMatch(policy -> !policy.elastic() && policy.source().equals(TrafficSource.STEADY));
    }

    /**
     * Returns the links that a demand cannot use: the broken links and, for a strict demand, those with too little
     * unreserved bandwidth. A strict demand is rightly refused when every route is full.
     */
    private static Set<Integer> linksUnusableBy(
            DemandPaths demandPaths, NetworkReading networkReading, ReservationAudit reservations) {
        Set<Integer> links = brokenLinks(networkReading);
        if (demandPaths.demand().policy().service().strict()) {
            links.addAll(reservations.linksTooFullFor(demandPaths.demand(), demandPaths.mbps()));
        }
        return links;
    }

    /**
     * Returns whether the scenario has nothing that could keep the TE server from the optimum: no transition policy,
     * class-type limits, arrivals or pinned demands.
     */
    private static boolean isFreeToMove(Scenario scenario) {
        Settings settings = scenario.settings();
        return !settings.transition().hasRestrictions()
                && settings.classTypes().shares().isEmpty()
                && settings.arrivals().process() == ArrivalKind.NONE
                && scenario.demands().stream()
                        .noneMatch(demand -> demand.policy().service().pinned());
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
