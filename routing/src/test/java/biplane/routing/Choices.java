package biplane.routing;

import java.util.function.Consumer;
import biplane.model.settings.FlowDeviationMove;
import biplane.model.settings.IncrementRule;
import biplane.model.settings.LinkCostFunction;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import biplane.model.settings.ObjectiveCriterion;
import biplane.model.settings.PathActivation;
import biplane.model.settings.PathAggregation;
import biplane.model.settings.PathRanking;
import biplane.model.settings.PathSetAlgorithm;
import biplane.model.settings.Settings;
import biplane.model.settings.ThresholdMarking;
import biplane.model.settings.ThresholdRegime;
import biplane.model.settings.ThresholdService;
import biplane.model.Units;

/** The options of the methods, each at its default until a test sets it. */
public final class Choices {
    public long timeLimitMicros = Units.NEVER;
    private Settings settings = Settings.DEFAULT;

    public static Choices with(Consumer<Choices> change) {
        var choices = new Choices();
        change.accept(choices);
        return choices;
    }

    /** Sets a scenario key to a value of its Java type. */
    public Choices set(String key, Object value) {
        settings = settings.with(key, value);
        return this;
    }

    public Choices weights(Map<ObjectiveCriterion, Double> weights) {
        weights.forEach((criterion, weight) -> set("hybrid." + criterion.name().toLowerCase(Locale.ROOT), weight));
        return this;
    }

    public Choices pathSets(PathSetAlgorithm algorithm, PathRanking ranking, double lengthPower, PathActivation activation, Integer active, long seed) {
        return set("incremental.path_set", algorithm).set("incremental.ranking", ranking).set("incremental.length_power", lengthPower).set("incremental.activation", activation).set("incremental.active", active).set("incremental.seed", seed);
    }

    public Choices loading(IncrementRule increment, double multiplier, FlowDeviationMove move, double beta, boolean dynamicBeta) {
        return set("incremental.increment", increment).set("incremental.multiplier", multiplier).set("incremental.move", move).set("incremental.beta", beta).set("incremental.dynamic_beta", dynamicBeta);
    }

    public Choices costs(LinkCostFunction link, double power, PathAggregation path) {
        return set("incremental.link_cost", link).set("incremental.cost_power", power).set("incremental.path_cost", path);
    }

    public Choices thresholds(ThresholdRegime regime, double level, double power, List<Double> ofPaths, ThresholdMarking marking, ThresholdService service) {
        return set("incremental.regime", regime).set("incremental.threshold", level).set("incremental.excess_power", power).set("incremental.path_thresholds", ofPaths).set("incremental.marking", marking).set("incremental.service", service);
    }

    public Problem of(Problem problem) {
        return new Problem(problem.network(), problem.demands(), settings.with("te.gap", problem.gap()))
                .withTimeLimit(timeLimitMicros)
                .withDownLinks(problem.downLinks());
    }
}
