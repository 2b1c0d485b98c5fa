package biplane.te;

import biplane.model.PlanFindings;
import java.util.Locale;

/**
 * The decision whether a proposal gains enough to justify rerouting, with the reason that is shown to the user. The
 * reason completes the sentence "rerouting, as ..." or "nothing moves, as ...".
 */
record RerouteDecision(boolean shouldReroute, String reason) {
    static RerouteDecision of(RoundGoal goal, double minGain, RerouteProposal proposal) {
        PlannedUpdates updates = proposal.updates();
        long admitted = updates.replies().stream()
                .filter(PlannedUpdates.AdmissionReply::isAdmitted)
                .count();
        if (goal == RoundGoal.ADMISSION || goal == RoundGoal.PATH_REQUESTS) {
            return new RerouteDecision(
                    proposal.changesLsps() || !updates.reductions().isEmpty(),
                    String.format(
                            Locale.ROOT,
                            "the plan %spreempts %d %s and moves %.1f%% of the traffic",
                            proposal.requests() == 0
                                    ? ""
                                    : "admits " + admitted + " of " + proposal.requests()
                                            + " waiting or refused requests, ",
                            updates.reductions().size(),
                            updates.reductions().size() == 1 ? "demand" : "demands",
                            100 * proposal.movingFraction()));
        } else if (goal == RoundGoal.EFFICIENCY) {
            return byEfficiency(proposal);
        } else if (admitted > 0) {
            return new RerouteDecision(true, "the plan has bandwidth for " + admitted + " of the refused demands");
        } else if (proposal.shortening() > 0) {
            return new RerouteDecision(
                    true,
                    String.format(
                            Locale.ROOT,
                            "%.1f%% of the traffic can move to shorter paths",
                            100 * proposal.movingFraction()));
        }
        double gain = goal == RoundGoal.OTHER
                ? 1 + proposal.movingFraction()
                : proposal.reachablePeak() > 0 ? proposal.peak() / proposal.reachablePeak() : 1;
        boolean shouldReroute = gain > 1 && gain >= minGain;
        String verb = shouldReroute ? "reaches" : "is short of";
        return new RerouteDecision(
                shouldReroute,
                goal == RoundGoal.PEAK
                        ? String.format(
                                Locale.ROOT,
                                "the gain in peak utilisation (%.3f) %s te.min_gain (%s)",
                                gain,
                                verb,
                                minGain)
                        : String.format(
                                Locale.ROOT,
                                "the traffic that can move to the planned paths (%.1f%%) %s the %.1f%%"
                                        + " that te.min_gain requires",
                                100 * proposal.movingFraction(),
                                verb,
                                100 * (minGain - 1)));
    }

    private static RerouteDecision byEfficiency(RerouteProposal proposal) {
        PlanFindings.RoutingEfficiency efficiency = proposal.efficiency();
        if (efficiency == null) {
            return new RerouteDecision(false, "there is no traffic");
        }
        boolean blocked =
                !proposal.changesLsps() && !proposal.updates().targets().isEmpty();
        return new RerouteDecision(
                proposal.changesLsps(),
                efficiency.verdict() + (blocked ? ", but the links have too little spare bandwidth for any move" : ""));
    }
}
