package biplane.routing.path;

import biplane.model.PathMetrics;
import org.jspecify.annotations.Nullable;

/**
 * A query for a path: its two endpoints and its constraints, with the relative hop limit ({@code extra_hops}) resolved
 * for one graph.
 */
public final class PathQuery {
    /** The target of a query that searches towards all routers at once. */
    private static final int ANY_TARGET = -1;

    final int from;
    final int to;
    final PathConstraints pathConstraints;
    final int maxHops;
    /**
     * The minimum hop count from the source to each router. It is null unless the query has a relative hop limit and no
     * waypoints.
     */
    final int @Nullable [] fewestHops;

    PathQuery(int from, int to, PathConstraints pathConstraints, int maxHops, int @Nullable [] fewestHops) {
        this.from = from;
        this.to = to;
        this.pathConstraints = pathConstraints;
        this.maxHops = maxHops;
        this.fewestHops = fewestHops;
    }

    public int from() {
        return from;
    }

    public int to() {
        return to;
    }

    public PathConstraints pathConstraints() {
        return pathConstraints;
    }

    /** Returns the tighter of the absolute and the relative hop limit. */
    public int maxHops() {
        return maxHops;
    }

    /**
     * Returns a query towards all routers that allows every path allowed by this query or by another from the same
     * source.
     */
    PathQuery relaxedToCover(PathQuery other) {
        PathConstraints both = pathConstraints.relaxedToCover(other.pathConstraints);
        return new PathQuery(
                from,
                ANY_TARGET,
                both,
                Math.max(maxHops, other.maxHops),
                both.extraHops() < PathConstraints.NO_HOP_LIMIT ? fewestHops : null);
    }

    /**
     * Returns whether a partial path that ends at the router is within the limits. The relative hop limit is checked at
     * every router, because a path that is already too far above the minimum hop count cannot make up the difference
     * later.
     */
    boolean isWithinLimits(int router, int hops, long delayMicros, double cost) {
        return hops <= maxHops
                && delayMicros <= pathConstraints.maxDelayMicros()
                && cost <= PathMetrics.longestTie(pathConstraints.maxCost())
                && (fewestHops == null || hops <= fewestHops[router] + pathConstraints.extraHops());
    }
}
