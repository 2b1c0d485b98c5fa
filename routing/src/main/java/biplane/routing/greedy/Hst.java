package biplane.routing.greedy;

import biplane.model.Plan;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.path.Measure;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.Routing;
import biplane.routing.traffic.Routing.Share;
import biplane.routing.traffic.Traffic;
import biplane.routing.traffic.Way;
import biplane.routing.traffic.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The heuristic of Lee, Seok and Choi (2004, §4 and figure 4). It places one demand at a time on its M least utilised
 * paths: the shortest if utilisations are summed, and the widest if the highest counts.
 */
public record Hst(Measure measure) implements Method {
    /** Links that were filled to the peak differ from it by rounding, and by less than this share. */
    private static final double TIE = 1e-6;

    @Override
    public Plan solve(Problem problem) {
        var traffic = new Traffic(problem);
        var routing = new Routing(traffic);
        double[] utilizations = new double[routing.links()];
        double[] capacityMbps = IntStream.range(0, routing.links())
                .mapToDouble(routing::capacityMbps)
                .toArray();
        for (List<Commodity> stratum : traffic.strata(true)) {
            for (Commodity commodity : stratum) {
                Arrays.setAll(utilizations, routing::utilization);
                int count = Math.min(problem.settings().te().paths(), commodity.maxWays());
                List<Way> ways =
                        traffic.lightest(commodity, Weights.relative(utilizations, measure), count, Double.MAX_VALUE);
                routing.place(commodity, divide(commodity.mbps(), ways, utilizations, capacityMbps));
            }
        }
        return routing.toPlan();
    }

    /**
     * Fills the paths up to the network's peak if they are all below it, shortest first, and spreads the rest. A path
     * may have two shares. The utilisations, which are by link, are used up.
     */
    public static List<Share> divide(double mbps, List<Way> ways, double[] utilizations, double[] capacityMbps) {
        double peak = Arrays.stream(utilizations).max().orElse(0);
        List<Share> shares = new ArrayList<>();
        double leftMbps = mbps;
        if (ways.stream().flatMapToInt(Way::links).allMatch(link -> utilizations[link] < peak * (1 - TIE))) {
            for (Way way :
                    ways.stream().sorted(Comparator.comparingInt(Way::hops)).toList()) {
                double partMbps = Math.min(leftMbps, roomMbps(way, peak, utilizations, capacityMbps));
                shares.add(new Share(way, partMbps));
                way.links().forEach(link -> utilizations[link] += partMbps / capacityMbps[link]);
                leftMbps -= partMbps;
            }
        }
        // Where every path is full, free capacity says nothing, and their sizes decide.
        ToDoubleFunction<Way> free = way -> roomMbps(way, 1, utilizations, capacityMbps);
        ToDoubleFunction<Way> claim = ways.stream().anyMatch(way -> free.applyAsDouble(way) > 0)
                ? free
                : way -> way.links()
                        .mapToDouble(link -> capacityMbps[link])
                        .min()
                        .orElseThrow();
        double claims = ways.stream().mapToDouble(claim).sum();
        for (Way way : ways) {
            shares.add(new Share(way, leftMbps * claim.applyAsDouble(way) / claims));
        }
        return shares;
    }

    private static double roomMbps(Way way, double ceiling, double[] utilizations, double[] capacityMbps) {
        return way.links()
                .mapToDouble(
                        link -> Math.max(0, ceiling - utilizations[link]) * capacityMbps[link] / way.crossings(link))
                .min()
                .orElseThrow();
    }
}
