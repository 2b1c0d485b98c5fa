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

    MinMaxLinkLoads(Network network) {
        mbps = new double[network.links().size()];
        capacityMbps = new double[mbps.length];
        for (int link = 0; link < mbps.length; link++) {
            capacityMbps[link] = network.link(link).capacityMbps();
        }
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
        for (double load : mbps) {
            usage += load;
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

    void clear() {
        Arrays.fill(mbps, 0);
    }
}
