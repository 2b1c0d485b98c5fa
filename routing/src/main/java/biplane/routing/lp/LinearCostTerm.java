package biplane.routing.lp;

import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Units;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.PathWeights;
import java.util.function.ToDoubleFunction;

/** An objective term that sums, over all traffic, the rate times the weight of its path. */
record LinearCostTerm(PathWeights weights) implements ObjectiveTerm {
    static LinearCostTerm cost(Network network) {
        return new LinearCostTerm(PathWeights.additive(network, Link::cost));
    }

    static LinearCostTerm usage(Network network) {
        return new LinearCostTerm(PathWeights.additive(network, link -> 1));
    }

    /** Returns the term for rate times delay in ms, which Mitchell (2004, §11) calls routing cost. */
    static LinearCostTerm delay(Network network) {
        return withRelativePenalty(network, link -> (double) link.delayMicros() / Units.MILLISECOND);
    }

    /** Returns the term for the mean utilisation of the links. */
    static LinearCostTerm meanUtilization(Network network) {
        return withRelativePenalty(
                network, link -> 1 / link.capacityMbps() / network.links().size());
    }

    static LinearCostTerm withRelativePenalty(Network network, ToDoubleFunction<Link> weight) {
        return new LinearCostTerm(PathWeights.withRelativePenalty(
                network.links().stream().mapToDouble(weight).toArray(), WeightAggregation.SUM));
    }

    @Override
    public double valueOf(CommodityRouting routing) {
        return routing.sumOverShares(share -> share.mbps() * weights.of(share.path()));
    }

    @Override
    public LinearExpression addTo(ResourceModel model) {
        var sum = new LinearExpression().add(weights.perPenalty(), model.penaltyMbps());
        for (int link = 0; link < model.routing.linkCount(); link++) {
            sum.add(weights.ofLink(link) * model.routing.capacityMbps(link), model.utilizationVariable(link));
        }
        return sum;
    }

    @Override
    public double uncongestedPrice(CommodityRouting routing, int link) {
        return weights.ofLink(link);
    }
}
