package biplane.routing.whatif;

import biplane.model.Plan;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.transport.TransportPlanner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates one plan under what-if cases. Each case is judged with only the head ends' repair of the plan, and
 * optionally after reoptimisation.
 */
public final class WhatIfAnalysis {
    /**
     * The outcome of one what-if case.
     *
     * @param displacedMbps the traffic whose path failed
     * @param repaired the impact when the base plan is kept, and only the head ends repair failed paths
     * @param reoptimized the impact after reoptimisation, or null if that was not requested
     * @param timedOut whether the time limit stopped the reoptimisation early
     */
    public record CaseResult(
            WhatIfCase whatIfCase,
            double displacedMbps,
            CaseImpact repaired,
            @Nullable CaseImpact reoptimized,
            boolean timedOut) {}

    /**
     * The repaired and reoptimised plans of one case. Plans are large, so the analysis passes them to its listener and
     * does not keep them.
     */
    public record CasePlans(Plan repaired, @Nullable Plan reoptimized) {}

    private final Problem problem;
    private final Method method;
    private final Plan basePlan;

    /** Solves the unchanged problem to obtain the base plan. */
    public WhatIfAnalysis(Problem problem, Method method) {
        this.problem = problem;
        this.method = method;
        basePlan = method.solve(problem);
    }

    public Plan basePlan() {
        return basePlan;
    }

    public Plan repaired(WhatIfCase whatIfCase) {
        return whatIfCase.kind() == WhatIfCase.WhatIfCaseKind.BASE
                ? basePlan
                : TransportPlanner.repair(basePlan, problemFor(whatIfCase), HeadEndRepair::repairedPlan);
    }

    public Plan reoptimized(WhatIfCase whatIfCase) {
        return whatIfCase.kind() == WhatIfCase.WhatIfCaseKind.BASE ? basePlan : method.solve(problemFor(whatIfCase));
    }

    /**
     * Evaluates the cases in parallel; the results do not depend on the number of threads. Cases that are not failures
     * are returned first, in their given order, followed by the failures, worst first.
     *
     * @param listener is called as each case finishes, on a worker thread
     */
    public List<CaseResult> evaluate(
            List<WhatIfCase> cases, boolean reoptimize, int threads, BiConsumer<CaseResult, CasePlans> listener) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<Future<CaseResult>> pending = cases.stream()
                    .map(whatIfCase -> pool.submit(() -> evaluate(whatIfCase, reoptimize, listener)))
                    .toList();
            List<CaseResult> results = new ArrayList<>();
            for (Future<CaseResult> result : pending) {
                results.add(result.get());
            }
            results.sort(Comparator.comparing((CaseResult result) -> result.whatIfCase.isFailure())
                    .thenComparing((a, b) ->
                            a.whatIfCase.isFailure() ? CaseImpact.WORST_FIRST.compare(a.repaired, b.repaired) : 0));
            return results;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the study was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }

    private CaseResult evaluate(WhatIfCase whatIfCase, boolean reoptimize, BiConsumer<CaseResult, CasePlans> listener) {
        Plan repaired = repaired(whatIfCase);
        Plan fresh = reoptimize ? reoptimized(whatIfCase) : null;
        var result = new CaseResult(
                whatIfCase,
                HeadEndRepair.displacedMbps(basePlan, whatIfCase.downLinks()),
                CaseImpact.of(repaired, whatIfCase.downRouters()),
                fresh == null ? null : CaseImpact.of(fresh, whatIfCase.downRouters()),
                fresh != null && fresh.findings().notes().contains(Deadline.TIME_LIMIT_NOTE));
        listener.accept(result, new CasePlans(repaired, fresh));
        return result;
    }

    private Problem problemFor(WhatIfCase whatIfCase) {
        return problem.withDemands(whatIfCase.trafficChange().apply(problem.demands()))
                .withDownLinks(whatIfCase.downLinks());
    }
}
