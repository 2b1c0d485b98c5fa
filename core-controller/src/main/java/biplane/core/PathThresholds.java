package biplane.core;

import biplane.model.settings.ThresholdService;

import biplane.model.Units;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;

/** The thresholds of the paths that load one link, as their probes told it, and the link's that follows from them. */
final class PathThresholds {
    private record Claim(double threshold, long bps, long untilMicros) {}

    private final Int2ObjectMap<Claim> byLabel = new Int2ObjectLinkedOpenHashMap<>();
    private final ThresholdService service;
    private final long memoryMicros;
    private long summedMicros = -1;
    private double lowest;
    private double claimedBps;
    private double bookedBps;

    PathThresholds(ThresholdService service, long memoryMicros) {
        this.service = service;
        this.memoryMicros = memoryMicros;
    }

    void claim(long nowMicros, int label, double threshold, long bps) {
        if (bps == 0) {
            byLabel.remove(label);
        } else {
            byLabel.put(label, new Claim(threshold, bps, nowMicros + memoryMicros));
        }
    }

    /**
     * The lowest threshold of any path (Bagula 2002, equation 15) or, if paths are multiplexed, the utilisation at which
     * the present mix would book the whole link (equation 37).
     *
     * @param asked that of the path that asks
     * @param usual that of traffic which has none
     */
    double threshold(long nowMicros, double loadBps, double asked, double usual) {
        sum(nowMicros);
        if (service == ThresholdService.DIFFERENTIATED || claimedBps == 0) {
            return Math.min(asked, lowest);
        }
        double restBps = Math.max(0, loadBps - claimedBps);
        return (claimedBps + restBps) / (bookedBps + restBps / usual);
    }

    private void sum(long nowMicros) {
        if (nowMicros / Units.MILLISECOND == summedMicros / Units.MILLISECOND && summedMicros >= 0) {
            return;
        }
        summedMicros = nowMicros;
        byLabel.values().removeIf(claim -> claim.untilMicros() <= nowMicros);
        lowest = Double.POSITIVE_INFINITY;
        claimedBps = 0;
        bookedBps = 0;
        for (Claim claim : byLabel.values()) {
            lowest = Math.min(lowest, claim.threshold());
            claimedBps += (double) claim.bps();
            bookedBps += (double) claim.bps() / claim.threshold();
        }
    }
}
