package biplane.model;

/**
 * Converts between units. Users and planners count in Mbit/s. Agents count in whole bits per second and whole
 * microseconds, so that their sums are exact and a run is repeatable.
 */
public final class Units {
    public static final long MILLISECOND = 1_000;
    public static final long SECOND = 1_000_000;
    public static final long HOUR = 3600 * SECOND;
    /** A time that no run reaches, and to which any delay can be added without overflow. */
    public static final long NEVER = Long.MAX_VALUE / 2;

    private Units() {}

    public static long bps(double mbps) {
        return Math.round(mbps * 1e6);
    }

    public static double mbps(long bps) {
        return bps / 1e6;
    }

    public static double seconds(long micros) {
        return micros / 1e6;
    }
}
