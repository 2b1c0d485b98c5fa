package biplane.emulator.chaos;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.ServicePolicy;
import biplane.model.scenario.Scenario;
import biplane.model.settings.KeyDefaults;
import biplane.model.settings.RecordReflection;
import biplane.model.settings.Settings;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Lists the ways to simplify a scenario by resetting a setting, or a column of its demands, to the default. */
final class DefaultResets {
    private DefaultResets() {}

    /** Returns the resets, with a whole section before its keys because some keys are valid only together. */
    static List<UnaryOperator<Scenario>> all() {
        List<UnaryOperator<Scenario>> resets = new ArrayList<>();
        for (RecordComponent part : Settings.class.getRecordComponents()) {
            Object byDefault = Objects.requireNonNull(RecordReflection.read(part, Settings.DEFAULT));
            resets.add(ofSettings(settings -> settings.with(byDefault)));
        }
        for (RecordComponent section : Settings.SECTIONS) {
            for (RecordComponent key : section.getType().getRecordComponents()) {
                resets.add(ofSettings(settings -> settings.with(Settings.keyOf(key), KeyDefaults.of(key))));
            }
        }
        for (RecordComponent part : Demand.DemandPolicy.class.getRecordComponents()) {
            resets.add(
                    ofDemands(policy -> reset(Demand.DemandPolicy.class, policy, part, Demand.DemandPolicy.DEFAULT)));
        }
        for (RecordComponent column : ServicePolicy.class.getRecordComponents()) {
            resets.add(ofDemands(policy ->
                    policy.with(reset(ServicePolicy.class, policy.service(), column, ServicePolicy.DEFAULT))));
        }
        for (RecordComponent column : Constraints.class.getRecordComponents()) {
            resets.add(ofDemands(
                    policy -> policy.with(reset(Constraints.class, policy.constraints(), column, Constraints.NONE))));
        }
        return resets;
    }

    private static UnaryOperator<Scenario> ofSettings(UnaryOperator<Settings> reset) {
        return scenario -> new Scenario(
                scenario.network(),
                scenario.demands(),
                scenario.durationMicros(),
                scenario.seed(),
                reset.apply(scenario.settings()),
                scenario.events(),
                scenario.expectations());
    }

    private static UnaryOperator<Scenario> ofDemands(UnaryOperator<Demand.DemandPolicy> reset) {
        return scenario -> scenario.withDemands(scenario.demands().stream()
                .map(demand -> demand.with(reset.apply(demand.policy())))
                .toList());
    }

    private static <R extends Record> R reset(Class<R> type, R record, RecordComponent reset, R defaults) {
        return RecordReflection.build(
                type,
                component -> RecordReflection.read(
                        component, component.getName().equals(reset.getName()) ? defaults : record));
    }
}
