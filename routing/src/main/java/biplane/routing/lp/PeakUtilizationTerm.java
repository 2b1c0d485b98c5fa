package biplane.routing.lp;

import biplane.routing.traffic.CommodityRouting;
import java.util.Set;
import java.util.stream.IntStream;

/** The objective term for the maximum link utilisation (MLU), over all links except the exempt ones. */
record PeakUtilizationTerm(Set<Integer> exemptLinks) implements ObjectiveTerm {
    static final PeakUtilizationTerm ALL_LINKS = new PeakUtilizationTerm(Set.of());

    @Override
    public double valueOf(CommodityRouting routing) {
        return countedLinks(routing).mapToDouble(routing::utilization).max().orElse(0);
    }

    @Override
    public LinearExpression addTo(ResourceModel model) {
        int peak = model.programme.addVariable(0, MathProgramme.UNBOUNDED);
        countedLinks(model.routing)
                .forEach(link -> model.programme.addRow(
                        -MathProgramme.UNBOUNDED,
                        new LinearExpression()
                                .add(1, model.utilizationVariable(link))
                                .add(-1, peak),
                        0));
        return new LinearExpression().add(1, peak);
    }

    @Override
    public void addLimit(ResourceModel model, double max) {
        countedLinks(model.routing)
                .forEach(link -> model.programme.tightenUpperBound(
                        model.utilizationVariable(link), Math.max(max, model.routing.utilization(link))));
    }

    private IntStream countedLinks(CommodityRouting routing) {
        return IntStream.range(0, routing.linkCount()).filter(link -> !exemptLinks.contains(link));
    }
}
