package biplane.model.settings;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The weight of each {@link ObjectiveCriterion} in the objective of the {@code hybrid} method, which minimises their
 * weighted sum (Mitchell 2004, §11).
 */
@Section(name = "hybrid")
public record HybridSettings(
        @Key(name = "cost", max = 1e9, description = "The weight of 'cost' in the hybrid method.") @Nullable
        Double cost,

        @Key(name = "delay", max = 1e9, description = "The weight of 'delay' in the hybrid method.") @Nullable
        Double delay,

        @Key(name = "usage", max = 1e9, description = "The weight of 'usage' in the hybrid method.") @Nullable
        Double usage,

        @Key(name = "average", max = 1e9, description = "The weight of 'average' in the hybrid method.") @Nullable
        Double average,

        @Key(name = "peak", max = 1e9, description = "The weight of 'peak' in the hybrid method.") @Nullable
        Double peak,

        @Key(name = "balance", max = 1e9, description = "The weight of 'balance' in the hybrid method.") @Nullable
        Double balance,

        @Key(name = "paths", max = 1e9, description = "The weight of 'paths' in the hybrid method.") @Nullable
        Double paths) {

    /** Returns the weights above 0. If no weight is given, cost, average and balance count equally. */
    public Map<ObjectiveCriterion, Double> weights() {
        Map<ObjectiveCriterion, Double> weights = new EnumMap<>(ObjectiveCriterion.class);
        weights.put(ObjectiveCriterion.COST, cost);
        weights.put(ObjectiveCriterion.DELAY, delay);
        weights.put(ObjectiveCriterion.USAGE, usage);
        weights.put(ObjectiveCriterion.AVERAGE, average);
        weights.put(ObjectiveCriterion.PEAK, peak);
        weights.put(ObjectiveCriterion.BALANCE, balance);
        weights.put(ObjectiveCriterion.PATHS, paths);
        weights.values().removeIf(Objects::isNull);
        if (weights.isEmpty()) {
            Stream.of(ObjectiveCriterion.COST, ObjectiveCriterion.AVERAGE, ObjectiveCriterion.BALANCE)
                    .forEach(criterion -> weights.put(criterion, 1.0));
        }
        weights.values().removeIf(weight -> weight == 0);
        return weights;
    }
}
