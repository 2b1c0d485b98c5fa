package biplane.api;

import java.util.List;

/**
 * The state of one active path, as its last probe measured it.
 *
 * @param links the ids of the path's links, from the head end to the egress
 * @param share the fraction of the demand that the path carries
 * @param cost the sum of the links' costs
 * @param stiffness how sharply the cost rises with load: the sum, over the links, of the cost's slope times the load
 * @param utilization the utilisation of the busiest link
 * @param pressure the highest ratio of a link's utilisation to its congestion threshold
 * @param delayMicros the one-way delay, including both propagation and queueing
 */
public record PathLoad(
        List<Integer> links,
        double share,
        double cost,
        double stiffness,
        double utilization,
        double pressure,
        long delayMicros) {}
