package biplane.api;

/**
 * A link's cost as a function of its load. Link controllers write the cost into probes, and head ends use it to compare
 * new paths.
 */
@FunctionalInterface
public interface LinkCost {
    /**
     * Returns a finite cost of 0 or more. The method is also called with loads near the real one, to estimate the
     * cost's slope.
     *
     * @param utilization the offered rate divided by the capacity, which can exceed 1
     * @param threshold the utilisation above which the link counts as congested
     * @param interference how many LSPs have traffic on the link
     */
    double cost(double capacityMbps, long delayMicros, double utilization, double threshold, int interference);
}
