package biplane.routing.lp;

import biplane.model.settings.CostCurve;

import biplane.routing.traffic.Routing;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The sum over the links of a convex, piecewise linear cost of utilisation (Mitchell 2004, §6.3).
 *
 * @param weight by link, what its cost is multiplied by
 */
record Convex(CostCurve curve, IntToDoubleFunction weight) implements Term {
    @Override
    public double of(Routing routing) {
        return IntStream.range(0, routing.links())
                .mapToDouble(link -> weight.applyAsDouble(link) * curve.costAt(routing.utilization(link)))
                .sum();
    }

    /** The first slope applies throughout. Each later piece has a variable, and the gentler ones fill first. */
    @Override
    public Expression in(Frame frame) {
        var sum = new Expression();
        for (int link = 0; link < frame.routing.links(); link++) {
            var cost = new Expression().plus(curve.costAt(0)).plus(curve.slope(0), frame.utilization(link));
            var onFirstPiece = new Expression().plus(1, frame.utilization(link));
            for (int piece = 1; piece < curve.segments(); piece++) {
                double width = piece + 1 < curve.segments() ? start(piece + 1) - start(piece) : Programme.FREE;
                int onPiece = frame.programme.variable(0, width);
                cost.plus(curve.slope(piece) - curve.slope(0), onPiece);
                onFirstPiece.plus(-1, onPiece);
            }
            if (curve.segments() > 1) {
                frame.programme.row(-Programme.FREE, onFirstPiece, start(1));
            }
            sum.plus(weight.applyAsDouble(link), cost);
        }
        return sum;
    }

    @Override
    public double idlePrice(Routing routing, int link) {
        return weight.applyAsDouble(link) * curve.slope(0) / routing.capacityMbps(link);
    }

    private double start(int piece) {
        return curve.points().get(piece).utilization();
    }
}
