package biplane.routing.online;

import biplane.routing.greedy.CspfMethod;
import biplane.routing.lp.SubCommodity;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Rounds the fractional flows of a linear programme to whole connections, by the four phases of Bhatia and others
 * (2005, §5.7). Solving the programme is the first phase. In the second, connections stay on paths where the solution
 * left flow for them. In the third, they move to paths where it put new flow. In the fourth, the remainder is routed by
 * CSPF. An unsplittable demand counts as one connection.
 */
final class ConnectionRounding {
    private final InstalledRouting installed;
    private final CommodityRouting routing;
    /** The fractional flows of each commodity that still has connections to place, highest setup priority first. */
    private final Map<Commodity, List<PathShare>> unplaced = new TreeMap<>(
            Comparator.<Commodity>comparingInt(commodity -> commodity.priority().setupPriority())
                    .thenComparingInt(Commodity::index));

    /** Performs the second and third phases, by rounding each flow down to whole connections. */
    ConnectionRounding(InstalledRouting installed, List<SubCommodity> subCommodities) {
        this.installed = installed;
        routing = new CommodityRouting(installed.traffic());
        Map<Commodity, List<SubCommodity>> byCommodity =
                subCommodities.stream().collect(Collectors.groupingBy(SubCommodity::commodity));
        for (Commodity commodity : installed.commodities()) {
            routing.place(
                    commodity,
                    byCommodity.getOrDefault(commodity, List.of()).stream()
                            .flatMap(subCommodity -> subCommodity.shares(0).stream())
                            .toList());
            roundDown(commodity);
        }
    }

    /** Returns the rate of one of the commodity's connections, or 0 if the commodity is not made of connections. */
    static double connectionMbps(Commodity commodity) {
        return commodity.demand().policy().service().granularityMbps();
    }

    /**
     * Returns {@code wantedMbps} if it fits in the residual bandwidth, and otherwise the residual bandwidth rounded
     * down to whole connections. A connection rate of 0 means no rounding.
     */
    static double wholeConnectionsMbps(double residualMbps, double wantedMbps, double connectionMbps) {
        if (residualMbps >= wantedMbps * (1 - CommodityRouting.ROUNDING_TOLERANCE)) {
            return wantedMbps;
        }
        return connectionMbps > 0
                ? Math.floor(Math.max(0, residualMbps) / connectionMbps + InstalledRouting.RATE_TOLERANCE)
                        * connectionMbps
                : residualMbps;
    }

    CommodityRouting routing() {
        return routing;
    }

    /** Returns the commodities that still have connections to place. */
    List<Commodity> unplaced() {
        return List.copyOf(unplaced.keySet());
    }

    /**
     * Performs the fourth phase while leaving bandwidth free for forecast growth, which counts as background load at
     * the given multiple of the forecast.
     */
    void placeRemainder(double ceiling, List<SubCommodity> growth, double scale) {
        CommodityRouting withGrowth = routing.copy();
        growth.forEach(subCommodity -> subCommodity
                .shares(scale)
                .forEach(share ->
                        withGrowth.addBackground(share, subCommodity.commodity().classType())));
        unplaced.entrySet().removeIf(entry -> {
            boolean placed = placeRemainder(
                    withGrowth, entry.getKey(), entry.getValue(), ceiling * (1 + CommodityRouting.ROUNDING_TOLERANCE));
            routing.place(entry.getKey(), withGrowth.servedShares(entry.getKey()));
            return placed;
        });
    }

    /**
     * Performs the fourth phase: places the remaining connections that fit under the utilisation ceiling, on the
     * solution's own paths first and then by CSPF.
     */
    void placeRemainder(double ceiling) {
        placeRemainder(ceiling, List.of(), 0);
    }

    private void roundDown(Commodity commodity) {
        List<PathShare> flows = routing.servedShares(commodity);
        if (installed.isUnchanged(commodity, flows)) {
            routing.place(commodity, installed.routing().servedShares(commodity));
            return;
        }
        double mbps = InstalledRouting.totalMbps(flows);
        List<PathShare> whole = flows.stream()
                .limit(commodity.maxPaths())
                .map(flow -> new PathShare(
                        flow.path(), wholeConnectionsMbps(flow.mbps(), mbps, indivisibleMbps(commodity, mbps))))
                .toList();
        routing.place(commodity, whole);
        if (mbps - InstalledRouting.totalMbps(whole) > CommodityRouting.ROUNDING_TOLERANCE * commodity.mbps()) {
            unplaced.put(commodity, flows);
        }
    }

    private boolean placeRemainder(CommodityRouting into, Commodity commodity, List<PathShare> flows, double ceiling) {
        double mbps = InstalledRouting.totalMbps(flows);
        double indivisibleMbps = indivisibleMbps(commodity, mbps);
        Deque<CandidatePath> known = new ArrayDeque<>(InstalledRouting.paths(flows));
        while (true) {
            double remainingMbps = mbps - into.servedMbps(commodity);
            if (remainingMbps <= CommodityRouting.ROUNDING_TOLERANCE * commodity.mbps()) {
                return true;
            }
            boolean searching = known.isEmpty();
            Optional<CandidatePath> path = !searching
                    ? Optional.of(known.remove())
                    : installed.moveFreedom(commodity) == InstalledRouting.MoveFreedom.ANY_PATH
                            ? CspfMethod.shortestFeasiblePath(
                                    into,
                                    commodity,
                                    indivisibleMbps > 0 ? Math.min(indivisibleMbps, remainingMbps) : remainingMbps)
                            : Optional.empty();
            double moreMbps = path.filter(found -> isWithinMaxPaths(into, commodity, found))
                    .map(found -> wholeConnectionsMbps(
                            into.residualMbps(commodity, found, ceiling), remainingMbps, indivisibleMbps))
                    .orElse(0.0);
            if (moreMbps > CommodityRouting.ROUNDING_TOLERANCE * commodity.mbps()) {
                into.add(commodity, new PathShare(path.orElseThrow(), moreMbps));
            } else if (searching) {
                return false;
            }
        }
    }

    static boolean isWithinMaxPaths(CommodityRouting routing, Commodity commodity, CandidatePath path) {
        List<CandidatePath> paths = InstalledRouting.paths(routing.servedShares(commodity));
        return paths.size() < commodity.maxPaths() || paths.contains(path);
    }

    /** Returns the smallest rate that may be placed on one path, or 0 if the commodity can be split freely. */
    private static double indivisibleMbps(Commodity commodity, double mbps) {
        return commodity.maxPaths() == 1 ? mbps : connectionMbps(commodity);
    }
}
