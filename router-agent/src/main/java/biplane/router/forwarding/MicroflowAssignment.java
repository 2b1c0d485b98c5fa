package biplane.router.forwarding;

import biplane.edge.tunnel.TrafficSplit;
import biplane.proto.FtnReading;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Assigns the microflows of one demand to its LSPs at the ingress, by hashing (Bagula 2002, §4.3.3), and counts those
 * that change path.
 */
final class MicroflowAssignment {
    private final int demand;
    private final double[] sizes;
    private final long[] pathKeys;
    /** For each path, the total size of the microflows on that path and on all earlier paths. */
    private double[] cumulativeSizes = {};

    private @Nullable TrafficSplit split;
    private long splitChanges;
    private long flowsMoved;

    MicroflowAssignment(int demand, List<Double> sizes) {
        this.demand = demand;
        this.sizes = sizes.stream().mapToDouble(Double::doubleValue).toArray();
        pathKeys = new long[this.sizes.length];
    }

    /** Hashes every microflow onto a path under a new split, and returns how many changed path. */
    int assign(TrafficSplit next, int router) {
        if (next.equals(split)) {
            return 0;
        }
        cumulativeSizes = new double[next.pathCount()];
        int moving = 0;
        for (int flow = 0; flow < sizes.length; flow++) {
            int path = next.pathOf((long) demand << Integer.SIZE | flow, router);
            moving += split != null && pathKeys[flow] != next.keyOf(path) ? 1 : 0;
            pathKeys[flow] = next.keyOf(path);
            cumulativeSizes[path] += sizes[flow];
        }
        for (int path = 1; path < cumulativeSizes.length; path++) {
            cumulativeSizes[path] += cumulativeSizes[path - 1];
        }
        splitChanges += split == null ? 0 : 1;
        flowsMoved += moving;
        split = next;
        return moving;
    }

    /** Returns the part of a total rate that takes one path. The parts sum to exactly the total. */
    long bpsOn(int path, long totalBps) {
        return bpsUpTo(path, totalBps) - (path == 0 ? 0 : bpsUpTo(path - 1, totalBps));
    }

    void addTo(FtnReading.Builder state) {
        state.setFlows(sizes.length).setSplitChanges(splitChanges).setFlowsMoved(flowsMoved);
    }

    private long bpsUpTo(int path, long totalBps) {
        double part = cumulativeSizes[path] / cumulativeSizes[cumulativeSizes.length - 1];
        return part == 1 ? totalBps : (long) (part * (double) totalBps);
    }
}
