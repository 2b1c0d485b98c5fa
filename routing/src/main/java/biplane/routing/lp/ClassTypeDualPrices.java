package biplane.routing.lp;

import biplane.model.BandwidthConstraints;
import biplane.model.LspPriority;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.PathWeights;
import java.util.Arrays;
import java.util.List;

/**
 * The dual prices of a {@link SubCommodityProgramme}: what a unit of traffic of each DS-TE class type pays on each
 * link. A class type pays the sum of the prices of the pools that include it.
 */
final class ClassTypeDualPrices {
    private static final double TIE_BREAK_HOP_SHARE = 1e-12;

    private final double[][] byClassType;

    /** Sums the dual prices, which are indexed by pool and then by link, for each class type. */
    ClassTypeDualPrices(List<BandwidthConstraints.ClassTypePool> pools, double[][] prices) {
        byClassType = new double[LspPriority.CLASS_TYPES][prices[0].length];
        for (int pool = 0; pool < pools.size(); pool++) {
            double[] ofPool = prices[pool];
            for (int type = pools.get(pool).firstClassType();
                    type <= pools.get(pool).lastClassType();
                    type++) {
                double[] sums = byClassType[type];
                Arrays.setAll(sums, link -> sums[link] + ofPool[link]);
            }
        }
    }

    double of(int classType, CandidatePath path) {
        double sum = 0;
        for (int hop = 0; hop < path.hops(); hop++) {
            sum += byClassType[classType][path.link(hop)];
        }
        return sum;
    }

    /**
     * Returns weights for a path search: the costs plus a class type's dual prices, plus a tiny amount on every hop so
     * that ties go to paths with fewer hops.
     */
    PathWeights toSearchWeights(PathWeights costs, int classType) {
        double[] prices = byClassType[classType];
        double hop = TIE_BREAK_HOP_SHARE
                * Math.max(TIE_BREAK_HOP_SHARE, Arrays.stream(prices).max().orElse(0));
        double[] weights = new double[prices.length];
        Arrays.setAll(weights, link -> costs.ofLink(link) + prices[link] + hop);
        return new PathWeights(weights, costs.perPenalty() + hop, WeightAggregation.SUM);
    }
}
