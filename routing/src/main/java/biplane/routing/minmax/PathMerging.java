package biplane.routing.minmax;

import java.util.ArrayList;
import java.util.List;

/**
 * Reduces the number of paths by moving all of a path's traffic onto another path of the same demand, wherever the
 * result stays within the limits on link utilisation and total usage.
 */
final class PathMerging {
    private record MergeCandidate(DemandPathSet pathSet, int path, double share) implements Comparable<MergeCandidate> {
        @Override
        public int compareTo(MergeCandidate other) {
            return Double.compare(share, other.share);
        }
    }

    private final MinMaxLinkLoads loads;
    private final RouteDifference difference;
    private final double ceiling;
    private double spareUsageMbps;

    PathMerging(MinMaxRouting routing, double ceiling, double maxUsageMbps) {
        loads = routing.loads();
        this.ceiling = ceiling;
        difference = new RouteDifference(loads.linkCount());
        spareUsageMbps = Math.max(0, maxUsageMbps - routing.usageMbps());
    }

    /**
     * Merges the paths that can be merged, smallest share of its demand first, because an ingress's hash splits small
     * shares least accurately.
     */
    void merge(List<DemandPathSet> pathSets) {
        List<MergeCandidate> candidates = new ArrayList<>();
        for (DemandPathSet pathSet : pathSets) {
            for (int path = 0; path < pathSet.size(); path++) {
                candidates.add(new MergeCandidate(pathSet, path, pathSet.mbps(path) / pathSet.demandMbps()));
            }
        }
        candidates.sort(null);
        for (MergeCandidate candidate : candidates) {
            DemandPathSet pathSet = candidate.pathSet();
            for (int to = 0; to < pathSet.size() && pathSet.mbps(candidate.path()) > 0; to++) {
                if (to != candidate.path() && pathSet.mbps(to) > 0) {
                    moveIfItFits(pathSet, candidate.path(), to);
                }
            }
        }
        for (DemandPathSet pathSet : pathSets) {
            pathSet.dropEmptyPaths();
        }
    }

    private double costOf(DemandPathSet pathSet, int path) {
        return loads.cost(pathSet.route(path)) + pathSet.moveCostOf(path);
    }

    private void moveIfItFits(DemandPathSet pathSet, int from, int to) {
        double mbps = pathSet.mbps(from);
        double addedUsageMbps = mbps * (costOf(pathSet, to) - costOf(pathSet, from));
        if (addedUsageMbps > spareUsageMbps) {
            return;
        }
        difference.compare(pathSet.route(from), pathSet.route(to));
        for (int i = 0; i < difference.size(); i++) {
            if (difference.sign(i) > 0 && mbps > loads.residualMbps(difference.link(i), ceiling)) {
                return;
            }
        }
        for (int i = 0; i < difference.size(); i++) {
            loads.add(difference.link(i), difference.sign(i) * mbps);
        }
        pathSet.move(from, to, mbps);
        spareUsageMbps -= addedUsageMbps;
    }
}
