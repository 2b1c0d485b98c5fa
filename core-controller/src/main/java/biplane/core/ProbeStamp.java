package biplane.core;

import biplane.routing.incremental.QueueingCost;

/**
 * The values that a link controller writes into a passing probe (Bagula 2002, §4.4.2).
 *
 * @param cost added to the probe's cost
 * @param stiffness added to the probe's stiffness; see {@link QueueingCost#stiffness}
 * @param utilization replaces the probe's utilisation if it is higher
 */
public record ProbeStamp(float cost, float stiffness, float utilization) {}
