package biplane.routing.lp;

import biplane.model.MethodTrait;
import java.util.Set;

import biplane.model.Findings;
import biplane.model.Plan;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.minmax.MinMax;
import biplane.routing.traffic.Traffic;
import java.util.Optional;

/** The method named {@code min-max}. Most problems need only {@link MinMax}, and no native solver. */
record LeastPeak(MinMax firstOrder) implements Method {
    @Override
    public Set<MethodTrait> traits() {
        return Set.of(MethodTrait.MINIMIZES_PEAK, MethodTrait.IGNORES_PRIORITY_BY_DEFAULT, MethodTrait.SOLVES_LINEAR_PROGRAM);
    }

    @Override
    public Plan solve(Problem problem) {
        Deadline deadline = Deadline.of(problem);
        boolean plain = !problem.settings().te().edgeBased()
                && !Boolean.TRUE.equals(problem.settings().te().byPriorityLevel());
        Optional<Plan> quick = plain ? firstOrder.solve(problem, deadline) : Optional.empty();
        if (quick.isPresent()) {
            return quick.get();
        }
        Outcome outcome = Solver.solve(new Traffic(problem), new Objective(Peak.OF_ALL, false, true), deadline);
        Findings findings = outcome.findings("peak");
        return outcome.universal()
                ? outcome.toPlan(outcome.bound(), findings.withScore(null))
                : outcome.toPlan(findings);
    }

    @Override
    public Method inSeries() {
        return new LeastPeak(firstOrder.inSeries());
    }
}
