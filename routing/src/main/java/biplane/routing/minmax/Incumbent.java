package biplane.routing.minmax;

import biplane.model.Route;
import java.util.List;

/**
 * The best routing found so far, which a stage restores if it runs out of rounds or time. The routing with the lower
 * maximum link utilisation is better; between two that are within the ceiling, the one with the lower usage is.
 */
final class Incumbent {
    /**
     * The first round in which a better routing is saved. A copy costs a large part of a sweep, and nearly every solve
     * ends before this round.
     */
    private static final int FIRST_ROUND = 16;

    private final MinMaxRouting routing;
    private final double ceiling;
    private double peak = Double.POSITIVE_INFINITY;
    private double usageMbps;
    private int[] sizes = {};
    private Route[] routes = {};
    private double[] mbps = {};

    Incumbent(MinMaxRouting routing, double ceiling) {
        this.routing = routing;
        this.ceiling = ceiling;
    }

    void saveIfBetter(int round) {
        double currentPeak = Math.max(ceiling, routing.loads().peak());
        if (round >= FIRST_ROUND && (currentPeak < peak || (currentPeak == peak && routing.usageMbps() < usageMbps))) {
            save();
        }
    }

    void save() {
        peak = Math.max(ceiling, routing.loads().peak());
        usageMbps = routing.usageMbps();
        List<DemandPathSet> pathSets = routing.pathSets();
        int paths = pathSets.size();
        for (DemandPathSet pathSet : routing.splitPathSets()) {
            paths += pathSet.size() - 1;
        }
        sizes = new int[pathSets.size()];
        routes = new Route[paths];
        mbps = new double[paths];
        for (int i = 0, at = 0; i < sizes.length; at += sizes[i++]) {
            sizes[i] = pathSets.get(i).copyTo(routes, mbps, at);
        }
    }

    void restore() {
        List<DemandPathSet> pathSets = routing.pathSets();
        for (int i = 0, at = 0; i < sizes.length; at += sizes[i++]) {
            pathSets.get(i).copyFrom(routes, mbps, at, sizes[i]);
        }
        routing.recomputeLoads();
    }
}
