package biplane.routing.lp;

import biplane.model.MethodTrait;
import biplane.model.settings.ObjectiveCriterion;
import java.util.Set;

import biplane.model.Findings;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.minmax.MinMax;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** The methods that minimise an objective (Mitchell 2004, §6.3 and §11). */
public final class Optimisers {
    /** How many times the average utilisation the maximum weighs in their hybrid. */
    private static final double PEAK_WEIGHT = 1000;
    /** A criterion on which all the optima agree is normalised by this share of its value. */
    private static final double LEAST_RANGE = 0.01;

    private Optimisers() {}

    /** Minimises one criterion, among the plans that serve all that fits. */
    public static Method least(ObjectiveCriterion criterion) {
        return linearProgram(problem -> {
 Outcome outcome = solve(problem, objective(criterion, problem));
            return outcome.toPlan(outcome.findings(criterion.name().toLowerCase(Locale.ROOT)));
        });
    }

    /** Declares that a function solves a linear programme, and so can be edge-based. */
    public static Method linearProgram(Method function) {
        return function.withTraits(Set.of(MethodTrait.SOLVES_LINEAR_PROGRAM));
    }

    /** Carries everything at the least peak. */
    public static Method leastPeak() {
        return new LeastPeak(new MinMax());
    }

    public static Plan peakAndAverage(Problem problem) {
        Term term = new Blend(List.of(
                new Blend.Part(PEAK_WEIGHT, Peak.OF_ALL), new Blend.Part(1, Linear.average(problem.network()))));
        Outcome outcome = solve(problem, new Objective(term, true, false));
        return outcome.toPlan(outcome.findings("max_average"));
    }

    public static Plan mostServed(Problem problem) {
        Outcome outcome = solve(problem, new Objective(Term.UNSERVED, true, true));
        double offeredMbps = outcome.routing().traffic().commodities().stream()
                .mapToDouble(Commodity::mbps)
                .sum();
        OptionalDouble most =
                outcome.bound().stream().map(unserved -> offeredMbps - unserved).findAny();
        return outcome.toPlan(outcome.findings(new Findings.Score("served_mbps", offeredMbps - outcome.value(), most)));
    }

    /**
     * Minimises the user's weighted criteria. Each is first minimised alone, and is then divided by the range of its
     * values over those plans, so that equal weights count equally whatever the units.
     */
    public static Plan hybrid(Problem problem) {
        Deadline deadline = Deadline.of(problem);
        var traffic = new Traffic(problem);
        Map<ObjectiveCriterion, Double> weights = problem.settings().hybrid().weights();
        List<Outcome> alone = new ArrayList<>();
        for (ObjectiveCriterion criterion : weights.keySet()) {
            // The last solve is the one that counts, so it gets two shares of the time.
            Deadline share = deadline.firstOf(weights.size() - alone.size() + 2);
            alone.add(Solver.solve(traffic, objective(criterion, problem), share));
        }
        List<Blend.Part> parts = new ArrayList<>();
        weights.forEach((criterion, weight) -> {
            Term term = term(criterion, problem);
            var values = alone.stream()
                    .mapToDouble(outcome -> term.of(outcome.routing()))
                    .summaryStatistics();
            double range = Math.max(values.getMax() - values.getMin(), LEAST_RANGE * values.getMax());
            parts.add(new Blend.Part(range > 0 ? weight / range : weight, term));
        });
        boolean leavesTies = weights.keySet().stream().allMatch(criterion -> leavesTies(criterion, problem));
        Outcome outcome = Solver.solve(traffic, new Objective(new Blend(parts), true, leavesTies), deadline);
        return outcome.toPlan(outcome.findings("hybrid"));
    }

    private static Outcome solve(Problem problem, Objective objective) {
        Deadline deadline = Deadline.of(problem);
        return Solver.solve(new Traffic(problem), objective, deadline);
    }

    private static Objective objective(ObjectiveCriterion criterion, Problem problem) {
        return new Objective(term(criterion, problem), true, leavesTies(criterion, problem));
    }

    private static Term term(ObjectiveCriterion criterion, Problem problem) {
        Network network = problem.network();
        return switch (criterion) {
            case COST -> Linear.cost(network);
            case DELAY -> Linear.delay(network);
            case USAGE -> Linear.usage(network);
            case AVERAGE -> Linear.average(network);
            case PEAK -> Peak.OF_ALL;
            case BALANCE -> new Convex(problem.settings().te().balanceCurve(), link -> 1);
            case PATHS -> Term.LSPS;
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
                                .anyMatch(demand -> demand.policy().ends().offersChoice());
            case PEAK, PATHS -> true;
        };
    }
}
