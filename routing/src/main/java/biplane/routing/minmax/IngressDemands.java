package biplane.routing.minmax;

import biplane.routing.path.PathFinder;
import biplane.routing.path.PathQueryGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The demands that enter at one router with compatible constraints, and the single search that finds paths for all of
 * them. No other class in this package searches for paths, so no other needs to apply the constraints.
 *
 * <p>The methods that take a path finder change nothing that belongs to another instance, so several instances may run
 * them in parallel.
 */
final class IngressDemands {
    private final PathQueryGroup queryGroup;
    private final MinMaxLinkLoads loads;
    private final List<DemandPathSet> pathSets = new ArrayList<>();
    private final List<DemandPathSet> split = new ArrayList<>();

    /** The path sets that have several paths, or for which the last search found a cheaper path. */
    private final List<DemandPathSet> improvable = new ArrayList<>();

    private @Nullable PathFinder finder;

    IngressDemands(PathQueryGroup queryGroup, MinMaxLinkLoads loads) {
        this.queryGroup = queryGroup;
        this.loads = loads;
    }

    int demandCount() {
        return queryGroup.size();
    }

    /** Puts each demand that has traffic and a path entirely on its shortest path. The link loads are not updated. */
    void placeOnShortestPaths(double[] ratesMbps, double[] weights, PathFinder ownFinder) {
        double[] distances = queryGroup.search(weights, ownFinder);
        for (int member = 0; member < distances.length; member++) {
            double mbps = ratesMbps[queryGroup.queryIndex(member)];
            if (mbps > 0 && distances[member] < Double.POSITIVE_INFINITY) {
                pathSets.add(new DemandPathSet(member, mbps, queryGroup.route(member)));
            }
        }
    }

    /** Returns the index of a path set's demand in the problem's list of demands. */
    int demandOf(DemandPathSet pathSet) {
        return queryGroup.queryIndex(pathSet.memberIndex());
    }

    /** Searches at the current prices, and records which demands {@link #shiftToCheaperPaths} should work on. */
    void findCheaperPaths(LagrangianPrices prices, PathFinder ownFinder) {
        finder = ownFinder;
        double[] cheapest = queryGroup.search(prices.byLink(), ownFinder);
        improvable.clear();
        for (int i = 0; i < pathSets.size(); i++) {
            DemandPathSet pathSet = pathSets.get(i);
            if (pathSet.size() > 1
                    || minPrice(pathSet, cheapest, prices.byLink()) < prices.priceToBeat(pathSet.minPrice(prices))) {
                improvable.add(pathSet);
            }
        }
    }

    void findCheaperPathsAgain(LagrangianPrices prices) {
        findCheaperPaths(prices, Objects.requireNonNull(finder));
    }

    /**
     * Adds the paths from the last search to the demands that they make cheaper, and moves traffic to equalise each
     * demand's path prices. Returns the excess cost: what the traffic was paying beyond the price of its cheapest
     * paths.
     */
    double shiftToCheaperPaths(LagrangianPrices prices) {
        split.clear();
        double excessCost = 0;
        for (int i = 0; i < improvable.size(); i++) {
            excessCost += shiftToCheaperPaths(improvable.get(i), prices);
        }
        return excessCost;
    }

    private double shiftToCheaperPaths(DemandPathSet pathSet, LagrangianPrices prices) {
        // Earlier demands have changed the prices since the search, so the path that it found is priced again.
        double priceToBeat = prices.priceToBeat(pathSet.minPrice(prices));
        if (queryGroup.length(pathSet.memberIndex(), prices.byLink()) + pathSet.moveCost() < priceToBeat) {
            pathSet.addIfAbsent(queryGroup.route(pathSet.memberIndex()));
        }
        if (pathSet.installedPrice(prices.byLink()) < priceToBeat) {
            pathSet.addInstalledIfAbsent();
        }
        if (pathSet.size() == 1) {
            return 0;
        }
        double excessCost = pathSet.equalizePrices(prices);
        pathSet.dropEmptyPaths();
        if (pathSet.size() > 1) {
            split.add(pathSet);
        }
        return excessCost;
    }

    /** Writes the price of each served demand's cheapest path into {@code byDemand}. */
    void fillDistances(double[] prices, double[] byDemand, PathFinder ownFinder) {
        double[] cheapest = queryGroup.search(prices, ownFinder);
        for (DemandPathSet pathSet : pathSets) {
            byDemand[demandOf(pathSet)] = minPrice(pathSet, cheapest, prices);
        }
    }

    /** Returns the lower of a demand's prices for staying on its installed route and for moving to its shortest path. */
    private static double minPrice(DemandPathSet pathSet, double[] distances, double[] linkPrices) {
        double moving = distances[pathSet.memberIndex()] + pathSet.moveCost();
        double staying = pathSet.installedPrice(linkPrices);
        return staying < moving ? staying : moving;
    }

    /** Adds every path flow to the link loads, and rebuilds the list of path sets that have several paths. */
    void addToLoads() {
        split.clear();
        for (DemandPathSet pathSet : pathSets) {
            for (int path = 0; path < pathSet.size(); path++) {
                loads.add(pathSet.route(path), pathSet.mbps(path));
            }
            if (pathSet.size() > 1) {
                split.add(pathSet);
            }
        }
    }

    List<DemandPathSet> pathSets() {
        return pathSets;
    }

    /**
     * Returns every path set with more than one path. The list may also hold sets that have just dropped to one path.
     */
    List<DemandPathSet> splitPathSets() {
        return split;
    }
}
