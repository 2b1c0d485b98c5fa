package biplane.emulator.runner;

import biplane.model.Demand;
import biplane.model.event.Event;
import biplane.model.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A change to a scenario while it runs. The run continues as if the scenario had included the change from the start.
 */
public sealed interface ScenarioAmendment {
    Scenario applyTo(Scenario scenario);

    /** Adds an event to the scenario. */
    record EventAmendment(Event event) implements ScenarioAmendment {
        @Override
        public Scenario applyTo(Scenario scenario) {
            return scenario.withEvents(
                    Stream.concat(scenario.events().stream(), Stream.of(event)).toList());
        }
    }

    /**
     * Replaces the demand at an index with a demand that differs from it only from the given time on. An index equal to
     * the number of demands appends a new demand.
     */
    record DemandAmendment(long atMicros, int index, Demand demand) implements ScenarioAmendment {
        @Override
        public Scenario applyTo(Scenario scenario) {
            List<Demand> demands = new ArrayList<>(scenario.demands());
            if (index == demands.size()) {
                demands.add(demand);
            } else {
                demands.set(index, demand);
            }
            return scenario.withDemands(demands);
        }
    }
}
