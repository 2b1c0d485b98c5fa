package biplane.routing.greedy;

import biplane.model.Plan;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import biplane.routing.traffic.PathWeights;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The HST heuristic of Lee, Seok and Choi (2004, §4 and figure 4), which places one demand at a time on its M least
 * utilised paths. These are the M shortest paths if link utilisations are summed, and the M widest if their maximum is
 * taken.
 */
public record HstMethod(WeightAggregation aggregation) implements Method {
    /**
     * The relative tolerance within which a link counts as being at the maximum link utilisation. Links that were
     * filled to that level differ from it by rounding error.
     */
    private static final double TIE_TOLERANCE = 1e-6;

    @Override
    public Plan solve(Problem problem) {
        var traffic = new RoutableTraffic(problem);
        var routing = new CommodityRouting(traffic);
        double[] utilizations = new double[routing.linkCount()];
        double[] capacityMbps = IntStream.range(0, routing.linkCount())
                .mapToDouble(routing::capacityMbps)
                .toArray();
        for (List<Commodity> priorityLevel : traffic.priorityLevels(true)) {
            for (Commodity commodity : priorityLevel) {
                Arrays.setAll(utilizations, routing::utilization);
                int count = Math.min(problem.settings().te().paths(), commodity.maxPaths());
                List<CandidatePath> paths = traffic.shortest(
                        commodity, PathWeights.withRelativePenalty(utilizations, aggregation), count, Double.MAX_VALUE);
                routing.place(commodity, splitOverPaths(commodity.mbps(), paths, utilizations, capacityMbps));
            }
        }
        return routing.toPlan();
    }

    /**
     * Splits a rate over the given paths. If all are below the network's maximum link utilisation, they are first
     * filled up to it, fewest hops first. The remainder is split in proportion to free capacity, so the result may list
     * a path twice. {@code utilizations} and {@code capacityMbps} are indexed by link.
     */
    public static List<PathShare> splitOverPaths(
            double mbps, List<CandidatePath> paths, double[] utilizations, double[] capacityMbps) {
        double[] filled = utilizations.clone();
        double peak = Arrays.stream(utilizations).max().orElse(0);
        List<PathShare> shares = new ArrayList<>();
        double remainingMbps = mbps;
        if (paths.stream()
                .flatMapToInt(CandidatePath::links)
                .allMatch(link -> utilizations[link] < peak * (1 - TIE_TOLERANCE))) {
            for (CandidatePath path : paths.stream()
                    .sorted(Comparator.comparingInt(CandidatePath::hops))
                    .toList()) {
                double partMbps = Math.min(remainingMbps, residualMbps(path, peak, filled, capacityMbps));
                shares.add(new PathShare(path, partMbps));
                path.links().forEach(link -> filled[link] += partMbps / capacityMbps[link]);
                remainingMbps -= partMbps;
            }
        }
        // If every path is full there is no free capacity to go by, so split by bottleneck capacity instead.
        ToDoubleFunction<CandidatePath> free = path -> residualMbps(path, 1, filled, capacityMbps);
        ToDoubleFunction<CandidatePath> weight = paths.stream().anyMatch(path -> free.applyAsDouble(path) > 0)
                ? free
                : path -> path.links()
                        .mapToDouble(link -> capacityMbps[link])
                        .min()
                        .orElseThrow();
        double totalWeight = paths.stream().mapToDouble(weight).sum();
        for (CandidatePath path : paths) {
            shares.add(new PathShare(path, remainingMbps * weight.applyAsDouble(path) / totalWeight));
        }
        return shares;
    }

    private static double residualMbps(
            CandidatePath path, double ceiling, double[] utilizations, double[] capacityMbps) {
        return path.links()
                .mapToDouble(
                        link -> Math.max(0, ceiling - utilizations[link]) * capacityMbps[link] / path.crossings(link))
                .min()
                .orElseThrow();
    }
}
