package biplane.model.settings;

import static biplane.model.Units.HOUR;
import static biplane.model.Units.MILLISECOND;
import static biplane.model.Units.SECOND;
import static biplane.model.scenario.Scenario.MAX_DURATION_MICROS;

import org.jspecify.annotations.Nullable;

/**
 * How the edge controllers place, probe, balance and hash the traffic of their tunnels.
 *
 * <p>A key that needs more data from probes also belongs in {@link Settings#needsDetailedProbes}, and one that affects
 * precomputed paths in the edge's {@code PrecomputedPathSets}.
 */
@Section(name = "edge", shorthand = "balancer")
public record EdgeSettings(
        @Key(
                name = "balancer",
                defaultName = "fld-increase",
                description = "How the edges split a demand over its paths, or none.")
        String balancer,

        @Key(
                name = "threshold",
                min = 0.01,
                defaultNumber = 0.8,
                description = "The utilisation above which a path is congested.")
        double threshold,

        @Key(
                name = "probe_interval",
                min = 10 * MILLISECOND,
                max = MAX_DURATION_MICROS,
                defaultNumber = SECOND,
                description = "The time between probes of a path.")
        long probeIntervalMicros,

        @Key(
                name = "margin",
                defaultNumber = 0.02,
                description = "How far past a plan's peak a path must be before an edge departs from the plan.")
        double margin,

        @Key(
                name = "beta",
                max = 100,
                defaultNumber = 1,
                description = "The power of path cost by which wtd shares traffic.")
        double beta,

        @Key(
                name = "max_paths",
                min = 1,
                max = 64,
                defaultNumber = 4,
                description = "The most paths to which an edge grows a demand's set.")
        int maxPaths,

        @Key(
                name = "release_after",
                min = 10 * MILLISECOND,
                max = MAX_DURATION_MICROS,
                defaultNumber = 10 * SECOND,
                description = "How long a path that an edge added may stay idle.")
        long releaseAfterMicros,

        @Key(name = "placement", defaultName = "cspf", description = "How a head end finds routes for a reservation.")
        PlacementRule placement,

        @Key(
                name = "hst_paths",
                min = 1,
                max = 64,
                defaultNumber = 3,
                description = "How many paths a head end's HST shares a request among.")
        int hstPaths,

        @Key(
                name = "back_off",
                max = 200 * MILLISECOND,
                description =
                        "The mean wait after a first refusal: by default 20ms for a strict demand, and none for another.")
        @Nullable
        Long backOffMicros,

        @Key(
                name = "path_set",
                description = "How an edge finds paths: generated on congestion, unless they are needed in advance.")
        @Nullable
        PathSetAlgorithm pathSet,

        @Key(
                name = "ranking",
                defaultName = "g1",
                description = "The order in which paths become active and get thresholds.")
        PathRanking ranking,

        @Key(
                name = "length_power",
                max = 10,
                defaultNumber = 1,
                description = "The power of hop count in the rankings g1 and g2.")
        double lengthPower,

        @Key(
                name = "activation",
                description = "When a backup becomes active: by default, when any active path is congested.")
        @Nullable
        PathActivation activation,

        @Key(name = "active", min = 1, max = 64, description = "How many paths static activation uses: all by default.")
        @Nullable
        Integer activePaths,

        @Key(name = "dynamic_beta", description = "Whether edge.beta falls as the load rises.")
        boolean dynamicBeta,

        @Key(
                name = "min_probe_interval",
                min = 10 * MILLISECOND,
                max = HOUR,
                description = "What the probe interval shortens to as the load nears the threshold.")
        @Nullable
        Long minProbeIntervalMicros,

        @Key(
                name = "fast_above",
                min = 0.01,
                max = 10,
                defaultNumber = 0.9,
                description = "The utilisation above which feedback asks for a fast decrease.")
        double fastAbove,

        @Key(name = "hashing", defaultName = "hash-threshold", description = "How an ingress puts flows on paths.")
        HashingScheme hashing,

        @Key(
                name = "full_statistics",
                description = "Whether every probe also gathers free bandwidth, interference and drops.")
        boolean fullStatistics) {}
