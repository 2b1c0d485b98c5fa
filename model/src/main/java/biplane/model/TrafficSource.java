package biplane.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a demand's host generates its traffic.
 *
 * @param weight multiplies an elastic source's rate increments and its fair share
 */
public record TrafficSource(RateVariation variation, MicroflowSpec microflows, double weight) {
    public static final TrafficSource STEADY = new TrafficSource(RateVariation.CONSTANT, MicroflowSpec.FLUID, 1);

    public enum RatePattern {
        CONSTANT,
        ON_OFF,
        /** On and off for exponentially distributed times. */
        BURSTS,
        /** A cosine curve between a trough and the demand's rate. */
        DAILY
    }

    /**
     * How a source's rate varies over time. The demand's own rate is the maximum.
     *
     * @param cycleMicros the length of a cycle; null for the pattern's default
     * @param dutyCycle the fraction of a cycle for which the source is on
     * @param trough the fraction of the rate that is left at the bottom of a daily curve
     * @param phaseMicros how far into its cycle the source is when the run begins
     */
    public record RateVariation(
            RatePattern pattern, @Nullable Long cycleMicros, double dutyCycle, double trough, long phaseMicros) {
        public static final RateVariation CONSTANT = new RateVariation(RatePattern.CONSTANT, null, 0.5, 0.3, 0);
    }

    /**
     * The microflows that make up a demand, each of which is hashed onto one path. A demand with no microflows is a
     * fluid that can be split in any proportion.
     *
     * @param sizes the relative sizes of explicitly listed microflows, which share the demand's rate in these
     *     proportions
     * @param count how many microflows to draw at random if none is listed
     * @param paretoShape the shape of the Pareto distribution from which the sizes are drawn
     */
    public record MicroflowSpec(List<Double> sizes, int count, double paretoShape) {
        public static final MicroflowSpec FLUID = new MicroflowSpec(List.of(), 0, 1.2);

        public MicroflowSpec {
            sizes = List.copyOf(sizes);
        }
    }
}
