package biplane.model.settings;

import java.util.List;

/** How the link controllers price their links and apply thresholds (Bagula 2002, chapters 3 and 4). */
@Section(name = "core")
public record CoreSettings(
        @Key(name = "link_cost", defaultName = "queue", description = "What a link controller charges at a load.")
        BuiltInOrPlugin<LinkCostFunction> linkCost,

        @Key(name = "cost_power", max = 10, defaultNumber = 1, description = "The exponent of that cost.")
        double costPower,

        @Key(
                name = "path_cost",
                defaultName = "sum",
                description = "Whether a probe sums the costs, or keeps the highest.")
        PathAggregation pathCost,

        @Key(
                name = "regime",
                defaultName = "none",
                description = "What happens to a link at its threshold: nothing, dli or dtr.")
        ThresholdRegime regime,

        @Key(name = "excess_power", max = 10, defaultNumber = 1, description = "The exponent of the surcharge of dtr.")
        double excessPower,

        @Key(name = "path_thresholds", min = 0.01, description = "Thresholds for each demand's ranked paths, one each.")
        List<Double> pathThresholds,

        @Key(name = "marking", defaultName = "best-to-highest", description = "Which of those the best path gets.")
        ThresholdMarking marking,

        @Key(
                name = "service",
                defaultName = "differentiated",
                description =
                        "Whether a link takes the lowest threshold of its paths and classes, or is shared out among them.")
        ThresholdService service) {

    public CoreSettings {
        pathThresholds = List.copyOf(pathThresholds);
    }

    /** Returns the built-in cost model, whose link cost is the default one if a plug-in is named. */
    public CostModel costs() {
        return new CostModel(linkCost.builtIn(), costPower, pathCost);
    }
}
