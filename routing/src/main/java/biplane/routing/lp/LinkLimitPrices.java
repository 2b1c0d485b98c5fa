package biplane.routing.lp;

import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.PathWeights;
import java.util.Arrays;
import java.util.List;

/**
 * The dual prices of a {@link SubCommodityProgramme}: what a unit of traffic pays on each link, summed over the rows in
 * which it counts.
 */
final class LinkLimitPrices {
    private static final double TIE_BREAK_HOP_SHARE = 1e-12;

    private final List<LinkLimitRow> rows;
    private final double[][] byRowAndLink;

    LinkLimitPrices(List<LinkLimitRow> rows, double[][] byRowAndLink) {
        this.rows = rows;
        this.byRowAndLink = byRowAndLink;
    }

    double of(LinkLimitRow.TrafficKind kind, CandidatePath path) {
        double sum = 0;
        for (int hop = 0; hop < path.hops(); hop++) {
            sum += ofLink(kind, path.link(hop));
        }
        return sum;
    }

    private double ofLink(LinkLimitRow.TrafficKind kind, int link) {
        double sum = 0;
        for (int row = 0; row < byRowAndLink.length; row++) {
            sum += rows.get(row).coefficient(kind) * byRowAndLink[row][link];
        }
        return sum;
    }

    /**
     * Returns weights for a path search: the costs plus the dual prices of one kind of traffic, plus a tiny amount on every hop so
     * that ties go to paths with fewer hops.
     */
    PathWeights toSearchWeights(PathWeights costs, LinkLimitRow.TrafficKind kind) {
        double[] prices = new double[byRowAndLink[0].length];
        Arrays.setAll(prices, link -> ofLink(kind, link));
        double hop = TIE_BREAK_HOP_SHARE
                * Math.max(TIE_BREAK_HOP_SHARE, Arrays.stream(prices).max().orElse(0));
        double[] weights = new double[prices.length];
        Arrays.setAll(weights, link -> costs.ofLink(link) + prices[link] + hop);
        return new PathWeights(weights, costs.perPenalty() + hop, WeightAggregation.SUM);
    }
}
