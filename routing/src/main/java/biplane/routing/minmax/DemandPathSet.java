package biplane.routing.minmax;

import biplane.model.Flow;
import biplane.model.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The paths that carry one demand, and the rate on each. */
final class DemandPathSet {
    private final int memberIndex;
    private double demandMbps;
    private Route[] routes;
    private double[] mbps;
    private int size;

    /** The route that carries the demand today, or null if the solver is planning from nothing. */
    private @Nullable Route installed;

    /** What each Mbit/s pays for taking any other route than the installed one. */
    private double moveCost;

    DemandPathSet(int memberIndex, double demandMbps, Route first) {
        this.memberIndex = memberIndex;
        this.demandMbps = demandMbps;
        routes = new Route[] {first};
        mbps = new double[] {demandMbps};
        size = 1;
    }

    /** Puts all the traffic on its installed route, which it may leave at a cost for each Mbit/s. */
    void install(Route route, double costOfMoving) {
        installed = route;
        moveCost = costOfMoving;
        routes[0] = route;
        mbps[0] = demandMbps;
        size = 1;
    }

    /** Returns what each Mbit/s on a new route pays on top of the prices of its links. */
    double moveCost() {
        return moveCost;
    }

    /** Returns what each Mbit/s on one of the paths pays on top of the prices of its links. */
    double moveCostOf(int path) {
        return installed == null || routes[path].equals(installed) ? 0 : moveCost;
    }

    /** Returns the price of the installed route, or infinity if there is none. */
    double installedPrice(double[] linkPrices) {
        return installed == null ? Double.POSITIVE_INFINITY : installed.sumOverLinks(linkPrices);
    }

    void addInstalledIfAbsent() {
        if (installed != null) {
            addIfAbsent(installed);
        }
    }

    /** Returns the index of this demand within the shared path search of its ingress. */
    int memberIndex() {
        return memberIndex;
    }

    double demandMbps() {
        return demandMbps;
    }

    /** Gives the demand a new rate, and keeps the proportions among its paths. */
    void rescale(double newMbps) {
        for (int path = 0; path < size; path++) {
            mbps[path] *= newMbps / demandMbps;
        }
        demandMbps = newMbps;
    }

    int size() {
        return size;
    }

    Route route(int path) {
        return routes[path];
    }

    double mbps(int path) {
        return mbps[path];
    }

    void setMbps(int path, double rateMbps) {
        mbps[path] = rateMbps;
    }

    /** Adds a route with no traffic on it, unless the set already has that route. */
    void addIfAbsent(Route route) {
        for (int path = 0; path < size; path++) {
            if (routes[path].equals(route)) {
                return;
            }
        }
        if (size == routes.length) {
            // Arrays.copyOf creates a Route[] by reflection, which is slow until the JVM has warmed up.
            Route[] longer = new Route[2 * size];
            System.arraycopy(routes, 0, longer, 0, size);
            routes = longer;
            mbps = Arrays.copyOf(mbps, 2 * size);
        }
        routes[size] = route;
        mbps[size++] = 0;
    }

    double minPrice(LagrangianPrices prices) {
        double min = prices.of(routes[0]) + moveCostOf(0);
        for (int path = 1; path < size; path++) {
            min = Math.min(min, prices.of(routes[path]) + moveCostOf(path));
        }
        return min;
    }

    /**
     * Moves traffic from every other path towards the cheapest. Returns the excess cost before the move: what the
     * traffic was paying beyond the cheapest path's price.
     */
    double equalizePrices(LagrangianPrices prices) {
        int cheapest = 0;
        double min = Double.POSITIVE_INFINITY;
        double excessCost = 0;
        double seenMbps = 0;
        for (int path = 0; path < size; path++) {
            double price = prices.of(routes[path]) + moveCostOf(path);
            if (price < min) {
                excessCost += path == 0 ? 0 : (min - price) * seenMbps;
                min = price;
                cheapest = path;
            }
            excessCost += (price - min) * mbps[path];
            seenMbps += mbps[path];
        }
        for (int path = 0; path < size; path++) {
            if (path != cheapest && mbps[path] > 0) {
                double addedCost = moveCostOf(cheapest) - moveCostOf(path);
                move(path, cheapest, prices.shiftUntilEqual(routes[path], routes[cheapest], mbps[path], addedCost));
            }
        }
        return excessCost;
    }

    void move(int from, int to, double movedMbps) {
        mbps[from] -= movedMbps;
        mbps[to] += movedMbps;
    }

    /** Removes the paths that carry no traffic, which renumbers the others. */
    void dropEmptyPaths() {
        int kept = 0;
        for (int path = 0; path < size; path++) {
            if (mbps[path] > 0) {
                routes[kept] = routes[path];
                mbps[kept++] = mbps[path];
            }
        }
        size = kept;
    }

    /**
     * Copies the routes and rates into the arrays, starting at index {@code at}. Returns the number of paths copied.
     */
    int copyTo(Route[] allRoutes, double[] allMbps, int at) {
        for (int path = 0; path < size; path++) {
            allRoutes[at + path] = routes[path];
            allMbps[at + path] = mbps[path];
        }
        return size;
    }

    void copyFrom(Route[] allRoutes, double[] allMbps, int at, int paths) {
        routes = Arrays.copyOfRange(allRoutes, at, at + paths);
        mbps = Arrays.copyOfRange(allMbps, at, at + paths);
        size = paths;
    }

    int largestPath() {
        int largest = 0;
        for (int path = 1; path < size; path++) {
            if (mbps[path] > mbps[largest]) {
                largest = path;
            }
        }
        return largest;
    }

    /**
     * Returns the flows, largest first. The largest absorbs any rounding error, so that the flows sum to the demand's
     * rate.
     */
    List<Flow> flows() {
        if (size == 1) {
            return List.of(new Flow(routes[0], demandMbps));
        }
        List<Flow> flows = new ArrayList<>(size);
        int largest = largestPath();
        double restMbps = demandMbps;
        for (int path = 0; path < size; path++) {
            if (path != largest) {
                insertByRate(flows, new Flow(routes[path], mbps[path]));
                restMbps -= mbps[path];
            }
        }
        insertByRate(flows, new Flow(routes[largest], restMbps));
        return flows;
    }

    private static void insertByRate(List<Flow> flows, Flow flow) {
        int at = 0;
        while (at < flows.size() && flows.get(at).mbps() >= flow.mbps()) {
            at++;
        }
        flows.add(at, flow);
    }
}
