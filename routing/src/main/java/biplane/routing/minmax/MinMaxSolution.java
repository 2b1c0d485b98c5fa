package biplane.routing.minmax;

import biplane.model.Demand;
import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import biplane.routing.traffic.NoPathDiagnosis;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Runs the stages of the first-order solver on one problem, and keeps the routing and the dual prices that prove its
 * bounds. It can warm-start from them when only the demands' rates change.
 */
final class MinMaxSolution {
    // The share of the gap that may be used up by the end of each stage. The remainder is slack for the later stages.
    private static final double GAP_SHARE_AFTER_PEAK = 0.3;
    private static final double GAP_SHARE_AFTER_USAGE = 0.8;
    private static final double GAP_SHARE_AFTER_MERGING = 0.99;

    private static final double USAGE_GAP = 0.01;

    /** The cap on the gap. The stages' tolerances are shares of the gap, and they must stay well below 1. */
    private static final double MAX_GAP = 1;

    private record SolvedStages(MinPeakStage peak, MinUsageStage usage) {}

    private final MinMaxRouting routing;
    private final MinMaxLinkLoads loads;
    private final double gap;
    private Problem problem;
    private @Nullable SolvedStages lastStages;

    private MinMaxSolution(Problem problem, MinMaxRouting routing) {
        this.problem = problem;
        this.routing = routing;
        loads = routing.loads();
        gap = Math.min(problem.gap(), MAX_GAP);
    }

    /**
     * Returns the initial state for a problem, or empty if the problem has a feature that the first-order solver cannot
     * handle.
     */
    static Optional<MinMaxSolution> start(Problem problem) {
        return problem.hasCandidates()
                ? Optional.empty()
                : MinMaxRouting.of(problem).map(routing -> new MinMaxSolution(problem, routing));
    }

    /**
     * Returns whether the next problem differs from the current one only in the rates of demands that have traffic in
     * both.
     */
    boolean canWarmStart(Problem next) {
        List<Demand> demands = problem.demands();
        if (next.demands().size() != demands.size()
                || next.gap() != problem.gap()
                || next.hasCandidates()
                || !next.downLinks().equals(problem.downLinks())
                || !next.network().equals(problem.network())) {
            return false;
        }
        for (int i = 0; i < demands.size(); i++) {
            Demand before = demands.get(i);
            Demand now = next.demands().get(i);
            if (now.from() != before.from()
                    || now.to() != before.to()
                    || (now.mbps() > 0) != (before.mbps() > 0)
                    || !Objects.equals(now.policy(), before.policy())) {
                return false;
            }
        }
        return true;
    }

    Plan solve(Deadline deadline) {
        if (loads.peak() == 0) {
            return toPlan(0, PlanFindings.NONE);
        }
        var peak = new MinPeakStage(routing, GAP_SHARE_AFTER_PEAK * gap);
        double bound = peak.run(deadline);
        double ceiling = Math.max(loads.peak(), bound * (1 + GAP_SHARE_AFTER_USAGE * gap));
        var usage = new MinUsageStage(routing, GAP_SHARE_AFTER_USAGE * USAGE_GAP);
        usage.run(ceiling, deadline);
        return reducePathsAndPlan(new SolvedStages(peak, usage), ceiling, deadline);
    }

    /**
     * Solves for new rates, starting from the last solution. After a small change the bottleneck is usually in the same
     * place, so the old dual prices prove both lower bounds with no search, and only a few demands need to move. If
     * that fails, both stages run again from the current routing.
     */
    Plan warmStart(Problem next, Deadline deadline) {
        problem = next;
        routing.rescale(next.demands());
        double bound = lastStages == null ? 0 : lastStages.peak().lowerBound();
        double ceiling = bound * (1 + GAP_SHARE_AFTER_USAGE * gap);
        return lastStages != null
                        && bound > 0
                        && lastStages.usage().resume(bound * (1 + GAP_SHARE_AFTER_PEAK * gap), ceiling, deadline)
                ? reducePathsAndPlan(lastStages, ceiling, deadline)
                : solve(deadline);
    }

    /** Uses the remaining slack in peak and usage to reduce the number of paths, and returns the plan. */
    private Plan reducePathsAndPlan(SolvedStages stages, double ceiling, Deadline deadline) {
        lastStages = stages;
        double bound = stages.peak().lowerBound();
        double usageBoundMbps = stages.usage().lowerBoundMbps();
        // Merge first: it is cheap, and leaves less for the crossover, whose time grows faster than the number of split
        // demands.
        List<DemandPathSet> split = routing.splitPathSets();
        new PathMerging(routing, ceiling, usageBoundMbps * (1 + GAP_SHARE_AFTER_USAGE * USAGE_GAP)).merge(split);
        VertexCrossover.moveToVertex(split, loads, ceiling);
        double lastCeiling = Math.max(ceiling, bound * (1 + GAP_SHARE_AFTER_MERGING * gap));
        new PathMerging(routing, lastCeiling, usageBoundMbps * (1 + GAP_SHARE_AFTER_MERGING * USAGE_GAP)).merge(split);
        PlanFindings findings = PlanFindings.NONE.withDualPrices(stages.peak().marginalPeak());
        return toPlan(bound, deadline.hasPassed() ? findings.withNotes(List.of(Deadline.TIME_LIMIT_NOTE)) : findings);
    }

    private Plan toPlan(double bound, PlanFindings findings) {
        var plan = new Plan(problem.network(), problem.demands(), routing.flows(), OptionalDouble.of(bound), findings);
        return routing.servesAll() ? plan : NoPathDiagnosis.withReasons(problem, plan);
    }
}
