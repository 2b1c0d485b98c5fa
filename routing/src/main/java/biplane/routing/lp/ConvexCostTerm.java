package biplane.routing.lp;

import biplane.model.settings.CostCurve;
import biplane.routing.traffic.CommodityRouting;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An objective term that sums a convex, piecewise linear cost of utilisation over the links (Mitchell 2004, §6.3).
 *
 * @param weight the factor by which each link's cost is multiplied
 */
record ConvexCostTerm(CostCurve curve, IntToDoubleFunction weight) implements ObjectiveTerm {
    @Override
    public double valueOf(CommodityRouting routing) {
        return IntStream.range(0, routing.linkCount())
                .mapToDouble(link -> weight.applyAsDouble(link) * curve.costAt(routing.utilization(link)))
                .sum();
    }

    /**
     * Charges the first slope on the whole utilisation, and adds a variable for the extra slope of each later piece.
     * The curve is convex, so the solver fills the gentler pieces first.
     */
    @Override
    public LinearExpression addTo(ResourceModel model) {
        var sum = new LinearExpression();
        for (int link = 0; link < model.routing.linkCount(); link++) {
            var cost = new LinearExpression().add(curve.costAt(0)).add(curve.slope(0), model.utilizationVariable(link));
            var onFirstPiece = new LinearExpression().add(1, model.utilizationVariable(link));
            for (int piece = 1; piece < curve.segments(); piece++) {
                double width = piece + 1 < curve.segments()
                        ? pieceStart(piece + 1) - pieceStart(piece)
                        : MathProgramme.UNBOUNDED;
                int onPiece = model.programme.addVariable(0, width);
                cost.add(curve.slope(piece) - curve.slope(0), onPiece);
                onFirstPiece.add(-1, onPiece);
            }
            if (curve.segments() > 1) {
                model.programme.addRow(-MathProgramme.UNBOUNDED, onFirstPiece, pieceStart(1));
            }
            sum.add(weight.applyAsDouble(link), cost);
        }
        return sum;
    }

    @Override
    public double uncongestedPrice(CommodityRouting routing, int link) {
        return weight.applyAsDouble(link) * curve.slope(0) / routing.capacityMbps(link);
    }

    private double pieceStart(int piece) {
        return curve.points().get(piece).utilization();
    }
}
