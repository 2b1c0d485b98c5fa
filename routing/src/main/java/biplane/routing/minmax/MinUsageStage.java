package biplane.routing.minmax;

import biplane.routing.Deadline;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The second stage of the solver: minimises the usage (the sum of the link loads) under a limit on link utilisation by
 * the method of multipliers, and proves a lower bound on it.
 *
 * <p>A link costs one hop plus its dual price. The dual price is the link's multiplier, raised in proportion to its
 * overload, and after each round it becomes the new multiplier. Any dual prices give a lower bound: a routing with a
 * given peak utilisation has a usage of at least {@code Σ rate·distance − peak·Σ price·capacity}.
 */
final class MinUsageStage {
    /** The relative saving that makes a new path worth adding, as a share of the gap. */
    private static final double MIN_SAVING_SHARE_OF_GAP = 0.1;

    private static final int ROUNDS_TO_RESUME = 4;

    private final MinMaxRouting routing;
    private final MinMaxLinkLoads loads;
    private final double gap;
    private final LagrangianPrices prices;
    private final PenaltyParameter penaltyParameter = new PenaltyParameter();
    private final double[] multiplier;
    private @Nullable DualCertificate certificate;

    /** The sum over the demands of rate times distance, under the current certificate. */
    private double minPricedCost;

    /** The utilisation to which the dual prices hold the links. */
    private double utilizationLimit;

    /** The lowest peak seen at the current rates. A routing achieved it, so it is no lower than the optimal peak. */
    private double feasiblePeak;

    MinUsageStage(MinMaxRouting routing, double gap) {
        this.routing = routing;
        this.gap = gap;
        loads = routing.loads();
        multiplier = new double[loads.linkCount()];
        prices = new LagrangianPrices(loads, 1, MIN_SAVING_SHARE_OF_GAP * gap, 0);
    }

    /**
     * Minimises the usage with the current peak, which is known to be feasible, as the utilisation limit. The final
     * peak is within {@code ceiling}.
     */
    void run(double ceiling, Deadline deadline) {
        var incumbent = new Incumbent(routing, ceiling);
        incumbent.save();
        setUtilizationLimit(loads.peak());
        var projection = new GradientProjection(routing, prices, this::reprice);
        if (!descend(ceiling, GradientProjection.MAX_ROUNDS, deadline, incumbent, projection::balance)) {
            incumbent.restore();
        }
    }

    /**
     * Minimises the usage from a routing that may be over the utilisation limit. Returns whether the final peak is within
     * {@code ceiling}.
     */
    boolean runUnder(double limit, double ceiling, Deadline deadline) {
        setUtilizationLimit(limit);
        feasiblePeak = limit;
        var incumbent = new Incumbent(routing, ceiling);
        var projection = new GradientProjection(routing, prices, this::reprice);
        if (!descend(ceiling, GradientProjection.MAX_ROUNDS, deadline, incumbent, projection::balance)) {
            incumbent.restore();
        }
        return loads.peak() <= ceiling;
    }

    /**
     * Continues from the last run's multipliers, with new rates and a utilisation limit that may be infeasible. Returns
     * whether a few rounds brought the peak within the ceiling and the usage within the gap.
     */
    boolean resume(double newLimit, double ceiling, Deadline deadline) {
        setUtilizationLimit(newLimit);
        var projection = new GradientProjection(routing, prices, this::reprice);
        return descend(
                ceiling,
                ROUNDS_TO_RESUME,
                deadline,
                new Incumbent(routing, ceiling),
                round -> projection.balance(round, this::recordPeak, () -> isDone(ceiling)));
    }

    /** Returns a lower bound on the usage of any routing that has the optimal peak. */
    double lowerBoundMbps() {
        return certificate == null ? 0 : minPricedCost - feasiblePeak * certificate.capacityValue();
    }

    private void setUtilizationLimit(double newLimit) {
        utilizationLimit = newLimit;
        feasiblePeak = loads.peak();
        minPricedCost = certificate == null ? 0 : routing.minPricedCost(certificate);
    }

    /** Runs rounds until the stage is done, and returns whether it is. {@code balance} runs the sweeps of one round. */
    private boolean descend(
            double ceiling, int rounds, Deadline deadline, Incumbent incumbent, IntToDoubleFunction balance) {
        for (int round = 1; round <= rounds && !deadline.hasPassed(); round++) {
            double excessCost = balance.applyAsDouble(round);
            recordPeak();
            double peak = loads.peak();
            boolean fits = peak <= ceiling;
            if (!isDone(ceiling) && (fits || round % GradientProjection.ROUNDS_PER_BOUND == 0)) {
                improveLowerBound();
            }
            if (isDone(ceiling)) {
                return true;
            }
            incumbent.saveIfBetter(round);
            for (int link = 0; link < multiplier.length; link++) {
                multiplier[link] = prices.dualPrice(link);
            }
            penaltyParameter.adapt(fits ? 0 : peak / utilizationLimit - 1, excessCost / routing.usageMbps());
        }
        return false;
    }

    private void recordPeak() {
        feasiblePeak = Math.min(feasiblePeak, loads.peak());
    }

    /** Returns whether the peak is within the ceiling, and the usage is within the gap of its lower bound. */
    private boolean isDone(double ceiling) {
        return loads.peak() <= ceiling && routing.usageMbps() <= lowerBoundMbps() * (1 + gap);
    }

    private void improveLowerBound() {

        DualCertificate fresh = routing.computeCertificate(prices, prices.byLink());
        double cost = routing.minPricedCost(fresh);
        if (cost - feasiblePeak * fresh.capacityValue() > lowerBoundMbps()) {
            certificate = fresh;
            minPricedCost = cost;
        }
    }

    private void reprice() {
        for (int link = 0; link < multiplier.length; link++) {
            double slope = penaltyParameter.value() / (utilizationLimit * loads.capacityMbps(link));
            prices.setDualPrice(link, multiplier[link] - slope * loads.residualMbps(link, utilizationLimit), slope);
        }
    }
}
