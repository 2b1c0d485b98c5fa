package biplane.console.output.whatif;

import biplane.console.history.HistoryFrame;
import biplane.console.history.NetworkHistory;
import biplane.model.Plan;
import biplane.routing.whatif.WhatIfAnalysis;
import biplane.routing.whatif.WhatIfCase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * Collects the frames that the HTML report shows for each what-if case: one with the base plan's routing kept, and one
 * after re-optimisation.
 */
public final class WhatIfHistoryCollector {
    /**
     * The most routed demands to hold in memory, summed over the re-optimised plans. Later plans are dropped, and
     * solved again if the history still has space for their paths.
     */
    private static final int MAX_DEMANDS_IN_MEMORY = 1_000_000;

    private record FrameAndPlan(HistoryFrame frame, Supplier<Plan> plan) {}

    private final WhatIfAnalysis analysis;
    private final Map<WhatIfCase, List<FrameAndPlan>> byCase = new HashMap<>();
    private long reoptimizedDemands;

    public WhatIfHistoryCollector(WhatIfAnalysis analysis) {
        this.analysis = analysis;
    }

    public synchronized void add(WhatIfAnalysis.CaseResult result, WhatIfAnalysis.CasePlans plans) {
        WhatIfCase whatIfCase = result.whatIfCase();
        Plan reoptimized = plans.reoptimized();
        OptionalDouble optimum = reoptimized == null ? OptionalDouble.empty() : reoptimized.lowerBound();
        List<FrameAndPlan> frames = new ArrayList<>();
        frames.add(new FrameAndPlan(
                frame(whatIfCase, "", plans.repaired(), optimum), () -> analysis.repaired(whatIfCase)));
        if (reoptimized != null && whatIfCase.kind() != WhatIfCase.WhatIfCaseKind.BASE) {
            reoptimizedDemands += reoptimized.demands().size();
            frames.add(new FrameAndPlan(
                    frame(whatIfCase, ", optimised again", reoptimized, optimum),
                    reoptimizedDemands <= MAX_DEMANDS_IN_MEMORY
                            ? () -> reoptimized
                            : () -> analysis.reoptimized(whatIfCase)));
        }
        byCase.put(whatIfCase, frames);
    }

    synchronized NetworkHistory historyInOrderOf(List<WhatIfAnalysis.CaseResult> results) {
        List<FrameAndPlan> all = results.stream()
                .flatMap(result -> byCase.getOrDefault(result.whatIfCase(), List.of()).stream())
                .toList();
        return NetworkHistory.ofCases(
                analysis.basePlan().network(),
                all.stream().map(FrameAndPlan::frame).toList(),
                frame -> all.get(frame).plan().get());
    }

    private static HistoryFrame frame(WhatIfCase whatIfCase, String suffix, Plan plan, OptionalDouble optimum) {
        return HistoryFrame.ofCase(
                plan.network(),
                whatIfCase.label() + suffix,
                plan,
                whatIfCase.downLinks(),
                whatIfCase.downRouters(),
                optimum);
    }
}
