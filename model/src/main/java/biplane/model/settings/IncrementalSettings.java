package biplane.model.settings;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options of the incremental planners, such as flow deviation, which load each demand onto its paths a fraction at
 * a time (Bagula 2002, chapters 2 and 3). The enum of each option explains its values.
 *
 * @param seed fixes the order of neighbours under {@code ksp-random}. It is not a key of this section, but a copy of
 *     the scenario's seed.
 */
@Section(name = "incremental")
public record IncrementalSettings(
        @Key(
                name = "path_set",
                description = "How each demand's paths are found: disjoint for wtd, and otherwise generated.")
        @Nullable
        PathSetAlgorithm pathSet,

        @Key(
                name = "ranking",
                defaultName = "g1",
                description = "The order in which paths become active and are marked.")
        PathRanking ranking,

        @Key(
                name = "length_power",
                max = 10,
                defaultNumber = 1,
                description = "The power of hop count in the rankings g1 and g2.")
        double lengthPower,

        @Key(name = "activation", defaultName = "static", description = "When a backup path becomes active.")
        PathActivation activation,

        @Key(
                name = "active",
                min = 1,
                max = 1000,
                description = "How many paths are active at first: all under static activation, and otherwise one.")
        @Nullable
        Integer activePaths,

        @Key(name = "increment", defaultName = "fixed", description = "How the size of each increment is chosen.")
        IncrementRule increment,

        @Key(
                name = "multiplier",
                min = 0.001,
                defaultNumber = 0.1,
                description = "The share of a demand in a fixed increment.")
        double multiplier,

        @Key(
                name = "move",
                defaultName = "increase",
                description = "Whether traffic moves to the cheapest path, or from the dearest.")
        FlowDeviationMove move,

        @Key(
                name = "beta",
                max = 50,
                defaultNumber = 1,
                description = "The power of path cost by which wtd shares an increment.")
        double beta,

        @Key(name = "dynamic_beta", description = "Whether that power falls as the load rises.")
        boolean dynamicBeta,

        @Key(name = "link_cost", defaultName = "queue", description = "What a link costs at a load.")
        LinkCostFunction linkCost,

        @Key(name = "cost_power", max = 10, defaultNumber = 1, description = "The exponent of the link cost.")
        double costPower,

        @Key(
                name = "path_cost",
                defaultName = "sum",
                description = "Whether a path costs the sum of its links, or its dearest.")
        PathAggregation pathCost,

        @Key(name = "regime", defaultName = "none", description = "What happens to a link at its threshold.")
        ThresholdRegime regime,

        @Key(
                name = "threshold",
                min = 0.01,
                defaultNumber = 0.8,
                description = "The threshold of a link that has none of its own.")
        double threshold,

        @Key(
                name = "excess_power",
                max = 10,
                defaultNumber = 1,
                description = "The exponent of the surcharge of dtr and the resizing of dcr.")
        double excessPower,

        @Key(name = "path_thresholds", min = 0.01, description = "Thresholds for each demand's paths, one each.")
        List<Double> pathThresholds,

        @Key(
                name = "marking",
                defaultName = "best-to-highest",
                description = "Which of those thresholds the best path gets.")
        ThresholdMarking marking,

        @Key(
                name = "service",
                defaultName = "differentiated",
                description = "Whether a link takes the lowest threshold of its paths, or is shared out among them.")
        ThresholdService service,

        long seed) {

    public IncrementalSettings {
        pathThresholds = List.copyOf(pathThresholds);
    }

    public CostModel costs() {
        return new CostModel(linkCost, costPower, pathCost);
    }
}
