package biplane.routing.lp;

import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.routing.traffic.CommodityRouting;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The result of solving an objective: the routing, a lower bound and the dual prices.
 *
 * @param lowerBound a lower bound on the term, subject to any conditions that {@code notes} state
 * @param isBoundUnconditional whether the bound holds for every routing, with no such conditions
 */
record SolvedObjective(
        CommodityRouting routing,
        ObjectiveTerm term,
        OptionalDouble lowerBound,
        boolean isBoundUnconditional,
        DualPrices prices,
        List<String> notes) {
    /** A congestion price below this share of the link's dual price is rounding error. */
    private static final double PRICE_TOLERANCE = 1e-6;

    double value() {
        return term.valueOf(routing);
    }

    /**
     * Returns findings with the score, the notes and each link's congestion price: its dual price less the price that
     * it would have with spare capacity.
     */
    PlanFindings findings(PlanFindings.ObjectiveScore score) {
        double[] congestionPrices = new double[routing.linkCount()];
        Arrays.setAll(congestionPrices, link -> {
            double congestionPrice = prices.ofLink(link) - term.uncongestedPrice(routing, link);
            return congestionPrice > PRICE_TOLERANCE * prices.ofLink(link) ? congestionPrice : 0;
        });
        return PlanFindings.NONE
                .withScore(score)
                .withDualPrices(congestionPrices)
                .withNotes(notes);
    }

    PlanFindings findings(String scoreName) {
        return findings(new PlanFindings.ObjectiveScore(scoreName, value(), lowerBound));
    }

    Plan toPlan(OptionalDouble peakBound, PlanFindings findings) {
        return routing.toPlan(peakBound, findings, "there is not enough capacity left on the paths that it may take");
    }

    Plan toPlan(PlanFindings findings) {
        return toPlan(OptionalDouble.empty(), findings);
    }
}
