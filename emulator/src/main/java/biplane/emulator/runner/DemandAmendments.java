package biplane.emulator.runner;

import biplane.formats.InputException;
import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.event.EventTimeline;
import biplane.model.event.ScaleTraffic;
import biplane.model.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;

/**
 * Builds the amendments that add a demand to a running scenario or stop one. Both are expressed as start and stop
 * times, so that the amended scenario can be saved and run again.
 */
public final class DemandAmendments {
    private DemandAmendments() {}

    /**
     * Returns an amendment that adds a demand at its stated rate. A {@code scale} event also multiplies demands that
     * start after it, so the stored rate is divided by the scaling that precedes the start.
     */
    public static ScenarioAmendment.DemandAmendment add(Scenario scenario, Demand demand, long atMicros) {
        if (scenario.demands().stream().anyMatch(other -> other.id().equals(demand.id()))) {
            throw new InputException("the demand id '" + demand.id() + "' is taken; give another id");
        }
        long startMicros = Math.max(atMicros, demand.timing().startMicros());
        if (demand.timing().stopMicros() <= startMicros) {
            throw new InputException("the demand's stop has passed, because the run is at " + Units.seconds(atMicros)
                    + " s; give a later stop");
        }
        List<Event> steps = new ArrayList<>();
        new EventTimeline(scenario).advanceTo(startMicros, steps::add);
        double scale = steps.stream()
                .mapToDouble(step -> step.action() instanceof ScaleTraffic by && by.covers(demand) ? by.factor() : 1)
                .reduce(1, (a, b) -> a * b);
        if (scale == 0) {
            throw new InputException(
                    "a scale event has multiplied this traffic by 0, so the demand could never send; start a new run");
        }
        Demand timed =
                between(demand.scaled(1 / scale), startMicros, demand.timing().stopMicros());
        return new ScenarioAmendment.DemandAmendment(
                atMicros, scenario.demands().size(), timed);
    }

    /**
     * Returns an amendment that stops a demand at the given time. A demand that has not started by then is given a rate
     * of 0, so it never sends.
     */
    public static ScenarioAmendment.DemandAmendment stop(Scenario scenario, int index, long atMicros) {
        Demand demand = scenario.demands().get(index);
        long startMicros = demand.timing().startMicros();
        if (demand.timing().stopMicros() <= atMicros || demand.mbps() == 0) {
            throw new InputException("the demand '" + demand.id() + "' has stopped already");
        }
        Demand stopped = startMicros < atMicros ? between(demand, startMicros, atMicros) : demand.scaled(0);
        return new ScenarioAmendment.DemandAmendment(atMicros, index, stopped);
    }

    private static Demand between(Demand demand, long startMicros, long stopMicros) {
        return demand.withTiming(new Demand.Timing(
                startMicros,
                stopMicros,
                demand.timing().series(),
                demand.timing().connections()));
    }
}
