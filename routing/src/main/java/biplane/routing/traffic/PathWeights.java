package biplane.routing.traffic;

import biplane.model.Link;
import biplane.model.Network;
import biplane.routing.path.WeightAggregation;
import java.util.function.ToDoubleFunction;

/** Gives each path a weight: the sum or the maximum of its link weights, plus a multiple of its gateway penalty. */
public final class PathWeights {
    final double[] byLink;
    final double perPenalty;
    final WeightAggregation aggregation;

    /** Wraps the link weights without copying them, so later changes to the array take effect. */
    public PathWeights(double[] byLink, double perPenalty, WeightAggregation aggregation) {
        this.byLink = byLink;
        this.perPenalty = perPenalty;
        this.aggregation = aggregation;
    }

    /** Returns weights that are summed along a path, with the gateway penalty added unscaled. */
    public static PathWeights additive(Network network, ToDoubleFunction<Link> weight) {
        return new PathWeights(network.links().stream().mapToDouble(weight).toArray(), 1, WeightAggregation.SUM);
    }

    /**
     * Returns weights for links that are measured in a different unit from gateway penalties. A penalty of 1 counts as
     * the mean of the finite link weights.
     */
    public static PathWeights withRelativePenalty(double[] byLink, WeightAggregation aggregation) {
        double sum = 0;
        int usableLinks = 0;
        for (double weight : byLink) {
            if (weight < Double.POSITIVE_INFINITY) {
                sum += weight;
                usableLinks++;
            }
        }
        return new PathWeights(byLink, sum > 0 ? sum / usableLinks : Double.MIN_NORMAL, aggregation);
    }

    public double ofLink(int link) {
        return byLink[link];
    }

    public double perPenalty() {
        return perPenalty;
    }

    public double of(CandidatePath path) {
        double weight = aggregation.weightOf(path.forward(), byLink);
        if (path.reverse() != null) {
            weight = aggregation.combine(weight, aggregation.weightOf(path.reverse(), byLink));
        }
        return weight + perPenalty * path.gatewayPenalty();
    }
}
