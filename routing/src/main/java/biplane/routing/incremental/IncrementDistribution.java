package biplane.routing.incremental;

import biplane.model.settings.FlowDeviationMove;
import biplane.model.settings.IncrementalSettings;
import java.util.Arrays;
import java.util.List;

/** How an increment of traffic is distributed over a path set (Bagula 2002, §2.2.3). */
public enum IncrementDistribution {
    /** The whole increment goes on the cheapest path, as in the shortest-path version of LWO (§3.2.1). */
    CHEAPEST,
    /**
     * Flow deviation: the increment goes on the cheapest path, and traffic then moves from costlier paths to cheaper
     * ones.
     */
    DEVIATION,
    /** Weighted distribution (WTD): the increment is split in inverse proportion to path cost raised to the power β. */
    WEIGHTED;

    /** The cap on a dynamic β. It applies on an idle network, where it puts nearly all traffic on the cheapest path. */
    private static final double MAX_BETA = 50;

    private static final int MAX_HALVINGS = 12;

    /**
     * Returns a load-dependent β, which falls as the path set's utilisation rises and equals {@code beta} at 50%
     * (§2.3.1).
     */
    public static double dynamicBeta(double beta, double utilization) {
        return Math.min(MAX_BETA, beta * Math.max(0, 1 - utilization) / Math.max(utilization, 1e-9));
    }

    /**
     * Places an increment on the path set and returns the rate placed, which is less than the increment if link
     * isolation (DLI) limits the paths.
     */
    double placeIncrement(IncrementalPathSet pathSet, LoadedLinks links, IncrementalSettings options, double mbps) {
        LoadedPath cheapest = pathSet.cheapest(pathSet.active);
        if (cheapest == null) {
            return 0;
        } else if (this != WEIGHTED) {
            return pathSet.place(cheapest, mbps);
        }
        double beta = options.dynamicBeta() ? dynamicBeta(options.beta(), pathSet.utilization()) : options.beta();
        double minCost = links.cost(cheapest.candidate);
        List<LoadedPath> usable = pathSet.usablePaths();
        double[] weights = usable.stream()
                .mapToDouble(path -> links.cost(path.candidate))
                .map(cost -> LinkCostFormula.power(cost > minCost ? minCost / cost : 1, beta))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        double placedMbps = 0;
        for (int i = 0; i < weights.length; i++) {
            placedMbps += pathSet.place(usable.get(i), mbps * weights[i] / sum);
        }
        return placedMbps;
    }

    /**
     * Performs one flow-deviation step, which moves traffic from every costlier path to the cheapest, or from the
     * costliest to every cheaper path. Returns the first-order decrease in the total cost of all traffic.
     */
    static double deviateFlow(IncrementalPathSet pathSet, LoadedLinks links, FlowDeviationMove move) {
        if (pathSet.active.size() == 1) {
            return 0;
        }
        LoadedPath pivot = move == FlowDeviationMove.INCREASE ? pathSet.cheapest(pathSet.active) : pathSet.costliest();
        double gain = 0;
        for (LoadedPath other : pathSet.active) {
            if (pivot != null && !other.equals(pivot)) {
                gain += move == FlowDeviationMove.INCREASE
                        ? shiftFlow(pathSet, links, other, pivot)
                        : shiftFlow(pathSet, links, pivot, other);
            }
        }
        return gain;
    }

    /**
     * Moves traffic from one path to a cheaper one, and returns the first-order decrease in cost. It tries the path's
     * whole flow, and halves the amount until the receiving path does not become the costlier of the two. The thesis
     * instead moves a fixed rate times the relative cost difference, which works for only one unit of rate.
     */
    private static double shiftFlow(IncrementalPathSet pathSet, LoadedLinks links, LoadedPath from, LoadedPath to) {
        double difference = links.cost(from.candidate) - links.cost(to.candidate);
        double mbps = from.mbps;
        for (int halving = 0; halving < MAX_HALVINGS && difference > 0 && !pathSet.isNegligible(mbps); halving++) {
            links.addLoad(from, -mbps);
            double moved = Math.min(mbps, links.residualMbps(to));
            links.addLoad(from, mbps - moved);
            links.addLoad(to, moved);
            if (links.cost(to.candidate) <= links.cost(from.candidate)) {
                return moved * difference;
            }
            links.addLoad(to, -moved);
            links.addLoad(from, moved);
            mbps = moved / 2;
        }
        return 0;
    }
}
