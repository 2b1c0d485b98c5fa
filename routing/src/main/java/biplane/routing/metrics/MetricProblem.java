package biplane.routing.metrics;

import static java.util.Objects.requireNonNullElse;

import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.routing.Problem;
import biplane.routing.path.Graph;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A problem as the search for metrics sees it: one traffic matrix that follows the IGP, and what the search may change. */
final class MetricProblem {
    /** The highest metric of OSPF (RFC 2328 §A.4.2). */
    private static final long MAX_OSPF_METRIC = 65_535;

    final Network network;
    final long[] original;
    final long maxMetric;
    /** The most links whose metrics may change, where both directions of a link count as one. */
    final int maxChanges;

    private final Graph graph;
    private final double[] capacityMbps;
    private final double[][] demandMbps;
    private final Set<Integer> downLinks;

    MetricProblem(Problem problem) {
        network = problem.network();
        graph = Graph.of(network);
        downLinks = problem.downLinks();
        maxChanges = requireNonNullElse(problem.settings().te().maxMetricChanges(), Integer.MAX_VALUE);
        capacityMbps = network.links().stream().mapToDouble(Link::capacityMbps).toArray();
        maxMetric = Math.max(MAX_OSPF_METRIC, (long)
                network.links().stream().mapToDouble(Link::metric).max().orElse(0));
        original = metricsFrom(link -> network.link(link).metric());
        demandMbps = new double[graph.routers()][0];
        for (Demand demand : problem.demands()) {
            if (demandMbps[demand.to()].length == 0) {
                demandMbps[demand.to()] = new double[graph.routers()];
            }
            demandMbps[demand.to()][demand.from()] += demand.mbps();
        }
    }

    /** Returns the nearest whole metrics to some lengths. */
    long[] metricsFrom(IntToDoubleFunction length) {
        return IntStream.range(0, graph.links())
                .mapToLong(link -> downLinks.contains(link)
                        ? IncrementalEcmp.UNREACHABLE
                        : Math.max(1, Math.min(maxMetric, Math.round(length.applyAsDouble(link)))))
                .toArray();
    }

    IncrementalEcmp ecmpUnder(long[] metrics) {
        return new IncrementalEcmp(graph, demandMbps, metrics);
    }

    double utilization(IncrementalEcmp ecmp, int link) {
        return ecmp.loadMbps[link] / capacityMbps[link];
    }

    double peakOf(IncrementalEcmp ecmp) {
        double peak = 0;
        for (int link = 0; link < capacityMbps.length; link++) {
            peak = Math.max(peak, utilization(ecmp, link));
        }
        return peak;
    }

    /** Returns the bidirectional links on which either direction's metric is not the original. */
    int[] changedLinks(long[] metrics) {
        return IntStream.range(0, metrics.length)
                .filter(link -> metrics[link] != original[link])
                .map(network::bidirectionalLink)
                .distinct()
                .toArray();
    }
}
