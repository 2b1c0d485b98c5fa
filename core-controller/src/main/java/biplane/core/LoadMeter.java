package biplane.core;

import biplane.model.Units;

/** An exponentially weighted moving average of a rate that changes in steps. */
final class LoadMeter {
    /**
     * Long enough to hide the brief overlap of traffic during a reroute, and short compared with the head ends' probe
     * interval.
     */
    private static final double TIME_CONSTANT_MICROS = 50.0 * Units.MILLISECOND;

    private long bps;
    private double meanBps;
    private long sinceMicros;

    void setRate(long nowMicros, long newBps) {
        meanBps = meanBps(nowMicros);
        sinceMicros = nowMicros;
        bps = newBps;
    }

    double meanBps(long nowMicros) {
        return meanBps == bps
                ? meanBps
                : bps + (meanBps - bps) * StrictMath.exp((sinceMicros - nowMicros) / TIME_CONSTANT_MICROS);
    }
}
