package biplane.model.settings;

import static biplane.model.Units.HOUR;
import static biplane.model.Units.MILLISECOND;
import static biplane.model.Units.SECOND;
import static biplane.model.scenario.Scenario.MAX_DURATION_MICROS;

import org.jspecify.annotations.Nullable;

/** The choice of TE method and its options, and when the TE server (a stateful PCE) runs it. */
@Section(name = "te", shorthand = "method")
public record TeSettings(
        @Key(name = "method", defaultName = "min-max", description = "Any method of optimize, or none.")
        String method,

        @Key(
                name = "interval",
                min = 10 * MILLISECOND,
                max = MAX_DURATION_MICROS,
                defaultNumber = 30 * SECOND,
                description = "The time between periodic optimisations.")
        long intervalMicros,

        @Key(
                name = "min_gain",
                min = 1,
                max = 1000,
                defaultNumber = 1.02,
                description = "The least ratio of the present peak to the planned one that is worth rerouting for.")
        double minGain,

        @Key(
                name = "gap",
                min = 1e-6,
                defaultNumber = 0.001,
                description = "How close to its proven bound the optimiser must come.")
        double gap,

        @Key(
                name = "hold_down",
                max = HOUR,
                defaultNumber = SECOND,
                description = "How long the server waits after a topology change.")
        long holdDownMicros,

        @Key(
                name = "solve_delay",
                max = HOUR,
                defaultNumber = 200 * MILLISECOND,
                description = "What a solve costs in virtual time.")
        long solveDelayMicros,

        @Key(
                name = "ceiling",
                min = 0.01,
                max = 1000,
                defaultNumber = 1,
                description = "The utilisation to which a method may fill links, or must size them.")
        double ceiling,

        @Key(
                name = "strata",
                description = "Whether priorities are solved one after another; by default each method decides.")
        @Nullable
        Boolean byPriorityLevel,

        @Key(
                name = "paths",
                min = 1,
                max = 1000,
                defaultNumber = 3,
                description = "How many paths HST and fixed path sets give each demand.")
        int paths,

        @Key(
                name = "candidates",
                max = 1000,
                defaultNumber = 0,
                description = "Lists this many paths for each demand in advance; 0 searches among all.")
        int candidates,

        @Key(
                name = "edge_based",
                description = "Whether an objective is solved for the flow on each link, and not on each path.")
        boolean edgeBased,

        @Key(name = "balance_points", description = "The convex cost of a link, as points of utilisation and cost.")
        CostCurve balanceCurve,

        @Key(
                name = "discount",
                defaultNumber = 0.5,
                description = "What ds-te multiplies the cost of a path in use by.")
        double discount,

        @Key(
                name = "batch",
                min = MILLISECOND,
                max = 2 * SECOND,
                defaultNumber = 100 * MILLISECOND,
                description = "For how long the server gathers requests before it places them.")
        long batchMicros,

        @Key(
                name = "shorten_share",
                defaultNumber = 0.2,
                description =
                        "The share of the traffic that one round of min-max may move to shorter paths; 0 for none.")
        double shortenShare,

        @Key(
                name = "max_changes",
                max = 1e6,
                description = "The most links whose metrics the method metrics may change.")
        @Nullable
        Integer maxMetricChanges) {}
