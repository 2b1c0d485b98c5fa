package biplane.routing.lp;

import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.PathWeights;
import java.util.Arrays;

/**
 * The dual prices of a linear programme: what one Mbit/s pays on each link, for each unit of gateway penalty, and for
 * going unserved.
 */
final class DualPrices {
    private final double[] byLink;
    private final double perPenalty;
    private final double unserved;
    private final PathWeights weights;

    DualPrices(double[] byLink, double perPenalty, double unserved) {
        this.byLink = byLink;
        this.perPenalty = perPenalty;
        this.unserved = unserved;
        weights = new PathWeights(byLink, perPenalty, WeightAggregation.SUM);
    }

    static DualPrices zero(int links) {
        return new DualPrices(new double[links], 0, 0);
    }

    double ofLink(int link) {
        return byLink[link];
    }

    double of(CandidatePath path) {
        return path.isServed() ? weights.of(path) : unserved;
    }

    /**
     * Returns these prices as weights for a path search. A share of the highest link price is added to every hop, so
     * that ties go to paths with fewer hops.
     */
    PathWeights toSearchWeights(double hopShare) {
        double maxPrice = Arrays.stream(byLink).max().orElse(0);
        double hop = maxPrice > 0 ? hopShare * maxPrice : Math.max(hopShare * perPenalty, Double.MIN_NORMAL);
        return new PathWeights(
                Arrays.stream(byLink).map(price -> price + hop).toArray(), perPenalty + hop, WeightAggregation.SUM);
    }
}
