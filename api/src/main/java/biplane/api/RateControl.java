package biplane.api;

/** The rule by which an elastic source adjusts its rate to the congestion marks that its receiver echoes. */
@FunctionalInterface
public interface RateControl {
    /**
     * The feedback that a source has received in one interval.
     *
     * @param mbps the source's current rate
     * @param marks for a plug-in, the number of links on a path that are above their congestion threshold, averaged
     *     over the source's paths
     * @param roomMbps the smallest spare bandwidth that any link has for this source
     * @param loaded whether any link's utilisation is above {@code users.trigger}
     * @param starting whether the source has not yet slowed down since it started or last lost its path
     */
    record Echo(
            long nowMicros,
            double mbps,
            double weight,
            double marks,
            double roomMbps,
            long roundTripMicros,
            boolean loaded,
            boolean starting) {}

    /**
     * Returns the next rate in Mbit/s, which must be finite and 0 or more. The host clamps it between 1 kbit/s and the
     * demand's rate.
     */
    double adjust(Echo echo);
}
