package biplane.routing.minmax;

import biplane.model.Plan;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.UnplannableException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the maximum link utilisation (MLU, or peak), and then the sum of the link loads at that peak (Lee, Seok and
 * Choi 2004, §3.2 to §3.4). It uses a first-order method, the method of multipliers, and needs no LP solver.
 *
 * <p>Every path meets its demand's constraints. This class cannot handle caps on paths, alternative gateways, two-way
 * demands or listed candidate paths; the method named {@code min-max} adds those by column generation.
 */
public final class FirstOrderMinMax implements Method {
    private final boolean warmStarts;
    private @Nullable MinMaxSolution lastSolution;

    public FirstOrderMinMax() {
        this(false);
    }

    private FirstOrderMinMax(boolean warmStarts) {
        this.warmStarts = warmStarts;
    }

    @Override
    public FirstOrderMinMax inSeries() {
        return new FirstOrderMinMax(true);
    }

    @Override
    public Plan solve(Problem problem) {
        return solve(problem, Deadline.of(problem))
                .orElseThrow(() -> new UnplannableException(
                        "the first-order solver does not support max_paths, alternative ingresses or egresses,"
                                + " two-way demands or candidate paths; use the method min-max"));
    }

    /** Returns the plan, or empty if the problem has a feature that this class cannot handle. */
    public Optional<Plan> solve(Problem problem, Deadline deadline) {
        // Clear the saved solution first, so that a solve that throws leaves no half-updated state to warm-start from.
        MinMaxSolution previous = lastSolution;
        lastSolution = null;
        boolean canWarmStart = previous != null && previous.canWarmStart(problem);
        return (canWarmStart ? Optional.ofNullable(previous) : MinMaxSolution.start(problem)).map(solution -> {
            Plan plan = canWarmStart ? solution.warmStart(problem, deadline) : solution.solve(deadline);
            lastSolution = warmStarts ? solution : null;
            return plan;
        });
    }
}
