package biplane.model.scenario;

import biplane.model.Demand;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Bounds that one metric must keep in every sample of a time range, with both ends included. A bound that the user left
 * out is infinite, and an absent end time is {@code Units.NEVER}.
 *
 * @param demand restricts the metric to the demand with this id
 * @param trafficClass restricts the metric to the demands of this class
 */
public record Expectation(
        ExpectationMetric metric,
        long afterMicros,
        long beforeMicros,
        double atLeast,
        double atMost,
        @Nullable String demand,
        @Nullable String trafficClass) {
    public Expectation(ExpectationMetric metric, long afterMicros, long beforeMicros, double atLeast, double atMost) {
        this(metric, afterMicros, beforeMicros, atLeast, atMost, null, null);
    }

    /** Returns whether checking the expectation needs each demand's own figures, which a sample does not hold. */
    public boolean readsDemands() {
        return demand != null || trafficClass != null || !metric.isSampled();
    }

    public boolean covers(Demand other) {
        return (demand == null || demand.equals(other.id()))
                && (trafficClass == null || trafficClass.equals(other.policy().trafficClass()));
    }

    /** The metrics that an expectation can bound. */
    public enum ExpectationMetric {
        MAX_UTILIZATION,
        OFFERED_MBPS,
        DELIVERED_MBPS,
        LOST_MBIT,
        REROUTES,
        DELIVERED_MBIT,
        DELAY_MS,
        FAIRNESS;

        /** Returns whether the metric is a field of the sample that a run takes each second. */
        public boolean isSampled() {
            return this != DELIVERED_MBIT && this != DELAY_MS && this != FAIRNESS;
        }

        /** Returns the metric's name in scenarios and results. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
