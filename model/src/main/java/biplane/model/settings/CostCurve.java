package biplane.model.settings;

import java.util.List;

/** A link's cost against its utilisation: convex, piecewise linear and never falling. The last segment has no end. */
public record CostCurve(List<Breakpoint> points) {
    /** The load-balancing curve of Mitchell (2004, §6.3). */
    public static final CostCurve DEFAULT = new CostCurve(List.of(
            new Breakpoint(0, 0),
            new Breakpoint(1.0 / 3, 1.0 / 3),
            new Breakpoint(2.0 / 3, 4.0 / 3),
            new Breakpoint(0.9, 11.0 / 3),
            new Breakpoint(1, 32.0 / 3)));

    private static final double ROUNDING = 1e-9;

    public record Breakpoint(double utilization, double cost) {}

    public CostCurve {
        points = List.copyOf(points);
        if (points.size() < 2
                || points.get(0).utilization() != 0
                || points.get(0).cost() < 0) {
            throw new IllegalArgumentException(
                    "the curve needs two points or more, the first at utilisation 0 with a cost of 0 or more");
        }
        for (int segment = 0; segment < points.size() - 1; segment++) {
            if (!(points.get(segment + 1).utilization() > points.get(segment).utilization())) {
                throw new IllegalArgumentException(
                        "the utilisation of point " + (segment + 2) + " is not above that of the point before");
            }
            if (slope(points, segment) < (segment == 0 ? 0 : slope(points, segment - 1) * (1 - ROUNDING))) {
                throw new IllegalArgumentException(
                        "the curve is not convex and rising: the slope falls after point " + (segment + 1));
            }
        }
    }

    public int segments() {
        return points.size() - 1;
    }

    public double slope(int segment) {
        return slope(points, segment);
    }

    public double costAt(double utilization) {
        int segment = 0;
        while (segment + 1 < segments() && points.get(segment + 1).utilization() < utilization) {
            segment++;
        }
        Breakpoint start = points.get(segment);
        return start.cost() + slope(segment) * (utilization - start.utilization());
    }

    private static double slope(List<Breakpoint> points, int segment) {
        Breakpoint start = points.get(segment);
        Breakpoint end = points.get(segment + 1);
        return (end.cost() - start.cost()) / (end.utilization() - start.utilization());
    }
}
