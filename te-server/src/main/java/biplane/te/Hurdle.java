package biplane.te;

import biplane.model.Findings;
import java.util.Locale;

/** Whether a proposal is worth its reroutes, and why. */
record Hurdle(boolean cleared, String reason) {
    static Hurdle of(RoundGoal goal, double minGain, Planner.Proposal proposal) {
        Changes changes = proposal.changes();
        long admitted =
                changes.admissions().stream().filter(Changes.Advice::admits).count();
        if (goal == RoundGoal.ADMISSION || goal == RoundGoal.PATH_REQUESTS) {
            return new Hurdle(
                    proposal.reorders() || !changes.cuts().isEmpty(),
                    String.format(
                            Locale.ROOT,
                            "it %spreempts %d and moves %.1f%% of the traffic",
                            proposal.requests() == 0
                                    ? ""
                                    : "admits " + admitted + " of " + proposal.requests()
                                            + " waiting or refused requests, ",
                            changes.cuts().size(),
                            100 * proposal.moving()));
        } else if (goal == RoundGoal.EFFICIENCY) {
            return byEfficiency(proposal);
        } else if (admitted > 0) {
            return new Hurdle(true, "that makes room for " + admitted + " of the refused demands");
        }
        double gain = goal == RoundGoal.OTHER
                ? 1 + proposal.moving()
                : proposal.reachablePeak() > 0 ? proposal.peak() / proposal.reachablePeak() : 1;
        boolean cleared = gain > 1 && gain >= minGain;
        String verb = cleared ? "reaches" : "is short of";
        return new Hurdle(
                cleared,
                goal == RoundGoal.PEAK
                        ? String.format(Locale.ROOT, "a gain of %.3f %s %s", gain, verb, minGain)
                        : String.format(
                                Locale.ROOT,
                                "the %.1f%% of traffic that can move to the plan %s %.1f%%",
                                100 * proposal.moving(),
                                verb,
                                100 * (minGain - 1)));
    }

    private static Hurdle byEfficiency(Planner.Proposal proposal) {
        Findings.Efficiency efficiency = proposal.efficiency();
        if (efficiency == null) {
            return new Hurdle(false, "there is no traffic");
        }
        boolean blocked = !proposal.reorders() && !proposal.changes().targets().isEmpty();
        return new Hurdle(proposal.reorders(), efficiency.verdict() + (blocked ? ", but no move is safe" : ""));
    }
}
