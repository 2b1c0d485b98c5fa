package biplane.routing.lp;

import biplane.routing.traffic.CommodityRouting;
import java.util.List;

/** An objective term that is a weighted sum of other terms. */
record WeightedSumTerm(List<WeightedTerm> parts) implements ObjectiveTerm {
    record WeightedTerm(double weight, ObjectiveTerm term) {}

    @Override
    public double valueOf(CommodityRouting routing) {
        return parts.stream()
                .mapToDouble(part -> part.weight * part.term.valueOf(routing))
                .sum();
    }

    @Override
    public LinearExpression addTo(ResourceModel model) {
        var sum = new LinearExpression();
        parts.forEach(part -> sum.add(part.weight, part.term.addTo(model)));
        return sum;
    }

    /**
     * Returns the smallest positive weighted part. With a tolerance scaled by the largest part, the solver could stop
     * without having optimised the smallest.
     */
    @Override
    public double gapScale(CommodityRouting routing) {
        return parts.stream()
                .mapToDouble(part -> part.weight * part.term.gapScale(routing))
                .filter(amount -> amount > 0)
                .min()
                .orElse(0);
    }

    @Override
    public double uncongestedPrice(CommodityRouting routing, int link) {
        return parts.stream()
                .mapToDouble(part -> part.weight * part.term.uncongestedPrice(routing, link))
                .sum();
    }

    @Override
    public boolean countsLsps() {
        return parts.stream().anyMatch(part -> part.term.countsLsps());
    }
}
