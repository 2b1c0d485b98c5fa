package biplane.api;

import java.util.List;

/**
 * A rule for splitting a demand's traffic among its active paths, applied one step at a time. The head end's edge
 * controller finds, activates and releases the paths.
 */
@FunctionalInterface
public interface Balancer {
    /**
     * What a head end knows about one demand after a round of probes.
     *
     * @param mbps the rate that the demand's source has requested; 0 if the demand is elastic
     * @param paths the active paths, of which there are at least two
     */
    record Choice(long nowMicros, int demand, double mbps, List<PathLoad> paths) {
        /** Returns the paths' current shares, in a new array. */
        public double[] shares() {
            return paths.stream().mapToDouble(PathLoad::share).toArray();
        }
    }

    /**
     * Returns the paths' new shares, in the order of the paths. Like the current shares, they must be 0 or more and sum
     * to 1.
     */
    double[] rebalance(Choice choice);
}
