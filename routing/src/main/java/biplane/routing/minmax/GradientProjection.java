package biplane.routing.minmax;

import biplane.routing.Deadline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * Moves traffic to cheaper paths by gradient projection. It takes one ingress at a time, at the prices that the earlier
 * ingresses left. {@link ParallelPricing} finds the paths for a batch of ingresses just before their turn.
 *
 * <p>The method of multipliers is sure to converge only if each round balances the traffic well, yet one sweep over the
 * ingresses in each round is enough on most networks. So the first rounds make one sweep, and later rounds make more.
 */
final class GradientProjection {
    static final int MAX_ROUNDS = 400;
    /** The number of rounds after which a stage computes a lower bound even if it does not expect to have converged. */
    static final int ROUNDS_PER_BOUND = 16;

    private static final int ROUNDS_PER_EXTRA_SWEEP = 16;
    /**
     * An ingress with at least this share of the last sweep's excess cost searches again at once, because one search
     * adds only one path to each demand.
     */
    private static final double DOMINANT_SHARE = 0.05;

    private static final int MAX_SEARCHES = 16;
    private static final int REPRICINGS_PER_SWEEP = 8;
    private static final int EQUALIZING_PASSES_PER_SWEEP = 4;

    private final MinMaxRouting routing;
    private final LagrangianPrices prices;
    private final Runnable reprice;
    private final List<IngressDemands> order;
    /**
     * Shuffles the ingresses for each sweep, because a fixed order can cycle. {@link Random} gives the same sequence on
     * every JVM.
     */
    private final Random random = new Random(1);

    private double dominantExcessCost = Double.POSITIVE_INFINITY;

    /**
     * Creates the balancing loop for one stage. Each move updates the dual prices of the links that it touches;
     * {@code reprice} recomputes all of them from the loads.
     */
    GradientProjection(MinMaxRouting routing, LagrangianPrices prices, Runnable reprice) {
        this.routing = routing;
        this.prices = prices;
        this.reprice = reprice;
        order = new ArrayList<>(routing.ingresses());
    }

    /**
     * Runs the sweeps of one round. Returns the excess cost in the last sweep: what the traffic paid beyond the price
     * of its cheapest paths, which is 0 at equilibrium.
     */
    double balance(int round) {
        return balance(round, () -> {}, () -> false);
    }

    /**
     * Runs the sweeps of one round, and stops as soon as the routing is good enough. Returns the excess cost in the
     * last sweep.
     *
     * @param afterMoves runs whenever traffic may have moved, before {@code isGoodEnough} is next asked
     */
    double balance(int round, Runnable afterMoves, BooleanSupplier isGoodEnough) {
        double excessCost = 0;
        for (int sweep = 0; sweep <= round / ROUNDS_PER_EXTRA_SWEEP && !isGoodEnough.getAsBoolean(); sweep++) {
            excessCost = sweep(afterMoves, isGoodEnough);
            if (!isGoodEnough.getAsBoolean()) {
                equalizeSplitDemands();
                afterMoves.run();
            }
        }
        return excessCost;
    }

    private double sweep(Runnable afterMoves, BooleanSupplier isGoodEnough) {
        Collections.shuffle(order, random);
        List<List<IngressDemands>> batches = routing.pricing().batches(order);
        int stride = 1 + (batches.size() - 1) / REPRICINGS_PER_SWEEP;
        double initialExcessCost = 0;
        double finalExcessCost = 0;
        for (int batch = 0; batch < batches.size() && !isGoodEnough.getAsBoolean(); batch++) {
            if (batch % stride == 0) {
                reprice.run();
            }

            routing.pricing()
                    .runBatch(batches.get(batch), (ingress, finder) -> ingress.findCheaperPaths(prices, finder));
            for (IngressDemands ingress : batches.get(batch)) {
                double excessCost = ingress.shiftToCheaperPaths(prices);
                initialExcessCost += excessCost;
                for (int search = 1;
                        search < MAX_SEARCHES && excessCost >= dominantExcessCost && excessCost > 0;
                        search++) {
                    reprice.run();
                    ingress.findCheaperPathsAgain(prices);
                    excessCost = ingress.shiftToCheaperPaths(prices);
                }
                finalExcessCost += excessCost;
            }
            afterMoves.run();
        }
        dominantExcessCost = DOMINANT_SHARE * initialExcessCost;
        return finalExcessCost;
    }

    /**
     * Makes extra passes over the demands that have several paths. They are few and need no path search, and moving
     * their traffic removes the last price differences.
     */
    private void equalizeSplitDemands() {
        List<DemandPathSet> split = routing.splitPathSets();
        for (int pass = 0; pass < EQUALIZING_PASSES_PER_SWEEP; pass++) {
            Deadline.checkInterruption();
            reprice.run();
            for (DemandPathSet pathSet : split) {
                pathSet.equalizePrices(prices);
            }
        }
        for (DemandPathSet pathSet : split) {
            pathSet.dropEmptyPaths();
        }
    }
}
