package biplane.model.settings;

import static biplane.model.Units.HOUR;
import static biplane.model.Units.MILLISECOND;

import org.jspecify.annotations.Nullable;

/** The user-user plane: how links mark congestion, and how elastic sources answer (Bagula 2002, chapter 5). */
@Section(name = "users")
public record UserSettings(
        @Key(name = "control", defaultName = "aimd", description = "How elastic sources adapt.")
        BuiltInOrPlugin<RateControlAlgorithm> control,

        @Key(
                name = "alpha",
                min = 0.25,
                max = 16,
                defaultNumber = 1,
                description = "The alpha of the alpha-fair control.")
        double alpha,

        @Key(
                name = "feedback",
                defaultName = "marks",
                description = "Whether aimd sources hear the links' marks, their edge's two bits, or both.")
        FeedbackChannel feedback,

        @Key(name = "marks", description = "How marks add up along a path: max for max-min, and otherwise sum.")
        @Nullable
        PathAggregation marks,

        @Key(
                name = "threshold",
                min = 0.01,
                defaultNumber = 0.9,
                description = "The utilisation above which a link marks.")
        double threshold,

        @Key(
                name = "interval",
                min = 10 * MILLISECOND,
                max = HOUR,
                defaultNumber = 100 * MILLISECOND,
                description = "The time between a source's marks.")
        long intervalMicros,

        @Key(
                name = "increment",
                defaultNumber = 1,
                description = "What an increase adds, and the rate at which a source starts.")
        double incrementMbps,

        @Key(name = "decrement", defaultNumber = 1, description = "What a slow decrease subtracts.")
        double decrementMbps,

        @Key(
                name = "factor",
                min = 0.01,
                max = 0.99,
                defaultNumber = 0.5,
                description = "What a fast decrease multiplies by.")
        double factor,

        @Key(
                name = "weighting",
                defaultName = "static",
                description = "Whether weights multiply increments always, or only under load.")
        WeightingRule weighting,

        @Key(
                name = "trigger",
                min = 0.01,
                defaultNumber = 0.5,
                description = "The utilisation above which triggered weights count.")
        double trigger) {

    /** Returns the built-in rate control, which is AIMD if a plug-in is named. */
    public RateControlAlgorithm algorithm() {
        return control.builtIn();
    }

    /** Returns how marks combine along a path: as the scenario says, or else as the rate control needs. */
    public PathAggregation markAggregation() {
        return marks != null
                ? marks
                : algorithm() == RateControlAlgorithm.MAX_MIN ? PathAggregation.MAX : PathAggregation.SUM;
    }

    /**
     * Returns the α by which a source turns a price into a rate. When marks combine by their maximum, any α gives
     * max-min fairness.
     */
    public double exponent() {
        return switch (algorithm()) {
            case AIMD, MAX_MIN, PROPORTIONAL -> 1;
            case POTENTIAL_DELAY -> 2;
            case ALPHA_FAIR -> alpha;
        };
    }
}
