package biplane.routing.greedy;

import biplane.model.Link;
import biplane.model.MethodTrait;
import biplane.model.PathMetrics;
import biplane.model.Plan;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.path.Graph;
import biplane.routing.path.PathConstraints;
import biplane.routing.path.PathQuery;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import biplane.routing.traffic.FlowDecomposition;
import biplane.routing.traffic.PathWeights;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Equal-cost multipath (ECMP): each router splits a demand equally among its outgoing links that lie on a shortest path
 * by metric (Lee, Seok and Choi 2004, §5.2). A demand with constraints is split in the same way over the shortest of
 * the paths that meet them.
 */
public final class EcmpMethod implements Method {

    /**
     * Caps the equal-cost paths that are enumerated for a demand with constraints, as there can be exponentially many.
     */
    private static final int MAX_LISTED_PATHS = 256;

    private record EcmpDestination(int router, PathConstraints pathConstraints) {}

    @Override
    public Set<MethodTrait> traits() {
        return Set.of(MethodTrait.IGNORES_LOAD);
    }

    @Override
    public Plan solve(Problem problem) {
        var traffic = new RoutableTraffic(problem);
        var routing = new CommodityRouting(traffic);
        double[] metrics =
                problem.network().links().stream().mapToDouble(Link::metric).toArray();
        PathWeights byMetric = PathWeights.additive(problem.network(), Link::metric);
        Map<EcmpDestination, double[]> distances = new HashMap<>();
        var flows = new FlowDecomposition(traffic.finder().graph());
        for (Commodity commodity : traffic.commodities()) {
            Deadline.checkInterruption();
            PathQuery query = commodity.gateways().get(0).forward();
            if (commodity.isFreelySplittable() && query.pathConstraints().hasOnlyExclusions()) {
                double[] distanceToEgress = distances.computeIfAbsent(
                        new EcmpDestination(query.to(), query.pathConstraints()),
                        key -> traffic.finder().distancesTo(key.router, key.pathConstraints, metrics));
                spreadHopByHop(traffic.finder().graph(), query, metrics, distanceToEgress, commodity.mbps(), flows);
                routing.place(commodity, flows.extractPaths(query.from(), query.to(), commodity.mbps()));
                flows.clear();
            } else {
                double shortest =
                        byMetric.of(traffic.shortest(commodity, byMetric).orElseThrow());
                List<CandidatePath> equal = traffic.shortest(
                        commodity,
                        byMetric,
                        Math.min(MAX_LISTED_PATHS, commodity.maxPaths()),
                        PathMetrics.longestTie(shortest));
                routing.place(commodity, splitFromHop(0, equal, commodity.mbps()));
            }
        }
        return routing.toPlan();
    }

    /**
     * Splits the traffic equally over the next hops of each router that it reaches. Routers are taken farthest from the
     * egress first, so that all of a router's traffic has arrived before it is split.
     */
    private static void spreadHopByHop(
            Graph graph,
            PathQuery query,
            double[] metrics,
            double[] distanceToEgress,
            double mbps,
            FlowDecomposition flows) {
        TreeMap<Integer, Double> waiting =
                new TreeMap<>(Comparator.<Integer>comparingDouble(router -> -distanceToEgress[router])
                        .thenComparingInt(router -> router));
        waiting.put(query.from(), mbps);
        while (waiting.firstKey() != query.to()) {
            Map.Entry<Integer, Double> arrived = waiting.pollFirstEntry();
            int router = arrived.getKey();
            int[] nextLinks = Arrays.stream(graph.linksOutOf(router))
                    .filter(link -> !query.pathConstraints().excludes(graph, link)
                            && distanceToEgress[graph.head(link)] < distanceToEgress[router]
                            && metrics[link] + distanceToEgress[graph.head(link)]
                                    <= PathMetrics.longestTie(distanceToEgress[router]))
                    .toArray();
            for (int link : nextLinks) {
                flows.add(link, arrived.getValue() / nextLinks.length);
                waiting.merge(graph.head(link), arrived.getValue() / nextLinks.length, Double::sum);
            }
        }
    }

    /**
     * Splits traffic over paths that share their links before index {@code hop}, equally at each router where they
     * diverge.
     */
    private static List<PathShare> splitFromHop(int hop, List<CandidatePath> paths, double mbps) {
        if (paths.size() == 1 || paths.stream().allMatch(path -> path.hops() <= hop)) {
            return List.of(new PathShare(paths.get(0), mbps));
        }
        Collection<List<CandidatePath>> branches = paths.stream()
                .collect(Collectors.groupingBy(
                        path -> hop < path.hops() ? path.link(hop) : -1, LinkedHashMap::new, Collectors.toList()))
                .values();
        List<PathShare> shares = new ArrayList<>();
        branches.forEach(branch -> shares.addAll(splitFromHop(hop + 1, branch, mbps / branches.size())));
        return List.copyOf(shares);
    }
}
