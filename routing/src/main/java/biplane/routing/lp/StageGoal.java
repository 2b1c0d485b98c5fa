package biplane.routing.lp;

import biplane.routing.traffic.CommodityRouting;
import java.util.List;

/**
 * One stage of a lexicographic optimisation: minimise a term, subject to limits that preserve what the earlier stages
 * achieved.
 *
 * @param allowsUnserved whether traffic may go unserved
 * @param gap how near its lower bound the term must come, as a share of {@link ObjectiveTerm#gapScale}
 * @param knownBound a lower bound on the term that has already been proved
 * @param decisionThreshold if finite, the solve may stop as soon as it knows whether the term can be brought down to
 *     this value
 */
record StageGoal(
        ObjectiveTerm term,
        List<TermLimit> limits,
        boolean allowsUnserved,
        double gap,
        double knownBound,
        double decisionThreshold) {
    /** The relative precision of the LP and integer solvers. */
    static final double PRECISION = 1e-7;

    record TermLimit(ObjectiveTerm term, double max) {}

    StageGoal {
        limits = List.copyOf(limits);
    }

    StageGoal(ObjectiveTerm term, List<TermLimit> limits, boolean allowsUnserved, double gap, double knownBound) {
        this(term, limits, allowsUnserved, gap, knownBound, Double.POSITIVE_INFINITY);
    }

    static StageGoal decisionProblem(ObjectiveTerm term, double decisionThreshold) {
        return new StageGoal(term, List.of(), false, 0, 0, decisionThreshold);
    }

    StageGoal withGap(double other) {
        return new StageGoal(term, limits, allowsUnserved, other, knownBound, decisionThreshold);
    }

    boolean isMet(CommodityRouting routing, double value, double bound) {
        if (decisionThreshold < Double.POSITIVE_INFINITY) {
            return value <= decisionThreshold || bound > decisionThreshold;
        }
        return value - bound <= Math.max(gap / (1 + gap) * term.gapScale(routing), PRECISION * value);
    }

    boolean isFeasible(CommodityRouting routing) {
        return limits.stream().allMatch(limit -> limit.term.valueOf(routing) <= limit.max * (1 + PRECISION));
    }

    boolean countsLsps() {
        return term.countsLsps() || limits.stream().anyMatch(limit -> limit.term.countsLsps());
    }
}
