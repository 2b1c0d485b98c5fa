package biplane.te;

import biplane.model.PlanFindings;
import java.util.Locale;

/** The decision whether a proposal gains enough to justify rerouting, with the reason that is shown to the user. */
record RerouteDecision(boolean shouldReroute, String reason) {
    static RerouteDecision of(RoundGoal goal, double minGain, RoundPlanner.RerouteProposal proposal) {
        PlannedUpdates updates = proposal.updates();
        long admitted = updates.replies().stream()
                .filter(PlannedUpdates.AdmissionReply::isAdmitted)
                .count();
        if (goal == RoundGoal.ADMISSION || goal == RoundGoal.PATH_REQUESTS) {
            return new RerouteDecision(
                    proposal.changesLsps() || !updates.reductions().isEmpty(),
                    String.format(
                            Locale.ROOT,
                            "it %spreempts %d and moves %.1f%% of the traffic",
                            proposal.requests() == 0
                                    ? ""
                                    : "admits " + admitted + " of " + proposal.requests()
                                            + " waiting or refused requests, ",
                            updates.reductions().size(),
                            100 * proposal.movingFraction()));
        } else if (goal == RoundGoal.EFFICIENCY) {
            return byEfficiency(proposal);
        } else if (admitted > 0) {
            return new RerouteDecision(true, "that makes room for " + admitted + " of the refused demands");
        }
        double gain = goal == RoundGoal.OTHER
                ? 1 + proposal.movingFraction()
                : proposal.reachablePeak() > 0 ? proposal.peak() / proposal.reachablePeak() : 1;
        boolean shouldReroute = gain > 1 && gain >= minGain;
        String verb = shouldReroute ? "reaches" : "is short of";
        return new RerouteDecision(
                shouldReroute,
                goal == RoundGoal.PEAK
                        ? String.format(Locale.ROOT, "a gain of %.3f %s %s", gain, verb, minGain)
                        : String.format(
                                Locale.ROOT,
                                "the %.1f%% of traffic that can move to the plan %s %.1f%%",
                                100 * proposal.movingFraction(),
                                verb,
                                100 * (minGain - 1)));
    }

    private static RerouteDecision byEfficiency(RoundPlanner.RerouteProposal proposal) {
        PlanFindings.RoutingEfficiency efficiency = proposal.efficiency();
        if (efficiency == null) {
            return new RerouteDecision(false, "there is no traffic");
        }
        boolean blocked =
                !proposal.changesLsps() && !proposal.updates().targets().isEmpty();
        return new RerouteDecision(
                proposal.changesLsps(), efficiency.verdict() + (blocked ? ", but no move is safe" : ""));
    }
}
