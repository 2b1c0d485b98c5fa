package biplane.core;

import biplane.model.Units;
import biplane.model.settings.ThresholdService;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;

/**
 * Remembers the utilisation thresholds of the paths that load one link, as learnt from their probes, and derives the
 * link's threshold from them.
 */
final class PathThresholds {
    private record ProbedThreshold(double threshold, long bps, long untilMicros) {}

    private final Int2ObjectMap<ProbedThreshold> byLabel = new Int2ObjectLinkedOpenHashMap<>();
    private final ThresholdService service;
    private final long memoryMicros;
    private long refreshedMicros = -1;
    private double minThreshold;
    private double pathLoadBps;
    private double requiredCapacityBps;

    PathThresholds(ThresholdService service, long memoryMicros) {
        this.service = service;
        this.memoryMicros = memoryMicros;
    }

    void record(long nowMicros, int label, double threshold, long bps) {
        if (bps == 0) {
            byLabel.remove(label);
        } else {
            byLabel.put(label, new ProbedThreshold(threshold, bps, nowMicros + memoryMicros));
        }
    }

    /**
     * Returns the link's threshold. Under path-differentiated service it is the lowest threshold of any path (Bagula
     * 2002, equation 15). Under path-multiplexed service each path needs a capacity of its traffic divided by its
     * threshold, and the result is the utilisation at which the current mix would need the whole link (equation 37).
     *
     * @param pathThreshold the threshold of the path for which the link's threshold is wanted
     * @param defaultThreshold the threshold of traffic that has none of its own
     */
    double linkThreshold(long nowMicros, double loadBps, double pathThreshold, double defaultThreshold) {
        refreshTotals(nowMicros);
        if (service == ThresholdService.DIFFERENTIATED || pathLoadBps == 0) {
            return Math.min(pathThreshold, minThreshold);
        }
        double otherLoadBps = Math.max(0, loadBps - pathLoadBps);
        return (pathLoadBps + otherLoadBps) / (requiredCapacityBps + otherLoadBps / defaultThreshold);
    }

    private void refreshTotals(long nowMicros) {
        if (nowMicros / Units.MILLISECOND == refreshedMicros / Units.MILLISECOND && refreshedMicros >= 0) {
            return;
        }
        refreshedMicros = nowMicros;
        byLabel.values().removeIf(probed -> probed.untilMicros() <= nowMicros);
        minThreshold = Double.POSITIVE_INFINITY;
        pathLoadBps = 0;
        requiredCapacityBps = 0;
        for (ProbedThreshold probed : byLabel.values()) {
            minThreshold = Math.min(minThreshold, probed.threshold());
            pathLoadBps += (double) probed.bps();
            requiredCapacityBps += (double) probed.bps() / probed.threshold();
        }
    }
}
