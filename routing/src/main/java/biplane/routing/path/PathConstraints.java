package biplane.routing.path;

import java.util.BitSet;
import java.util.List;

/**
 * The constraints on a path, with routers and links given by index. A limit that does not apply has the value that it
 * has in {@link #NONE}. The bit sets are shared and must not be modified.
 *
 * @param via the waypoints: routers that the path must pass, in this order
 * @param extraHops how many hops a path may have beyond the fewest of any path that respects the exclusions and passes
 *     the waypoints
 */
public record PathConstraints(
        BitSet excludedLinks,
        BitSet excludedRouters,
        List<Integer> via,
        int maxHops,
        int extraHops,
        long maxDelayMicros,
        double maxCost) {
    /** A hop limit that no path can reach, yet small enough that adding a hop count to it does not overflow. */
    public static final int NO_HOP_LIMIT = Integer.MAX_VALUE / 2;

    public static final PathConstraints NONE = new PathConstraints(
            new BitSet(),
            new BitSet(),
            List.of(),
            NO_HOP_LIMIT,
            NO_HOP_LIMIT,
            Long.MAX_VALUE,
            Double.POSITIVE_INFINITY);

    public PathConstraints {
        via = List.copyOf(via);
    }

    /**
     * Returns whether the constraints have no waypoints and no limits, so that at most they exclude links and routers.
     */
    public boolean hasOnlyExclusions() {
        return via.isEmpty() && !hasHopLimit() && !hasDelayLimit() && !hasCostLimit();
    }

    /** Returns the same exclusions and waypoints, with no limit on hops, delay or cost. */
    public PathConstraints withoutLimits() {
        return new PathConstraints(
                excludedLinks, excludedRouters, via, NO_HOP_LIMIT, NO_HOP_LIMIT, NONE.maxDelayMicros, NONE.maxCost);
    }

    public PathConstraints withVia(List<Integer> routers) {
        return new PathConstraints(
                excludedLinks, excludedRouters, routers, maxHops, extraHops, maxDelayMicros, maxCost);
    }

    public boolean excludes(Graph graph, int link) {
        return excludedLinks.get(link)
                || excludedRouters.get(graph.head[link])
                || excludedRouters.get(graph.tail[link]);
    }

    boolean hasNoExclusions() {
        return excludedLinks.isEmpty() && excludedRouters.isEmpty();
    }

    boolean hasHopLimit() {
        return maxHops < NO_HOP_LIMIT || extraHops < NO_HOP_LIMIT;
    }

    boolean hasDelayLimit() {
        return maxDelayMicros < Long.MAX_VALUE;
    }

    boolean hasCostLimit() {
        return maxCost < Double.POSITIVE_INFINITY;
    }

    /**
     * Returns whether one search under the looser limits can answer queries with either set of constraints, at little
     * more than the cost of answering one.
     */
    boolean canShareSearchWith(PathConstraints other) {
        return via.isEmpty()
                && other.via.isEmpty()
                && hasHopLimit() == other.hasHopLimit()
                && hasDelayLimit() == other.hasDelayLimit()
                && hasCostLimit() == other.hasCostLimit()
                && excludedLinks.equals(other.excludedLinks)
                && excludedRouters.equals(other.excludedRouters);
    }

    PathConstraints relaxedToCover(PathConstraints other) {
        return new PathConstraints(
                excludedLinks,
                excludedRouters,
                via,
                Math.max(maxHops, other.maxHops),
                Math.max(extraHops, other.extraHops),
                Math.max(maxDelayMicros, other.maxDelayMicros),
                Math.max(maxCost, other.maxCost));
    }
}
