package biplane.routing.path;

import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Route;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds exact shortest loop-free paths under constraints, by link weights that the caller gives. Link weights must be
 * zero or more, and an infinite weight removes its link. A finder reuses its working memory, so it is not thread-safe.
 */
public final class PathFinder {
    private record HopCountKey(int router, BitSet excludedLinks, BitSet excludedRouters) {}

    final ShortestPaths tree;
    final ExactConstrainedSearch search;

    private final Graph graph;
    private final long[] delayMicros;
    private final double[] cost;
    private final RemainingWeightBounds bounds;
    private final double[] unitWeights;
    private final Map<HopCountKey, int[]> fewestHops = new HashMap<>();

    /**
     * The delays and costs are indexed by link. The delay and cost limits of {@link PathConstraints} apply to their
     * sums.
     */
    public PathFinder(Graph graph, long[] delayMicros, double[] cost) {
        this.graph = graph;
        this.delayMicros = delayMicros;
        this.cost = cost;
        tree = new ShortestPaths(graph);
        bounds = new RemainingWeightBounds(graph);
        search = new ExactConstrainedSearch(graph, delayMicros, cost, bounds);
        unitWeights = new double[graph.links()];
        Arrays.fill(unitWeights, 1);
    }

    public static PathFinder of(Network network) {
        long[] delayMicros = new long[network.links().size()];
        double[] cost = new double[delayMicros.length];
        for (int i = 0; i < cost.length; i++) {
            Link link = network.link(i);
            delayMicros[i] = link.delayMicros();
            cost[i] = link.cost();
        }
        return new PathFinder(Graph.of(network), delayMicros, cost);
    }

    /** Returns a finder for the same network with its own working memory, for use by another thread. */
    public PathFinder copyForThread() {
        return new PathFinder(graph, delayMicros, cost);
    }

    public Graph graph() {
        return graph;
    }

    /**
     * Returns a query with its relative hop limit resolved. Any search that this needs has its own working memory, so
     * the answers of a {@link PathQueryGroup} stay valid.
     */
    public PathQuery query(int from, int to, PathConstraints pathConstraints) {
        if (!pathConstraints.via().isEmpty()) {
            return queryWithWaypoints(
                    from, to, pathConstraints.withVia(innerWaypoints(from, to, pathConstraints.via())));
        } else if (pathConstraints.extraHops() == PathConstraints.NO_HOP_LIMIT) {
            return new PathQuery(from, to, pathConstraints, pathConstraints.maxHops(), null);
        }
        int[] fewest = fewestHops.computeIfAbsent(
                new HopCountKey(from, pathConstraints.excludedLinks(), pathConstraints.excludedRouters()),
                origin -> countHops(from, pathConstraints));
        return new PathQuery(
                from,
                to,
                pathConstraints,
                Math.min(pathConstraints.maxHops(), fewest[to] + pathConstraints.extraHops()),
                fewest);
    }

    public Optional<Route> shortest(PathQuery query, double[] weights, WeightAggregation aggregation) {
        if (aggregation == WeightAggregation.SUM && query.pathConstraints.hasOnlyExclusions()) {
            tree.search(query.from, query.to, graph.maskExcluded(query.pathConstraints, weights));
            return tree.reaches(query.to) ? Optional.of(tree.routeTo(query.to)) : Optional.empty();
        }
        search.prepare(query, weights, aggregation, !query.pathConstraints.via().isEmpty());
        return Optional.ofNullable(search.complete(PartialPath.startingAt(query.from)))
                .map(PartialPath::route);
    }

    /** Returns up to {@code count} paths that weigh at most {@code maxWeight}, in order of increasing weight. */
    public List<Route> shortest(
            PathQuery query, double[] weights, WeightAggregation aggregation, int count, double maxWeight) {
        search.prepare(query, weights, aggregation, true);
        return new AStarPrune(graph, search, query).listPaths(count, maxWeight);
    }

    /**
     * Returns the shortest distance from each router to the target, over the links that the constraints do not exclude.
     * Limits and waypoints are ignored.
     */
    public double[] distancesTo(int target, PathConstraints pathConstraints, double[] weights) {
        return bounds.distancesTo(target, pathConstraints, weights);
    }

    /** Returns whether the route is a loop-free path between the query's endpoints that meets its constraints. */
    public boolean allows(PathQuery query, Route route) {
        PartialPath path = PartialPath.startingAt(query.from);
        for (int hop = 0; hop < route.hopCount() && path != null; hop++) {
            int link = route.link(hop);
            boolean follows = graph.tail[link] == path.router && !path.visits(graph.head[link]);
            path = follows ? search.extendWithin(query, path, link) : null;
        }
        return path != null && path.router == query.to;
    }

    private PathQuery queryWithWaypoints(int from, int to, PathConstraints pathConstraints) {
        if (pathConstraints.via().isEmpty()) {
            return query(from, to, pathConstraints);
        }
        int maxHops = pathConstraints.maxHops();
        if (pathConstraints.extraHops() < PathConstraints.NO_HOP_LIMIT) {
            var unlimited =
                    new PathQuery(from, to, pathConstraints.withoutLimits(), PathConstraints.NO_HOP_LIMIT, null);
            int fewest = new PathFinder(graph, delayMicros, cost)
                    .shortest(unlimited, unitWeights, WeightAggregation.SUM)
                    .map(Route::hopCount)
                    .orElse(0);
            maxHops = Math.min(maxHops, fewest + pathConstraints.extraHops());
        }
        return new PathQuery(from, to, pathConstraints, maxHops, null);
    }

    /**
     * Returns the waypoints without a leading source or a trailing target, since every path passes its own endpoints.
     */
    private static List<Integer> innerWaypoints(int from, int to, List<Integer> via) {
        int first = via.get(0) == from ? 1 : 0;
        return via.subList(first, Math.max(first, via.size() - (via.get(via.size() - 1) == to ? 1 : 0)));
    }

    private int[] countHops(int from, PathConstraints pathConstraints) {
        var byHops = new ShortestPaths(graph);
        byHops.searchFrom(from, graph.maskExcluded(pathConstraints, unitWeights));
        int[] fewest = new int[graph.routers()];
        Arrays.setAll(fewest, router -> byHops.reaches(router) ? (int) byHops.distanceTo(router) : 0);
        return fewest;
    }
}
