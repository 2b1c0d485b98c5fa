package biplane.routing.transport;

import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.IgpRouting;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.model.SegmentFlow;
import biplane.model.SegmentList;
import biplane.model.Sid;
import biplane.model.TePath;
import biplane.model.Transport;
import biplane.routing.Problem;
import biplane.routing.greedy.ShortestPathMethod;
import biplane.routing.igp.Flows;
import biplane.routing.igp.IgpDomain;
import biplane.routing.igp.Shortcuts;
import biplane.routing.traffic.CommodityRouting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The demands of a problem that follow the IGP or segments, each on the lists that its head end would use. A planner
 * changes the lists of those that it may steer, and then joins this traffic with a plan for the LSPs.
 */
final class RoutedTraffic {
    final IgpDomain domain;

    private final Problem problem;
    /** The lists of each demand, which has none if it uses LSPs, enters shortcuts or has no route. */
    private final List<List<SegmentFlow>> lists;
    /** The paths of the IGP demands that may enter shortcuts, in which a hop may be a tunnel. */
    private final Map<Integer, List<Flow>> pathsWithTunnels = new TreeMap<>();

    private final Map<Integer, String> unservedReasons = new TreeMap<>();

    RoutedTraffic(Problem problem) {
        this.problem = problem;
        domain = IgpDomain.of(problem);
        lists = new ArrayList<>(Collections.nCopies(problem.demands().size(), List.of()));
        List<Shortcuts.Shortcut> tunnels = shortcutTunnels();
        var shortcuts = new Shortcuts(domain.topology(), tunnels);
        Plan constrained = shortestPaths(RoutedTraffic::needsExplicitPath);
        for (int index = 0; index < lists.size(); index++) {
            Demand demand = problem.demands().get(index);
            if (!demand.isRouted() || demand.mbps() == 0) {
                continue;
            }
            List<SegmentFlow> kept = validPart(index);
            if (!kept.isEmpty()) {
                lists.set(index, kept);
            } else if (needsExplicitPath(demand)) {
                encodeConstrained(index, constrained);
            } else if (!domain.topologies().get(demand.forwarding().algorithm()).reaches(demand.from(), demand.to())) {
                unservedReasons.put(index, "the IGP has no route to its egress");
            } else if (!tunnels.isEmpty()
                    && demand.forwarding().transport() == Transport.IGP
                    && demand.forwarding().algorithm() == 0) {
                pathsWithTunnels.put(index, Flows.scaled(shortcuts.paths(demand.from(), demand.to()), demand.mbps()));
            } else {
                lists.set(
                        index,
                        List.of(new SegmentFlow(
                                domain.route(
                                        demand.from(),
                                        demand.to(),
                                        demand.forwarding().algorithm()),
                                demand.mbps())));
            }
        }
    }

    /** Returns the lists of the demands that a planner may steer, by index. */
    Map<Integer, List<SegmentFlow>> steerable() {
        Map<Integer, List<SegmentFlow>> byDemand = new LinkedHashMap<>();
        for (int index = 0; index < lists.size(); index++) {
            Demand demand = problem.demands().get(index);
            boolean pinned = demand.policy().service().pinned()
                    && !problem.igp().currentSegmentsOf(index).isEmpty();
            if (demand.hasFreeSegments() && !pinned && !lists.get(index).isEmpty()) {
                byDemand.put(index, lists.get(index));
            }
        }
        return byDemand;
    }

    void steer(int demand, List<SegmentFlow> flows) {
        lists.set(demand, flows);
    }

    /** Steers a demand along explicit paths. Traffic whose path needs too many segments takes the IGP's route, and then the result is false. */
    boolean steerAlong(int index, List<Flow> flows) {
        Demand demand = problem.demands().get(index);
        SegmentList direct = domain.route(demand.from(), demand.to(), 0);
        Map<SegmentList, Double> mbpsByList = new LinkedHashMap<>();
        boolean exact = true;
        for (Flow flow : flows) {
            Optional<SegmentList> list = domain.encode(flow.route()).filter(this::fits);
            exact &= list.isPresent();
            mbpsByList.merge(list.orElse(direct), flow.mbps(), Double::sum);
        }
        double leftMbps = demand.mbps() - Flows.totalMbps(flows);
        if (leftMbps > CommodityRouting.ROUNDING_TOLERANCE * demand.mbps()) {
            mbpsByList.merge(direct, leftMbps, Double::sum);
        }
        steer(
                index,
                mbpsByList.entrySet().stream()
                        .map(entry -> new SegmentFlow(entry.getKey(), entry.getValue()))
                        .toList());
        return exact;
    }

    /** Returns the load on each link of the problem's background and of this traffic, less that of some demands and of what is inside shortcuts. */
    double[] loadsMbps(Set<Integer> leftOut) {
        double[] loads = new double[problem.network().links().size()];
        for (int link = 0; link < problem.igp().backgroundMbps().size(); link++) {
            loads[link] = problem.igp().backgroundMbps().get(link);
        }
        IntStream.range(0, lists.size())
                .filter(index -> !leftOut.contains(index))
                .forEach(index -> lists.get(index)
                        .forEach(flow ->
                                flow.segments().forEachLink((link, share) -> loads[link] += share * flow.mbps())));
        forEachHop((hop, mbps) -> {
            if (!Sid.isTunnel(hop)) {
                loads[hop] += mbps;
            }
        });
        return loads;
    }

    /** Returns the IGP traffic that enters each demand's LSPs, by the demand's index. */
    double[] shortcutMbps() {
        double[] entering = new double[lists.size()];
        forEachHop((hop, mbps) -> {
            if (Sid.isTunnel(hop)) {
                entering[Sid.demandOf(hop)] += mbps;
            }
        });
        return entering;
    }

    /** Returns the plan of all the demands, given one for the LSPs in which a shortcut's rate includes the IGP traffic that enters it. */
    Plan joinedWith(Plan lsps, OptionalDouble lowerBound, List<String> notes) {
        Map<Integer, String> reasons = new TreeMap<>(lsps.findings().unservedReasons());
        reasons.putAll(unservedReasons);
        List<List<Flow>> flows = new ArrayList<>();
        List<List<SegmentFlow>> segmentFlows = new ArrayList<>();
        for (Demand demand : problem.demands()) {
            int index = flows.size();
            segmentFlows.add(demand.forwarding().transport() == Transport.SR ? lists.get(index) : List.of());
            if (pathsWithTunnels.containsKey(index)) {
                flows.add(pathsWithTunnels.get(index).stream()
                        .flatMap(path -> throughTunnels(path, lsps).stream())
                        .toList());
            } else if (demand.isRouted()) {
                flows.add(lists.get(index).stream()
                        .flatMap(flow -> domain.flowsOf(startOf(demand, flow.segments()), flow).stream())
                        .toList());
            } else {
                double plannedMbps = lsps.demands().get(index).mbps();
                flows.add(
                        plannedMbps > demand.mbps()
                                ? Flows.scaled(lsps.flows().get(index), demand.mbps() / plannedMbps)
                                : lsps.flows().get(index));
            }
        }
        return new Plan(
                problem.network(),
                problem.demands(),
                flows,
                lowerBound,
                lsps.findings().withUnservedReasons(reasons).withNotes(notes),
                new IgpRouting(segmentFlows, problem.igp().backgroundMbps(), List.of()));
    }

    /** Returns a demand's present lists that are still valid, with the traffic of the others shared among them (RFC 9256 §2.11). */
    private List<SegmentFlow> validPart(int index) {
        if (problem.igp().currentSegmentsOf(index).isEmpty()) {
            return List.of();
        }
        Demand demand = problem.demands().get(index);
        List<SegmentFlow> valid = problem.igp().currentSegmentsOf(index).stream()
                .map(flow -> new SegmentFlow(
                        domain.resolve(demand.from(), flow.segments().sids()), flow.mbps()))
                .filter(flow -> flow.mbps() > 0 && fits(flow.segments()))
                .toList();
        double factor =
                demand.mbps() / valid.stream().mapToDouble(SegmentFlow::mbps).sum();
        return demand.hasFreeSegments()
                ? valid.stream()
                        .map(flow -> new SegmentFlow(flow.segments(), factor * flow.mbps()))
                        .toList()
                : List.of();
    }

    private void encodeConstrained(int index, Plan constrained) {
        List<Flow> flows = constrained.flows().get(index);
        SegmentList list =
                flows.isEmpty() ? null : domain.encode(flows.get(0).route()).orElse(null);
        if (list != null && fits(list)) {
            lists.set(
                    index,
                    List.of(new SegmentFlow(list, problem.demands().get(index).mbps())));
        } else {
            unservedReasons.put(
                    index,
                    list == null
                            ? constrained.findings().unservedReasons().getOrDefault(index, "it has no route")
                            : "the shortest path within its constraints needs "
                                    + list.sids().size() + " segments; raise sr.max_segments");
        }
    }

    private boolean fits(SegmentList list) {
        return list.isValid() && list.sids().size() <= problem.settings().sr().maxSegments();
    }

    /** Returns the router at which a list begins, which for a demand with several ingresses is that of its first link. */
    private int startOf(Demand demand, SegmentList list) {
        return needsExplicitPath(demand) ? problem.network().link(list.link(0)).from() : demand.from();
    }

    private static boolean needsExplicitPath(Demand demand) {
        return demand.forwarding().transport() == Transport.SR
                && demand.forwarding().algorithm() == 0
                && demand.hasPathConstraints();
    }

    private List<Shortcuts.Shortcut> shortcutTunnels() {
        boolean byDefault = problem.settings().igp().shortcuts();
        Plan routable = shortestPaths(demand -> demand.isShortcut(byDefault));
        return IntStream.range(0, routable.flows().size())
                .filter(index -> !routable.flows().get(index).isEmpty())
                .mapToObj(index -> new Shortcuts.Shortcut(
                        index,
                        problem.demands().get(index).from(),
                        problem.demands().get(index).to()))
                .toList();
    }

    /** Returns the shortest path of each of some demands within its constraints, or a plan of no demands if there are none. */
    private Plan shortestPaths(Predicate<Demand> chosen) {
        if (problem.demands().stream().noneMatch(chosen)) {
            return new Plan(problem.network(), List.of(), List.of(), OptionalDouble.empty());
        }

        return new ShortestPathMethod()
                .solve(problem.withoutCandidates()
                        .withDemands(problem.demands().stream()
                                .map(demand -> demand.withMbps(chosen.test(demand) ? 1 : 0))
                                .toList()));
    }

    private void forEachHop(TePath.LinkShareVisitor visitor) {
        pathsWithTunnels
                .values()
                .forEach(paths -> paths.forEach(
                        path -> path.route().forEachLink((hop, share) -> visitor.visit(hop, path.mbps()))));
    }

    /** Replaces each tunnel of a path by the paths of its LSPs. A tunnel that the plan refuses leaves its traffic to the IGP. */
    private List<Flow> throughTunnels(Flow path, Plan lsps) {
        List<Flow> flows = List.of(new Flow(Route.of(), path.mbps()));
        for (int hop : path.route().asList()) {
            List<Flow> onward =
                    Sid.isTunnel(hop) ? lsps.flows().get(Sid.demandOf(hop)) : List.of(new Flow(Route.of(hop), 1));
            if (Flows.totalMbps(onward) == 0) {
                Demand tunnel = problem.demands().get(Sid.demandOf(hop));
                onward = domain.topology().paths(tunnel.from(), tunnel.to());
            }
            flows = Flows.concatenate(flows, onward);
        }
        return flows;
    }
}
