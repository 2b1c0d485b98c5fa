package biplane.routing.incremental;

import biplane.model.settings.PathAggregation;
import biplane.model.settings.ThresholdRegime;

import biplane.model.Network;
import biplane.routing.path.Measure;
import biplane.routing.traffic.Way;
import biplane.routing.traffic.Weights;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The links as they fill: the load, cost and threshold of each. */
final class Links {
    /** A link with less than this share of its capacity to give is full. */
    private static final double FULL = 1e-9;

    private final Network network;
    private final LinkCosts costs;
    private final Measure measure;
    private final boolean isolates;
    private final double[] capacityMbps;
    private final double[] loadMbps;
    /** What counts against the threshold. It is the load, unless paths are multiplexed and book more than they carry. */
    private final double[] bookedMbps;

    private final double[] threshold;
    private final int[] interference;
    private final double[] cost;
    private final Weights weights;

    /** {@code level} is the threshold of a link that has none of its own. */
    Links(Network network, LinkCosts costs, double level) {
        this.network = network;
        this.costs = costs;
        measure = costs.costs().path() == PathAggregation.SUM ? Measure.SUM : Measure.MAX;
        isolates = costs.regime() == ThresholdRegime.DLI;
        int links = network.links().size();
        loadMbps = new double[links];
        bookedMbps = new double[links];
        interference = new int[links];
        capacityMbps = byLink(link -> network.link(link).capacityMbps());
        threshold = byLink(link -> {
            Double own = network.link(link).attributes().threshold();
            return own == null ? level : own;
        });
        cost = byLink(this::costOf);
        weights = Weights.relative(cost, measure);
    }

    Measure measure() {
        return measure;
    }

    /** The costs as they stand, for a search. An isolated link is left out. */
    Weights openCosts() {
        return new Weights(
                byLink(link -> roomMbps(link) > FULL * capacityMbps[link] ? cost[link] : Double.POSITIVE_INFINITY),
                weights.perPenalty(),
                measure);
    }

    double cost(Way way) {
        return weights.of(way);
    }

    double utilization(Way way) {
        return -least(way, link -> -loadMbps[link] / capacityMbps[link]);
    }

    double slackMbps(Way way) {
        return least(way, link -> capacityMbps[link] - loadMbps[link]);
    }

    double bottleneckMbps(Way way) {
        return least(way, link -> capacityMbps[link]);
    }

    /** The lowest threshold along a way. */
    double threshold(Way way) {
        return least(way, link -> threshold[link]);
    }

    /** What a path may still take before one of its links is isolated; infinite if none ever is. */
    double roomMbps(Path path) {
        return isolates
                ? Math.max(0, least(path.way, link -> roomMbps(link) / path.way.crossings(link))) / path.booking
                : Double.POSITIVE_INFINITY;
    }

    void add(Path path, double mbps) {
        path.mbps += mbps;
        for (int hop = 0, hops = path.way.hops(); hop < hops; hop++) {
            int link = path.way.link(hop);
            loadMbps[link] += mbps;
            bookedMbps[link] += mbps * path.booking;
            cost[link] = costOf(link);
        }
    }

    /** Counts a path in, or with -1 out of, the interference on its links. */
    void count(Way way, int paths) {
        for (int hop = 0; hop < way.hops(); hop++) {
            interference[way.link(hop)] += paths;
            cost[way.link(hop)] = costOf(way.link(hop));
        }
    }

    /** Maps a path's threshold onto its links, each of which takes the lowest (equation 15). */
    void lowerThreshold(Way way, double level) {
        for (int hop = 0; hop < way.hops(); hop++) {
            int link = way.link(hop);
            threshold[link] = Math.min(threshold[link], level);
            cost[link] = costOf(link);
        }
    }

    /** By link, how much more it costs than it would if it were idle. */
    double[] congestionCosts() {
        return byLink(link -> cost[link] - costs.of(network.link(link), 0, threshold[link], interference[link]));
    }

    /** By link, the capacity that resizing adds (equation 26). */
    double[] resizingMbps() {
        return byLink(link -> {
            double utilization = loadMbps[link] / capacityMbps[link];
            return utilization > threshold[link] * (1 + FULL)
                    ? capacityMbps[link] * costs.excess(utilization, threshold[link])
                    : 0;
        });
    }

    private double roomMbps(int link) {
        return isolates ? threshold[link] * capacityMbps[link] - bookedMbps[link] : Double.POSITIVE_INFINITY;
    }

    private double costOf(int link) {
        double utilization = Math.max(0, loadMbps[link]) / capacityMbps[link];
        return costs.of(network.link(link), utilization, threshold[link], interference[link]);
    }

    private double[] byLink(IntToDoubleFunction value) {
        double[] values = new double[loadMbps.length];
        Arrays.setAll(values, value);
        return values;
    }

    private static double least(Way way, IntToDoubleFunction value) {
        double least = Double.POSITIVE_INFINITY;
        for (int hop = 0; hop < way.hops(); hop++) {
            least = Math.min(least, value.applyAsDouble(way.link(hop)));
        }
        return least;
    }
}
