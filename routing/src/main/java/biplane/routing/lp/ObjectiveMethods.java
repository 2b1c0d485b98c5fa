package biplane.routing.lp;

import biplane.model.MethodTrait;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.model.settings.ObjectiveCriterion;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.minmax.FirstOrderMinMax;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** The routing methods that minimise an objective by linear and integer programming (Mitchell 2004, §6.3 and §11). */
public final class ObjectiveMethods {
    /**
     * The weight of the maximum link utilisation in {@code max-average}, where the mean utilisation has a weight of 1.
     */
    private static final double PEAK_WEIGHT = 1000;
    /**
     * The smallest range by which {@code hybrid} normalises a criterion, as a share of the criterion's largest value.
     * It applies when the single-criterion optima nearly agree on that criterion.
     */
    private static final double MIN_RANGE = 0.01;

    private ObjectiveMethods() {}

    /** Returns the method that minimises one criterion, among the plans that serve all the traffic that fits. */
    public static Method minimizing(ObjectiveCriterion criterion) {
        return linearProgram(problem -> {
            SolvedObjective solved = solve(problem, objective(criterion, problem));
            return solved.toPlan(solved.findings(criterion.name().toLowerCase(Locale.ROOT)));
        });
    }

    /** Declares that a function solves a linear programme, and so can be edge-based. */
    public static Method linearProgram(Method function) {
        return function.withTraits(Set.of(MethodTrait.SOLVES_LINEAR_PROGRAM));
    }

    /** Returns the {@code min-max} method, which carries all the traffic at the lowest maximum link utilisation. */
    public static Method minMax() {
        return new MinMaxMethod(new FirstOrderMinMax());
    }

    public static Plan peakAndAverage(Problem problem) {
        ObjectiveTerm term = new WeightedSumTerm(List.of(
                new WeightedSumTerm.WeightedTerm(PEAK_WEIGHT, PeakUtilizationTerm.ALL_LINKS),
                new WeightedSumTerm.WeightedTerm(1, LinearCostTerm.meanUtilization(problem.network()))));
        SolvedObjective solved = solve(problem, new PlanObjective(term, true, false));
        return solved.toPlan(solved.findings("max_average"));
    }

    public static Plan maxServed(Problem problem) {
        SolvedObjective solved = solve(problem, new PlanObjective(ObjectiveTerm.UNSERVED, true, true));
        double offeredMbps = solved.routing().traffic().commodities().stream()
                .mapToDouble(Commodity::mbps)
                .sum();
        OptionalDouble upperBound = solved.lowerBound().stream()
                .map(unserved -> offeredMbps - unserved)
                .findAny();
        return solved.toPlan(solved.findings(
                new PlanFindings.ObjectiveScore("served_mbps", offeredMbps - solved.value(), upperBound)));
    }

    /**
     * Minimises the user's weighted sum of criteria. Each criterion is first minimised alone, and is then divided by
     * the range of its values over those plans, so that equal weights count equally whatever the units.
     */
    public static Plan hybrid(Problem problem) {
        Deadline deadline = Deadline.of(problem);
        var traffic = new RoutableTraffic(problem);
        Map<ObjectiveCriterion, Double> weights = problem.settings().hybrid().weights();
        List<SolvedObjective> singleCriterionOptima = new ArrayList<>();
        for (ObjectiveCriterion criterion : weights.keySet()) {
            // The final solve produces the plan, so it gets two shares of the time.
            Deadline share = deadline.forFirstOf(weights.size() - singleCriterionOptima.size() + 2);
            singleCriterionOptima.add(LexicographicSolver.solve(traffic, objective(criterion, problem), share));
        }
        List<WeightedSumTerm.WeightedTerm> parts = new ArrayList<>();
        weights.forEach((criterion, weight) -> {
            ObjectiveTerm term = term(criterion, problem);
            var values = singleCriterionOptima.stream()
                    .mapToDouble(solved -> term.valueOf(solved.routing()))
                    .summaryStatistics();
            double range = Math.max(values.getMax() - values.getMin(), MIN_RANGE * values.getMax());
            parts.add(new WeightedSumTerm.WeightedTerm(range > 0 ? weight / range : weight, term));
        });
        boolean leavesTies = weights.keySet().stream().allMatch(criterion -> leavesTies(criterion, problem));
        SolvedObjective solved = LexicographicSolver.solve(
                traffic, new PlanObjective(new WeightedSumTerm(parts), true, leavesTies), deadline);
        return solved.toPlan(solved.findings("hybrid"));
    }

    private static SolvedObjective solve(Problem problem, PlanObjective objective) {
        Deadline deadline = Deadline.of(problem);
        return LexicographicSolver.solve(new RoutableTraffic(problem), objective, deadline);
    }

    private static PlanObjective objective(ObjectiveCriterion criterion, Problem problem) {
        return new PlanObjective(term(criterion, problem), true, leavesTies(criterion, problem));
    }

    private static ObjectiveTerm term(ObjectiveCriterion criterion, Problem problem) {
        Network network = problem.network();
        return switch (criterion) {
            case COST -> LinearCostTerm.cost(network);
            case DELAY -> LinearCostTerm.delay(network);
            case USAGE -> LinearCostTerm.usage(network);
            case AVERAGE -> LinearCostTerm.meanUtilization(network);
            case PEAK -> PeakUtilizationTerm.ALL_LINKS;
            case BALANCE -> new ConvexCostTerm(problem.settings().te().balanceCurve(), link -> 1);
            case PATHS -> ObjectiveTerm.LSP_COUNT;
        };
    }

    private static boolean leavesTies(ObjectiveCriterion criterion, Problem problem) {
        return switch (criterion) {
            case USAGE, AVERAGE -> false;
            case COST -> problem.network().links().stream().anyMatch(link -> link.cost() == 0);
            case DELAY -> problem.network().links().stream().anyMatch(link -> link.delayMicros() == 0);
            case BALANCE ->
                problem.settings().te().balanceCurve().slope(0) == 0
                        || problem.demands().stream()
                                .anyMatch(demand -> demand.policy().endpoints().hasAlternatives());
            case PEAK, PATHS -> true;
        };
    }
}
