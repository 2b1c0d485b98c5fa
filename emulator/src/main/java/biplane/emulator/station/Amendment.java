package biplane.emulator.station;

import biplane.model.Demand;
import biplane.model.event.Event;
import biplane.model.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A change to a scenario while it runs. The run goes on as if the scenario had said so from the start. */
public sealed interface Amendment {
    Scenario applyTo(Scenario scenario);

    /** One more event. */
    record NewEvent(Event event) implements Amendment {
        @Override
        public Scenario applyTo(Scenario scenario) {
            return scenario.withEvents(
                    Stream.concat(scenario.events().stream(), Stream.of(event)).toList());
        }
    }

    /**
     * A demand that differs from the one at its index only from a given time on. The index after the last adds one.
     */
    record NewTimetable(long atMicros, int index, Demand demand) implements Amendment {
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
