package biplane.routing.incremental;

import biplane.model.settings.FlowDeviationMove;
import biplane.model.settings.IncrementalSettings;

import java.util.Arrays;
import java.util.List;

/** How an increment is shared over a path set (Bagula 2002, §2.2.3). */
public enum Distribution {
    /** All of it on the cheapest path, as in the shortest-path version of LWO (§3.2.1). */
    CHEAPEST,
    /** On the cheapest path, after which traffic moves from dearer paths to cheaper ones. */
    DEVIATION,
    /** In inverse proportion to a power of each path's cost. */
    WEIGHTED;

    /** The power that a dynamic β starts from on an idle network, where it puts nearly all on one path. */
    private static final double GREATEST_BETA = 50;

    private static final int MAX_HALVINGS = 12;

    /** A β that falls as a path set's utilisation rises, and is the given one at a half (§2.3.1). */
    public static double dynamicBeta(double beta, double utilization) {
        return Math.min(GREATEST_BETA, beta * Math.max(0, 1 - utilization) / Math.max(utilization, 1e-9));
    }

    /** Returns how much the paths took, which is less than the increment where links are isolated. */
    double load(PathSet set, Links links, IncrementalSettings loading, double mbps) {
        Path cheapest = set.cheapest(set.active);
        if (cheapest == null) {
            return 0;
        } else if (this != WEIGHTED) {
            return set.load(cheapest, mbps);
        }
        double beta = loading.dynamicBeta() ? dynamicBeta(loading.beta(), set.utilization()) : loading.beta();
        double least = links.cost(cheapest.way);
        List<Path> open = set.open();
        double[] weights = open.stream()
                .mapToDouble(path -> links.cost(path.way))
                .map(cost -> LinkCosts.power(cost > least ? least / cost : 1, beta))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        double taken = 0;
        for (int i = 0; i < weights.length; i++) {
            taken += set.load(open.get(i), mbps * weights[i] / sum);
        }
        return taken;
    }

    /**
     * Moves traffic from every dearer path to the cheapest, or from the dearest to every cheaper one. Returns by how
     * much the cost of all traffic fell, to first order.
     */
    static double deviate(PathSet set, Links links, FlowDeviationMove move) {
        if (set.active.size() == 1) {
            return 0;
        }
        Path hub = move == FlowDeviationMove.INCREASE ? set.cheapest(set.active) : set.dearest();
        double gain = 0;
        for (Path other : set.active) {
            if (hub != null && !other.equals(hub)) {
                gain += move == FlowDeviationMove.INCREASE
                        ? shift(set, links, other, hub)
                        : shift(set, links, hub, other);
            }
        }
        return gain;
    }

    /**
     * The thesis moves a fixed rate times the relative difference in cost, which suits one unit of rate only. This
     * offers the path's whole flow, and halves that until the move no longer overshoots.
     */
    private static double shift(PathSet set, Links links, Path from, Path to) {
        double difference = links.cost(from.way) - links.cost(to.way);
        double mbps = from.mbps;
        for (int halving = 0; halving < MAX_HALVINGS && difference > 0 && !set.isCrumb(mbps); halving++) {
            links.add(from, -mbps);
            double moved = Math.min(mbps, links.roomMbps(to));
            links.add(from, mbps - moved);
            links.add(to, moved);
            if (links.cost(to.way) <= links.cost(from.way)) {
                return moved * difference;
            }
            links.add(to, -moved);
            links.add(from, moved);
            mbps = moved / 2;
        }
        return 0;
    }
}
