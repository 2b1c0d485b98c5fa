package biplane.edge.balance;

import biplane.api.Balancer;
import biplane.api.PathLoad;
import biplane.routing.incremental.IncrementDistribution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Weighted traffic distribution (WTD; Bagula 2002, §2.2.3), which shares traffic in inverse proportion to path cost
 * raised to the power β. Costs change as traffic moves, so each step goes only part of the way, and is smaller the more
 * sharply the costs respond to load.
 */
record WeightedDistribution(double beta) implements Balancer {
    private static final double MAX_STEP = 0.1;
    private static final double DAMPING = 0.5;

    /** An idle path may cost nothing, and has no inverse. It counts as costing this much. */
    private static final double MIN_COST = 1e-100;

    @Override
    public double[] rebalance(Choice choice) {
        List<PathLoad> paths = choice.paths();
        double cheapest =
                paths.stream().mapToDouble(WeightedDistribution::cost).min().orElseThrow();
        double[] weights = paths.stream()
                .mapToDouble(path -> StrictMath.pow(cheapest / cost(path), beta))
                .toArray();
        double total = Arrays.stream(weights).sum();
        double elasticity = paths.stream()
                .mapToDouble(path -> path.stiffness() / cost(path))
                .max()
                .orElseThrow();
        double step = Math.min(MAX_STEP, DAMPING / (1 + beta * elasticity));
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> (1 - step) * paths.get(i).share() + step * weights[i] / total)
                .toArray();
    }

    private static double cost(PathLoad path) {
        return Math.max(MIN_COST, path.cost());
    }

    /** Returns a variant whose β falls as the least loaded path fills (Bagula 2002, §2.3.1). */
    Balancer withDynamicBeta() {
        return choice -> new WeightedDistribution(IncrementDistribution.dynamicBeta(
                        beta,
                        choice.paths().stream()
                                .mapToDouble(PathLoad::utilization)
                                .min()
                                .orElseThrow()))
                .rebalance(choice);
    }
}
