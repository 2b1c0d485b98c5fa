package biplane.routing.minmax;

import biplane.routing.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * The first stage of the solver: minimises the maximum link utilisation (MLU, or peak) by the method of multipliers,
 * and proves a lower bound on it.
 *
 * <p>Each link has a weight, which is its multiplier, and the weights sum to 1. A link's dual price is its weight,
 * raised in proportion to its utilisation, lowered by an amount common to all links, and divided by its capacity. After
 * each round the weights are updated from the dual prices, so they concentrate on the bottleneck. Any dual prices give
 * a lower bound, because the traffic pays at least {@code Σ rate·distance} however it is routed, and at most
 * {@code peak·Σ price·capacity}.
 */
final class MinPeakStage {
    private static final double INITIAL_MEAN_WEIGHT = 0.3;
    /** The relative saving that makes a new path worth adding, as a share of the gap. */
    private static final double MIN_SAVING_SHARE_OF_GAP = 0.1;
    /**
     * Scales a base price for every link that is far below any dual price, and only breaks ties in favour of fewer
     * hops.
     */
    private static final double TIE_BREAK_PRICE = 1e-12;
    /**
     * The fraction by which the lower bound is reduced, so that rounding error in its sums cannot lift it above the
     * optimum.
     */
    private static final double ROUNDING_MARGIN = 1e-12;

    private static final double RECOMPUTE_BELOW_PEAK_RATIO = 1e-3;

    private final MinMaxRouting routing;
    private final MinMaxLinkLoads loads;
    private final double gap;
    private final LagrangianPrices prices;
    private final PenaltyParameter penaltyParameter = new PenaltyParameter();
    private final double[] weight;
    private final double[] unprojectedWeight;
    private @Nullable DualCertificate certificate;
    /** The weight that a link gains for each unit of utilisation. */
    private double gain;
    /** The sum of the squared weights, which is their weighted mean. It is 1/k for a bottleneck of k equal links. */
    private double meanWeight = INITIAL_MEAN_WEIGHT;

    private double peakAtLastRecompute;

    MinPeakStage(MinMaxRouting routing, double gap) {
        this.routing = routing;
        this.gap = gap;
        loads = routing.loads();
        peakAtLastRecompute = loads.peak();
        weight = new double[loads.linkCount()];

        unprojectedWeight = new double[loads.linkCount()];
        double base = TIE_BREAK_PRICE / loads.maxCapacityMbps();
        prices = new LagrangianPrices(loads, base, MIN_SAVING_SHARE_OF_GAP * gap, base * loads.linkCount());
    }

    /**
     * Lowers the peak until it is within the gap, or the rounds or time run out. Returns a lower bound on the peak of
     * any routing.
     */
    double run(Deadline deadline) {
        var projection = new GradientProjection(routing, prices, this::reprice);
        var incumbent = new Incumbent(routing, 0);
        double bound = 0;
        for (int round = 1; round <= GradientProjection.MAX_ROUNDS && !deadline.hasPassed(); round++) {
            gain = penaltyParameter.value() * meanWeight / loads.peak();
            double excessCost = projection.balance(round);
            recomputeLoadsIfPeakHasFallenFar();
            double peak = loads.peak();
            incumbent.saveIfBetter(round);
            double capacityValue = prices.capacityValue();
            double loadValue = prices.loadValue();
            if (loadValue <= 0) {
                // The traffic has left every link with a dual price, so the peak is still falling fast and these prices
                // give no bound.
                penaltyParameter.adapt(0, 1);
                continue;
            }
            // The bound cannot exceed the weighted mean utilisation of the priced links, so its search is usually
            // worthwhile only when the peak is near that mean.
            double overload = 1 - loadValue / capacityValue / peak;
            if (peak > bound * (1 + gap) && (overload < gap || round % GradientProjection.ROUNDS_PER_BOUND == 0)) {
                DualCertificate fresh = routing.computeCertificate(prices, prices.dualPrices());
                if (lowerBoundFrom(fresh) > bound) {
                    certificate = fresh;
                    bound = lowerBound();
                }
            }
            if (peak <= bound * (1 + gap)) {
                return bound;
            }
            updateWeights(capacityValue);
            penaltyParameter.adapt(overload, excessCost / loadValue + Math.abs(1 - capacityValue));
        }
        incumbent.restore();
        return bound;
    }

    /**
     * Returns the lower bound on the peak that the best certificate so far gives for the current rates, or 0 if there
     * is no certificate.
     */
    double lowerBound() {
        return certificate == null ? 0 : lowerBoundFrom(certificate);
    }

    /**
     * Returns, for each link, how much one more Mbit/s on it would raise the peak, according to the dual prices that
     * proved the lower bound.
     */
    double[] marginalPeak() {
        double[] marginal = new double[loads.linkCount()];
        for (int link = 0; certificate != null && link < marginal.length; link++) {
            marginal[link] = certificate.dualPrice(link) / certificate.capacityValue();
        }
        return marginal;
    }

    private double lowerBoundFrom(DualCertificate candidate) {
        return routing.minPricedCost(candidate) / candidate.capacityValue() * (1 - ROUNDING_MARGIN);
    }

    /**
     * Recomputes the loads if the peak has fallen far. A small link that started heavily overloaded
     * keeps the rounding error of that load until the loads are recomputed.
     */
    private void recomputeLoadsIfPeakHasFallenFar() {
        if (loads.peak() < RECOMPUTE_BELOW_PEAK_RATIO * peakAtLastRecompute) {
            routing.recomputeLoads();
            peakAtLastRecompute = loads.peak();
        }
    }

    private void reprice() {
        for (int link = 0; link < weight.length; link++) {
            unprojectedWeight[link] = weight[link] + gain * loads.utilization(link);
        }
        double threshold = simplexProjectionThreshold(unprojectedWeight);
        for (int link = 0; link < weight.length; link++) {
            double capacity = loads.capacityMbps(link);
            prices.setDualPrice(link, (unprojectedWeight[link] - threshold) / capacity, gain / capacity / capacity);
        }
    }

    private void updateWeights(double capacityValue) {
        meanWeight = 0;
        for (int link = 0; link < weight.length; link++) {
            weight[link] = prices.dualPrice(link) * loads.capacityMbps(link) / capacityValue;
            meanWeight += weight[link] * weight[link];
        }
    }

    /**
     * Returns the threshold for which the values' excesses over it sum to 1. Those excesses are the projection of the
     * values onto the unit simplex.
     */
    private static double simplexProjectionThreshold(double[] values) {
        double threshold = Double.NEGATIVE_INFINITY;
        for (int pass = 0; pass <= values.length; pass++) {
            double sum = 0;
            int above = 0;
            for (double value : values) {
                if (value > threshold) {
                    sum += value;
                    above++;
                }
            }
            double next = (sum - 1) / above;
            if (!(next > threshold)) {
                break;
            }
            threshold = next;
        }
        return threshold;
    }
}
