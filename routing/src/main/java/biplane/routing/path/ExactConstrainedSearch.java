package biplane.routing.path;

import biplane.routing.UnplannableException;
import java.util.Arrays;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * An exact label-setting search for the shortest path that meets a query's constraints. It settles partial paths in
 * order of weight. At each router it keeps every path that is not dominated, meaning that no lighter path is also as
 * good in hops, delay and cost, counting only those of the three that are limited. Each search overwrites the results
 * of the previous one.
 *
 * <p>Without waypoints, dominance alone rules out loops. With waypoints a path could return to a router that it has
 * already visited. The search then marks the repeated router as watched, which forbids a second visit, and runs again
 * until its answer is loop-free.
 */
final class ExactConstrainedSearch {
    /** Bounds the work of a search, because finding a loop-free path through waypoints is NP-hard. */
    private static final int MAX_PARTIAL_PATHS = 2_000_000;

    private final Graph graph;
    private final long[] delayMicros;
    private final double[] cost;
    private final PriorityQueue<PartialPath> open = new PriorityQueue<>();
    private final long[] watchBit;
    private final boolean[] closed;
    private final RemainingWeightBounds bounds;
    /** The most recently settled partial path, indexed by the number of waypoints passed and the router. */
    private @Nullable PartialPath[] settled = {};

    private PathQuery query = new PathQuery(0, 0, PathConstraints.NONE, 0, null);
    private double[] weights = {};
    /** The A* lower bounds, indexed by the number of waypoints passed and the router; null if A* is not in use. */
    private double @Nullable [] remainingWeight;

    private WeightAggregation aggregation = WeightAggregation.SUM;
    private boolean countsHops;

    ExactConstrainedSearch(Graph graph, long[] delayMicros, double[] cost, RemainingWeightBounds bounds) {
        this.graph = graph;
        this.delayMicros = delayMicros;
        this.cost = cost;
        watchBit = new long[graph.routers()];
        closed = new boolean[graph.routers()];
        this.bounds = bounds;
    }

    /**
     * Sets the query and the link weights for the searches that follow. A* guidance costs one shortest-path tree for
     * the target and one for each waypoint, which pays off only in a long search.
     */
    void prepare(PathQuery newQuery, double[] linkWeights, WeightAggregation newAggregation, boolean useAStar) {
        query = newQuery;
        weights = linkWeights;
        aggregation = newAggregation;
        remainingWeight =
                useAStar && aggregation == WeightAggregation.SUM ? bounds.byWaypointsPassed(newQuery, weights) : null;
        countsHops = aggregation == WeightAggregation.MAX || newQuery.maxHops < PathConstraints.NO_HOP_LIMIT;
    }

    /**
     * Returns the shortest completion of a partial path, or null if there is none. For a query with no single target,
     * call {@link #shortest} afterwards to read the results.
     */
    @Nullable
    PartialPath complete(PartialPath start) {
        Arrays.fill(watchBit, 0);
        Arrays.fill(closed, false);
        for (PartialPath at = start; at != null; at = at.parent) {
            closed[at.router] = true;
        }
        for (int watched = 0; watched < Long.SIZE; watched++) {
            PartialPath found = run(start);
            PartialPath repeat = query.pathConstraints.via().isEmpty() ? null : firstRepeat(found);
            if (repeat == null) {
                return found;
            }
            watchBit[repeat.router] = 1L << watched;
        }
        throw searchTooLarge();
    }

    /**
     * After a search towards all routers, returns the shortest path for one of the queries that the search covered, or
     * null if that query has none.
     */
    @Nullable
    PartialPath shortest(PathQuery member) {
        PartialPath shortest = null;
        for (PartialPath candidate = settled[member.to]; candidate != null; candidate = candidate.previousSettled) {
            if (member.isWithinLimits(member.to, candidate.hops, candidate.delayMicros, candidate.cost)) {
                shortest = candidate;
            }
        }
        return shortest;
    }

    /**
     * Returns the path extended by one link and weighed for the prepared query, or null if the extension breaks a
     * constraint or cannot reach the target. It does not check for loops.
     */
    @Nullable
    PartialPath extend(PartialPath path, int link) {
        PartialPath longer = extendWithin(query, path, link);
        if (longer == null) {
            return null;
        }
        longer.weight = aggregation.combine(path.weight, weights[link]);
        longer.weightBound =
                remainingWeight == null ? longer.weight : longer.weight + remainingWeight[stateIndex(longer)];
        return longer.weightBound < Double.POSITIVE_INFINITY ? longer : null;
    }

    /**
     * Returns the path extended by one link, with no weight, or null if the extension breaks a constraint of the given
     * query. It does not check for loops, and needs no call to {@link #prepare}.
     */
    @Nullable
    PartialPath extendWithin(PathQuery constrained, PartialPath path, int link) {
        PathConstraints pathConstraints = constrained.pathConstraints;
        int router = graph.head[link];
        long delay = pathConstraints.hasDelayLimit() ? path.delayMicros + delayMicros[link] : 0;
        double pathCost = pathConstraints.hasCostLimit() ? path.cost + cost[link] : 0;
        if (!constrained.isWithinLimits(router, path.hops + 1, delay, pathCost)
                || pathConstraints.excludes(graph, link)) {
            return null;
        }
        int waypointsPassed = path.waypointsPassed;
        int waypoint =
                pathConstraints.via().isEmpty() ? -1 : pathConstraints.via().indexOf(router);
        if (waypoint >= 0 && waypoint != waypointsPassed++) {
            return null;
        }
        if (router == constrained.to && waypointsPassed < pathConstraints.via().size()) {
            return null;
        }
        var longer = new PartialPath(path, link, router);
        longer.waypointsPassed = waypointsPassed;
        longer.delayMicros = delay;
        longer.cost = pathCost;
        return longer;
    }

    private @Nullable PartialPath run(PartialPath start) {
        settled = new PartialPath[graph.routers() * (query.pathConstraints.via().size() + 1)];
        open.clear();
        open.add(start);
        for (int expansions = 0; !open.isEmpty(); expansions++) {
            PartialPath path = open.remove();
            if (path.router == query.to) {
                return path;
            } else if (expansions == MAX_PARTIAL_PATHS) {
                throw searchTooLarge();
            } else if (!isDominated(path)) {
                settle(path);
            }
        }
        return null;
    }

    private void settle(PartialPath path) {
        path.previousSettled = settled[stateIndex(path)];
        settled[stateIndex(path)] = path;
        for (int i = graph.firstOut[path.router]; i < graph.firstOut[path.router + 1]; i++) {
            int link = graph.outgoing[i];
            int next = graph.head[link];
            PartialPath longer =
                    closed[next] || (path.watchedRoutersVisited & watchBit[next]) != 0 ? null : extend(path, link);
            if (longer != null) {
                longer.watchedRoutersVisited = path.watchedRoutersVisited | watchBit[next];
                if (!isDominated(longer)) {
                    open.add(longer);
                }
            }
        }
    }

    private boolean isDominated(PartialPath path) {
        for (PartialPath other = settled[stateIndex(path)]; other != null; other = other.previousSettled) {
            if ((!countsHops || other.hops <= path.hops)
                    && other.delayMicros <= path.delayMicros
                    && other.cost <= path.cost
                    && (other.watchedRoutersVisited & ~path.watchedRoutersVisited) == 0) {
                return true;
            }
        }
        return false;
    }

    private int stateIndex(PartialPath path) {
        return path.waypointsPassed * graph.routers() + path.router;
    }

    private static @Nullable PartialPath firstRepeat(@Nullable PartialPath path) {
        PartialPath first = null;
        for (PartialPath at = path; at != null && at.parent != null; at = at.parent) {
            if (at.parent.visits(at.router)) {
                first = at;
            }
        }
        return first;
    }

    private static UnplannableException searchTooLarge() {
        return new UnplannableException("the exact search for a path within a demand's constraints grew too large;"
                + " give the demand fewer waypoints in via, or set its max_hops");
    }
}
