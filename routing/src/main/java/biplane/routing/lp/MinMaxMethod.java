package biplane.routing.lp;

import biplane.model.MethodTrait;
import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.minmax.FirstOrderMinMax;
import biplane.routing.traffic.RoutableTraffic;
import java.util.Optional;
import java.util.Set;

/**
 * The method named {@code min-max}, which minimises the maximum link utilisation (MLU). Most problems need only
 * {@link FirstOrderMinMax} and no native solver; the rest go to {@link LexicographicSolver}.
 */
record MinMaxMethod(FirstOrderMinMax firstOrder) implements Method {
    @Override
    public Set<MethodTrait> traits() {
        return Set.of(
                MethodTrait.MINIMIZES_PEAK, MethodTrait.IGNORES_PRIORITY_BY_DEFAULT, MethodTrait.SOLVES_LINEAR_PROGRAM);
    }

    @Override
    public Plan solve(Problem problem) {
        Deadline deadline = Deadline.of(problem);
        boolean firstOrderMayApply = !problem.settings().te().edgeBased()
                && !Boolean.TRUE.equals(problem.settings().te().byPriorityLevel());
        Optional<Plan> firstOrderPlan = firstOrderMayApply ? firstOrder.solve(problem, deadline) : Optional.empty();
        if (firstOrderPlan.isPresent()) {
            return firstOrderPlan.get();
        }
        SolvedObjective solved = LexicographicSolver.solve(
                new RoutableTraffic(problem), new PlanObjective(PeakUtilizationTerm.ALL_LINKS, false, true), deadline);
        PlanFindings findings = solved.findings("peak");
        return solved.isBoundUnconditional()
                ? solved.toPlan(solved.lowerBound(), findings.withScore(null))
                : solved.toPlan(findings);
    }

    @Override
    public Method inSeries() {
        return new MinMaxMethod(firstOrder.inSeries());
    }
}
