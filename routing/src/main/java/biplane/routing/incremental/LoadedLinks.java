package biplane.routing.incremental;

import biplane.model.Network;
import biplane.model.settings.PathAggregation;
import biplane.model.settings.ThresholdRegime;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.PathWeights;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The load, cost and threshold of every link, kept up to date as an incremental planner places traffic. */
final class LoadedLinks {
    /** A link counts as full when its residual bandwidth is below this fraction of its capacity. */
    private static final double FULL_TOLERANCE = 1e-9;

    private final Network network;
    private final LinkCostFormula costs;
    private final WeightAggregation aggregation;
    private final boolean isolatesLinks;
    private final double[] capacityMbps;
    private final double[] loadMbps;
    /**
     * The bandwidth that counts against each link's threshold. It equals the load, except under path-multiplexed
     * service, where paths reserve more than they carry.
     */
    private final double[] reservedMbps;

    private final double[] threshold;
    private final int[] interference;
    private final double[] cost;
    private final PathWeights weights;

    /** {@code defaultThreshold} applies to every link that has no threshold of its own. */
    LoadedLinks(Network network, LinkCostFormula costs, double defaultThreshold) {
        this.network = network;
        this.costs = costs;
        aggregation = costs.costs().path() == PathAggregation.SUM ? WeightAggregation.SUM : WeightAggregation.MAX;
        isolatesLinks = costs.regime() == ThresholdRegime.DLI;
        int links = network.links().size();
        loadMbps = new double[links];
        reservedMbps = new double[links];
        interference = new int[links];
        capacityMbps = byLink(link -> network.link(link).capacityMbps());
        threshold = byLink(link -> {
            Double own = network.link(link).attributes().threshold();
            return own == null ? defaultThreshold : own;
        });
        cost = byLink(this::costOf);
        weights = PathWeights.withRelativePenalty(cost, aggregation);
    }

    WeightAggregation aggregation() {
        return aggregation;
    }

    /** Returns the current link costs as weights for a path search. An isolated link gets an infinite weight. */
    PathWeights searchWeights() {
        return new PathWeights(
                byLink(link -> residualMbps(link) > FULL_TOLERANCE * capacityMbps[link]
                        ? cost[link]
                        : Double.POSITIVE_INFINITY),
                weights.perPenalty(),
                aggregation);
    }

    double cost(CandidatePath path) {
        return weights.of(path);
    }

    double utilization(CandidatePath path) {
        return -minOverLinks(path, link -> -loadMbps[link] / capacityMbps[link]);
    }

    double slackMbps(CandidatePath path) {
        return minOverLinks(path, link -> capacityMbps[link] - loadMbps[link]);
    }

    double bottleneckMbps(CandidatePath path) {
        return minOverLinks(path, link -> capacityMbps[link]);
    }

    /** Returns the lowest threshold of the path's links. */
    double threshold(CandidatePath path) {
        return minOverLinks(path, link -> threshold[link]);
    }

    /**
     * Returns how much more traffic a path can take before one of its links is isolated, or infinity if the regime is
     * not DLI.
     */
    double residualMbps(LoadedPath path) {
        return isolatesLinks
                ? Math.max(0, minOverLinks(path.candidate, link -> residualMbps(link) / path.candidate.crossings(link)))
                        / path.reservationFactor
                : Double.POSITIVE_INFINITY;
    }

    void addLoad(LoadedPath path, double mbps) {
        path.mbps += mbps;
        for (int hop = 0, hops = path.candidate.hops(); hop < hops; hop++) {
            int link = path.candidate.link(hop);
            loadMbps[link] += mbps;
            reservedMbps[link] += mbps * path.reservationFactor;
            cost[link] = costOf(link);
        }
    }

    /**
     * Adds {@code paths} to the count of active paths on each of the path's links: 1 on activation, and -1 on
     * deactivation.
     */
    void addInterference(CandidatePath path, int paths) {
        for (int hop = 0; hop < path.hops(); hop++) {
            interference[path.link(hop)] += paths;
            cost[path.link(hop)] = costOf(path.link(hop));
        }
    }

    /** Applies a path's threshold to its links. Each link keeps the lowest threshold that it is given (equation 15). */
    void lowerThreshold(CandidatePath path, double newThreshold) {
        for (int hop = 0; hop < path.hops(); hop++) {
            int link = path.link(hop);
            threshold[link] = Math.min(threshold[link], newThreshold);
            cost[link] = costOf(link);
        }
    }

    /** Returns, for each link, its current cost minus its cost when idle. */
    double[] congestionCosts() {
        return byLink(
                link -> cost[link] - costs.costUnderRegime(network.link(link), 0, threshold[link], interference[link]));
    }

    /** Returns, for each link, the capacity that resizing (DCR) adds (equation 26). */
    double[] resizingMbps() {
        return byLink(link -> {
            double utilization = loadMbps[link] / capacityMbps[link];
            return utilization > threshold[link] * (1 + FULL_TOLERANCE)
                    ? capacityMbps[link] * costs.excessOverThreshold(utilization, threshold[link])
                    : 0;
        });
    }

    private double residualMbps(int link) {
        return isolatesLinks ? threshold[link] * capacityMbps[link] - reservedMbps[link] : Double.POSITIVE_INFINITY;
    }

    private double costOf(int link) {
        double utilization = Math.max(0, loadMbps[link]) / capacityMbps[link];
        return costs.costUnderRegime(network.link(link), utilization, threshold[link], interference[link]);
    }

    private double[] byLink(IntToDoubleFunction value) {
        double[] values = new double[loadMbps.length];
        Arrays.setAll(values, value);
        return values;
    }

    private static double minOverLinks(CandidatePath path, IntToDoubleFunction value) {
        double min = Double.POSITIVE_INFINITY;
        for (int hop = 0; hop < path.hops(); hop++) {
            min = Math.min(min, value.applyAsDouble(path.link(hop)));
        }
        return min;
    }
}
