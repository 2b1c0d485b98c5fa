package biplane.emulator.observer;

import biplane.model.event.DisturbMessages;
import biplane.model.event.EventTimeline;
import biplane.model.event.FaultState;
import biplane.model.event.ScaleTraffic;

import biplane.model.settings.RouterSettings;

import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.event.Impairment;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The observer's own account of the events so far, and of what they let it assume. */
final class Chronicle {
    private final EventTimeline timeline;
    private final FaultState conditions;
    private final RouterSettings timers;
    private final List<ScaleTraffic> scalings = new ArrayList<>();
    private long disturbedMicros = -Units.NEVER;

    /** When the last packet that was made late has arrived. */
    private long lateUntilMicros;

    Chronicle(Scenario scenario) {
        timeline = new EventTimeline(scenario);
        conditions = new FaultState(scenario.network());
        timers = scenario.settings().routers();
    }

    void add(Event event) {
        timeline.add(event);
    }

    /** Takes the steps from before a time, and passes each on. */
    void advanceTo(long micros, Consumer<Event> steps) {
        timeline.advanceTo(micros - 1, step -> {
            disturb(step.atMicros());
            conditions.apply(step.action());
            if (step.action() instanceof ScaleTraffic scale) {
                scalings.add(scale);
            }
            if (!conditions.expectsSettled()) {
                disturbedMicros = Math.max(disturbedMicros, step.atMicros());
                steps.accept(step);
            }
        });
    }

    /** Something that is in no scenario has happened, such as the loss of a process. */
    void interrupt(long micros) {
        disturbedMicros = Math.max(disturbedMicros, micros);
    }

    FaultState conditions() {
        return conditions;
    }

    /** What the {@code scale} events so far have multiplied a demand by. */
    double scaleOf(Demand demand) {
        double product = 1;
        for (ScaleTraffic scale : scalings) {
            product *= scale.covers(demand) ? scale.factor() : 1;
        }
        return product;
    }

    /**
     * The time from which no router may have signalled, if the tables are to be in step with each other at a later one.
     * Empty if they need not be in any case: a fault is still unnoticed, or holds some router back.
     */
    OptionalLong quietSince(long arrivedByMicros) {
        long noticedBy = arrivedByMicros - Math.max(timers.deadIntervalMicros(), timers.carrierDelayMicros());
        boolean heldBack = Stream.of(Impairment.ROUTER_FREEZE, Impairment.EDGE_DOWN, Impairment.CLOCK_SKEW)
                        .anyMatch(conditions::hasAny)
                || delayMicros() > 0;
        if (heldBack || Math.max(disturbedMicros, lateUntilMicros) > noticedBy) {
            return OptionalLong.empty();
        }
        // While hellos are being lost, one end may give up an adjacency a dead interval before the other.
        return OptionalLong.of(conditions.disturbances().isEmpty() ? arrivedByMicros : noticedBy);
    }

    private void disturb(long micros) {
        if (delayMicros() > 0) {
            lateUntilMicros = Math.max(lateUntilMicros, micros + delayMicros());
        }
    }

    private long delayMicros() {
        return (long) conditions.disturbances().stream()
                .filter(disturb -> disturb.kind().delays())
                .mapToDouble(DisturbMessages::amount)
                .sum();
    }
}
