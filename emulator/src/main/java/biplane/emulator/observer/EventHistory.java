package biplane.emulator.observer;

import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.event.DisturbMessages;
import biplane.model.event.Event;
import biplane.model.event.EventTimeline;
import biplane.model.event.FaultState;
import biplane.model.event.Impairment;
import biplane.model.event.ScaleTraffic;
import biplane.model.scenario.Scenario;
import biplane.model.settings.RouterSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The observer's own record of the scenario's events so far. It tells the checks which faults are active, how demands
 * have been scaled, and whether the routers have had time to converge.
 */
final class EventHistory {
    private final EventTimeline timeline;
    private final FaultState faults;
    private final RouterSettings timers;
    private final List<ScaleTraffic> scalings = new ArrayList<>();
    private long lastDisruptionMicros = -Units.NEVER;

    /** The time by which the last packet delayed by a fault will have arrived. */
    private long lateUntilMicros;

    private long delayBeforeStepMicros;

    EventHistory(Scenario scenario) {
        timeline = new EventTimeline(scenario);
        faults = timeline.faults();
        timers = scenario.settings().routers();
    }

    void add(Event event) {
        timeline.add(event);
    }

    /**
     * Applies the timeline's steps that fall before a time, and passes each step except {@code expect-settled} to the
     * consumer.
     */
    void advanceTo(long micros, Consumer<Event> steps) {
        timeline.advanceTo(micros - 1, step -> {
            extendLateArrivals(step.atMicros());
            if (step.action() instanceof ScaleTraffic scale) {
                scalings.add(scale);
            }
            if (!faults.expectsSettled()) {
                lastDisruptionMicros = Math.max(lastDisruptionMicros, step.atMicros());
                steps.accept(step);
            }
        });
    }

    /** Records a disruption that is not in the scenario, such as the loss of a worker process. */
    void recordDisruption(long micros) {
        lastDisruptionMicros = Math.max(lastDisruptionMicros, micros);
    }

    /**
     * Returns whether nothing has happened after a time, and no fault is in effect but the outright failure of a link, a
     * router or the TE server, a changed metric or an overload bit.
     */
    boolean isUndisturbedSince(long micros) {
        return lastDisruptionMicros <= micros
                && faults.disturbances().isEmpty()
                && Stream.of(Impairment.values())
                        .filter(kind -> kind != Impairment.OVERLOAD)
                        .noneMatch(faults::hasAny);
    }

    FaultState faults() {
        return faults;
    }

    /** Returns the factor by which the {@code scale} events so far have multiplied a demand. */
    double scaleOf(Demand demand) {
        double product = 1;
        for (ScaleTraffic scale : scalings) {
            product *= scale.covers(demand) ? scale.factor() : 1;
        }
        return product;
    }

    /**
     * Returns the time after which no router may have signalled, if the routers' tables are to be checked against each
     * other. Returns empty if the tables may disagree in any case, because a fault may still be undetected or is
     * holding up a router.
     *
     * @param arrivedByMicros messages sent up to this time are known to have arrived
     */
    OptionalLong quietSince(long arrivedByMicros) {
        long detectedByMicros = arrivedByMicros - Math.max(timers.deadIntervalMicros(), timers.carrierDelayMicros());
        boolean mayHoldStaleState = Stream.of(Impairment.ROUTER_FREEZE, Impairment.EDGE_DOWN, Impairment.CLOCK_SKEW)
                        .anyMatch(faults::hasAny)
                || injectedDelayMicros() > 0;
        if (mayHoldStaleState || Math.max(lastDisruptionMicros, lateUntilMicros) > detectedByMicros) {
            return OptionalLong.empty();
        }
        // While hellos are being lost, one end of a link may drop the adjacency a dead interval before the other end
        // does.
        return OptionalLong.of(faults.disturbances().isEmpty() ? arrivedByMicros : detectedByMicros);
    }

    /** Allows for the packets that were sent just before a step, under the delay that applied until then. */
    private void extendLateArrivals(long micros) {
        if (delayBeforeStepMicros > 0) {
            lateUntilMicros = Math.max(lateUntilMicros, micros + delayBeforeStepMicros);
        }
        delayBeforeStepMicros = injectedDelayMicros();
    }

    private long injectedDelayMicros() {
        return (long) faults.disturbances().stream()
                .filter(disturb -> disturb.kind().delays())
                .mapToDouble(DisturbMessages::amount)
                .sum();
    }
}
