package biplane.api;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * A network and its demands, as far as the caller (a router, the TE server or an offline command) knows them. The id of
 * a router, a link or a demand is its position in the scenario, counted from 0, so it stays the same for a whole run.
 */
public interface TeProblem {
    /** A directed link. Its {@code cost} is the cost of carrying one Mbit/s. */
    record Link(int id, int from, int to, double capacityMbps, long delayMicros, double metric, double cost) {}

    /** Traffic from one router to another. Its priority runs from 0, the highest, to 7, the lowest. */
    record Demand(int id, int from, int to, double mbps, int priority) {}

    /** The part of a demand's traffic that takes one path. */
    record Flow(Demand demand, List<Link> path, double mbps) {}

    /**
     * The constraints that a demand's paths must meet. A limit that does not apply is the largest value of its type, or
     * infinite.
     *
     * @param via the routers that every path must pass, in order
     */
    record Limits(
            int maxPaths, int maxHops, long maxDelayMicros, double maxCost, Set<Link> avoided, List<Integer> via) {}

    /** Returns one more than the highest router id. */
    int routers();

    /** Returns the links that are up. */
    List<Link> links();

    List<Demand> demands();

    /** Returns the demands' current routing, which is empty if they have not been routed. */
    List<Flow> current();

    Limits limits(Demand demand);

    /**
     * Returns whether a path leads from a demand's ingress to its egress without a loop and within the demand's limits.
     */
    boolean allows(Demand demand, List<Link> path);

    /**
     * Returns the allowed path with the least total weight, if there is one. Weights must be 0 or more, and an infinite
     * weight excludes its link.
     */
    Optional<List<Link>> lightestPath(Demand demand, ToDoubleFunction<Link> weight);

    /** Returns the routing that a built-in method, such as {@code min-max}, finds. It can serve as a starting point. */
    List<Flow> routeBy(String method);
}
