package biplane.routing;

import biplane.model.Units;
import biplane.model.settings.FlowDeviationMove;
import biplane.model.settings.IncrementRule;
import biplane.model.settings.LinkCostFunction;
import biplane.model.settings.ObjectiveCriterion;
import biplane.model.settings.PathActivation;
import biplane.model.settings.PathAggregation;
import biplane.model.settings.PathRanking;
import biplane.model.settings.PathSetAlgorithm;
import biplane.model.settings.Settings;
import biplane.model.settings.ThresholdMarking;
import biplane.model.settings.ThresholdRegime;
import biplane.model.settings.ThresholdService;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** The options of the methods, each at its default until a test sets it. */
public final class PlanningFixture {
    public long timeLimitMicros = Units.NEVER;
    private Settings settings = Settings.DEFAULT;

    public static PlanningFixture with(Consumer<PlanningFixture> change) {
        var options = new PlanningFixture();
        change.accept(options);
        return options;
    }

    /** Sets a scenario key to a value of its Java type. */
    public PlanningFixture set(String key, Object value) {
        settings = settings.with(key, value);
        return this;
    }

    public PlanningFixture weights(Map<ObjectiveCriterion, Double> weights) {
        weights.forEach((criterion, weight) -> set("hybrid." + criterion.name().toLowerCase(Locale.ROOT), weight));
        return this;
    }

    public PlanningFixture pathSets(
            PathSetAlgorithm algorithm,
            PathRanking ranking,
            double lengthPower,
            PathActivation activation,
            Integer active,
            long seed) {
        return set("incremental.path_set", algorithm)
                .set("incremental.ranking", ranking)
                .set("incremental.length_power", lengthPower)
                .set("incremental.activation", activation)
                .set("incremental.active", active)
                .set("incremental.seed", seed);
    }

    public PlanningFixture loading(
            IncrementRule increment, double multiplier, FlowDeviationMove move, double beta, boolean dynamicBeta) {
        return set("incremental.increment", increment)
                .set("incremental.multiplier", multiplier)
                .set("incremental.move", move)
                .set("incremental.beta", beta)
                .set("incremental.dynamic_beta", dynamicBeta);
    }

    public PlanningFixture costs(LinkCostFunction link, double power, PathAggregation path) {
        return set("incremental.link_cost", link)
                .set("incremental.cost_power", power)
                .set("incremental.path_cost", path);
    }

    public PlanningFixture thresholds(
            ThresholdRegime regime,
            double level,
            double power,
            List<Double> ofPaths,
            ThresholdMarking marking,
            ThresholdService service) {
        return set("incremental.regime", regime)
                .set("incremental.threshold", level)
                .set("incremental.excess_power", power)
                .set("incremental.path_thresholds", ofPaths)
                .set("incremental.marking", marking)
                .set("incremental.service", service);
    }

    public Problem applyTo(Problem problem) {
        return new Problem(problem.network(), problem.demands(), settings.with("te.gap", problem.gap()))
                .withTimeLimit(timeLimitMicros)
                .withDownLinks(problem.downLinks());
    }
}
