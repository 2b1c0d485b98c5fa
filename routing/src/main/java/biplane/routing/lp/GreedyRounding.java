package biplane.routing.lp;

import biplane.routing.greedy.CspfMethod;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import biplane.routing.traffic.PathWeights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Greedy heuristics that bring a routing within the caps on paths and the capacity of the links. */
final class GreedyRounding {
    private GreedyRounding() {}

    static boolean hasPathCaps(List<Commodity> commodities) {
        return commodities.stream().anyMatch(commodity -> commodity.maxPaths() < Integer.MAX_VALUE);
    }

    static boolean exceedsPathCaps(CommodityRouting routing, List<Commodity> commodities) {
        return commodities.stream()
                .anyMatch(commodity -> routing.servedShares(commodity).size() > commodity.maxPaths());
    }

    /**
     * Brings each commodity within its cap on paths, largest commodity first, and leaves unserved any traffic that
     * would exceed the ceiling. With {@code merge}, it also moves every other split commodity onto a single path where
     * that fits.
     */
    static void roundToPathCaps(CommodityRouting routing, List<Commodity> commodities, double ceiling, boolean merge) {
        double targetPeak = Math.min(ceiling, routing.peak());
        List<Commodity> split = commodities.stream()
                .filter(commodity -> routing.servedShares(commodity).size() > (merge ? 1 : commodity.maxPaths()))
                .sorted(Comparator.comparingDouble(Commodity::mbps).reversed())
                .toList();
        for (Commodity commodity : split) {
            List<PathShare> carried = routing.servedShares(commodity);
            double mbps = carried.stream().mapToDouble(PathShare::mbps).sum();
            routing.remove(commodity);
            CandidatePath singlePath = bestSinglePath(routing, commodity, carried, mbps, targetPeak);
            if (commodity.maxPaths() == 1 || routing.pathPeakWith(singlePath, mbps) <= (merge ? ceiling : targetPeak)) {
                placeWithinCeiling(routing, commodity, List.of(new PathShare(singlePath, mbps)), ceiling);
            } else {
                placeWithinCeiling(
                        routing,
                        commodity,
                        scaledTo(carried.stream().limit(commodity.maxPaths()).toList(), mbps),
                        ceiling);
            }
        }
    }

    /**
     * Leaves unserved the traffic that takes a link past the ceiling. Commodities whose main paths have the most hops
     * lose their traffic first.
     */
    static void shedOverload(CommodityRouting routing, List<Commodity> commodities, double ceiling) {
        if (routing.peak() <= ceiling) {
            return;
        }
        CommodityRouting wanted = routing.copy();
        commodities.forEach(routing::remove);
        commodities.stream()
                .sorted(Comparator.comparingInt(
                        commodity -> wanted.shares(commodity).get(0).path().hops()))
                .forEach(commodity -> placeWithinCeiling(routing, commodity, wanted.servedShares(commodity), ceiling));
    }

    /**
     * Fully serves each commodity that has unserved traffic, if a single path has the residual capacity for all of it.
     */
    static void serveWholeWherePossible(CommodityRouting routing, List<Commodity> commodities) {
        for (Commodity commodity : commodities) {
            List<PathShare> shares = routing.shares(commodity);
            if (routing.servedShares(commodity).size() < shares.size()) {
                routing.remove(commodity);
                routing.place(
                        commodity,
                        CspfMethod.shortestFeasiblePath(routing, commodity, commodity.mbps())
                                .map(path -> List.of(new PathShare(path, commodity.mbps())))
                                .orElse(shares));
            }
        }
    }

    /** Returns the shares in the same proportions, scaled to sum to {@code mbps}. */
    static List<PathShare> scaledTo(List<PathShare> shares, double mbps) {
        double sum = shares.stream().mapToDouble(PathShare::mbps).sum();
        return shares.stream()
                .map(share -> new PathShare(share.path(), share.mbps() / sum * mbps))
                .toList();
    }

    /**
     * Returns the commodity's most used path that can take all of {@code mbps} within the target peak. If none can,
     * returns the path whose highest link utilisation would be the lowest.
     */
    private static CandidatePath bestSinglePath(
            CommodityRouting routing, Commodity commodity, List<PathShare> own, double mbps, double targetPeak) {
        Optional<CandidatePath> fitting = own.stream()
                .map(PathShare::path)
                .filter(path -> routing.pathPeakWith(path, mbps) <= targetPeak)
                .findFirst();
        return fitting.orElseGet(() -> {
            double[] after = new double[routing.linkCount()];
            Arrays.setAll(
                    after, link -> Math.max(targetPeak, routing.utilization(link) + mbps / routing.capacityMbps(link)));
            return routing.traffic()
                    .shortest(commodity, new PathWeights(after, 0, WeightAggregation.MAX))
                    .orElseThrow();
        });
    }

    private static void placeWithinCeiling(
            CommodityRouting routing, Commodity commodity, List<PathShare> wanted, double ceiling) {
        List<PathShare> placed = new ArrayList<>();
        routing.place(commodity, placed);
        for (PathShare share : wanted) {
            placed.add(
                    new PathShare(share.path(), Math.min(share.mbps(), routing.residualMbps(share.path(), ceiling))));
            routing.place(commodity, placed);
        }
    }
}
