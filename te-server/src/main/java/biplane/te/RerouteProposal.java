package biplane.te;

import biplane.model.PlanFindings;
import org.jspecify.annotations.Nullable;

/**
 * The updates that a plan requires, and what the moves that are safe would achieve.
 *
 * @param peak the current maximum link utilisation (MLU)
 * @param reachablePeak the MLU after every move towards the plan that can be made safely
 * @param movingBps the traffic that those moves would put on different paths
 * @param movingFraction that traffic as a fraction of all carried traffic
 * @param shortening for a plan whose aim is shorter paths, the fraction by which those moves would lower the sum of
 *     rate times metric; otherwise 0
 * @param changesLsps whether those moves would change any LSP, even if only its reservation
 * @param requests the number of demands whose requests for more bandwidth the method considers
 * @param transientLimit the utilisation up to which the migration may raise a link
 */
record RerouteProposal(
        double peak,
        double reachablePeak,
        long movingBps,
        double movingFraction,
        double shortening,
        boolean changesLsps,
        long requests,
        PlannedUpdates updates,
        double transientLimit,
        PlanFindings.@Nullable RoutingEfficiency efficiency)
        implements RoundPlanner.PlanningResult {
    /** Returns a proposal with no updates, whose {@code reachablePeak} is the plan's own. */
    static RerouteProposal noChange(double peak, double plannedPeak) {
        return new RerouteProposal(peak, Math.min(peak, plannedPeak), 0, 0, 0, false, 0, PlannedUpdates.NONE, 1, null);
    }
}
