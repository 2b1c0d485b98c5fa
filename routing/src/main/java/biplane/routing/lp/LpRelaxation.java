package biplane.routing.lp;

import biplane.routing.Deadline;
import biplane.routing.traffic.CommodityRouting;

/**
 * A formulation that optimises a goal with the caps on paths ignored, so that a demand may split over any number of
 * paths (the LP relaxation).
 */
interface LpRelaxation {
    /** A lower bound on the goal's term, and the dual prices that prove it. */
    record DualBound(double value, DualPrices prices) {}

    /**
     * Improves a routing in place, and returns a lower bound. The routing must meet the goal's limits on entry, and it
     * still meets them however early the solve has to stop.
     */
    DualBound minimize(CommodityRouting routing, StageGoal goal, Deadline deadline);
}
