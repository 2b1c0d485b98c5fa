package biplane.routing.minmax;

import biplane.model.Network;
import biplane.model.Route;
import java.util.Arrays;

/**
 * The load and capacity of each link. The peak is the maximum link utilisation (MLU), and the usage is the sum of the
 * link loads.
 */
final class MinMaxLinkLoads {
    private final double[] capacityMbps;
    private final double[] mbps;

    /** What one Mbit/s on each link adds to the usage. It is 1, for a hop, unless the solver is rerouting. */
    private final double[] cost;

    /** The load of the traffic that the solver may not move. */
    private final double[] fixedMbps;

    MinMaxLinkLoads(Network network) {
        mbps = new double[network.links().size()];
        capacityMbps = new double[mbps.length];
        fixedMbps = new double[mbps.length];
        cost = new double[mbps.length];
        Arrays.fill(cost, 1);
        for (int link = 0; link < mbps.length; link++) {
            capacityMbps[link] = network.link(link).capacityMbps();
        }
    }

    void setCostsAndFixedLoads(double[] linkCosts, double[] fixedLoadsMbps) {
        System.arraycopy(linkCosts, 0, cost, 0, cost.length);
        System.arraycopy(fixedLoadsMbps, 0, fixedMbps, 0, fixedMbps.length);
    }

    double cost(int link) {
        return cost[link];
    }

    double cost(Route route) {
        return route.sumOverLinks(cost);
    }

    /** Returns what the traffic that may not move pays at some link prices. */
    double fixedValue(double[] linkPrices) {
        double value = 0;
        for (int link = 0; link < fixedMbps.length; link++) {
            value += fixedMbps[link] * linkPrices[link];
        }
        return value;
    }

    int linkCount() {
        return mbps.length;
    }

    double capacityMbps(int link) {
        return capacityMbps[link];
    }

    double maxCapacityMbps() {
        double max = 0;
        for (double capacity : capacityMbps) {
            max = Math.max(max, capacity);
        }
        return max;
    }

    double mbps(int link) {
        return mbps[link];
    }

    double utilization(int link) {
        return mbps[link] / capacityMbps[link];
    }

    /**
     * Returns the rate that can be added to a link before it reaches the utilisation {@code ceiling}. The result is
     * negative if the link is already above it.
     */
    double residualMbps(int link, double ceiling) {
        return ceiling * capacityMbps[link] - mbps[link];
    }

    double peak() {
        double peak = 0;
        for (int link = 0; link < mbps.length; link++) {
            peak = Math.max(peak, utilization(link));
        }
        return peak;
    }

    double usageMbps() {
        double usage = 0;
        for (int link = 0; link < mbps.length; link++) {
            usage += cost[link] * mbps[link];
        }
        return usage;
    }

    void add(int link, double addedMbps) {
        mbps[link] += addedMbps;
    }

    void add(Route route, double addedMbps) {
        for (int hop = 0, hops = route.hopCount(); hop < hops; hop++) {
            mbps[route.link(hop)] += addedMbps;
        }
    }

    /** Removes all the load but the fixed load. */
    void clear() {
        System.arraycopy(fixedMbps, 0, mbps, 0, mbps.length);
    }
}
