package biplane.model.scenario;

import biplane.model.Demand;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.event.ScaleTraffic;
import biplane.model.event.Temporary;
import biplane.model.settings.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Everything that determines a run: the network, its traffic, the settings, the events and the seed.
 *
 * @param demands already scaled, in the order of their file
 * @param events in order of time
 */
public record Scenario(
        Network network,
        List<Demand> demands,
        long durationMicros,
        long seed,
        Settings settings,
        List<Event> events,
        List<Expectation> expectations) {
    public static final long DEFAULT_DURATION_MICROS = 60 * Units.SECOND;
    public static final long DEFAULT_SEED = 1;

    /** The longest run, 30 days. The limit exists because a run keeps a sample for each second. */
    public static final long MAX_DURATION_MICROS = 30 * 24 * Units.HOUR;

    public Scenario {
        demands = List.copyOf(demands);
        events = events.stream()
                .sorted(Comparator.comparingLong(Event::atMicros))
                .toList();
        expectations = List.copyOf(expectations);
    }

    public Scenario withDemands(List<Demand> newDemands) {
        return new Scenario(network, newDemands, durationMicros, seed, settings, events, expectations);
    }

    public Scenario withSeed(long newSeed) {
        return new Scenario(network, demands, durationMicros, newSeed, settings, events, expectations);
    }

    public Scenario withEvents(List<Event> newEvents) {
        return new Scenario(network, demands, durationMicros, seed, settings, newEvents, expectations);
    }

    /** Returns an upper bound on the factor by which the {@code scale} events ever multiply any demand. */
    public double maxScale() {
        record Surge(long endMicros, double factor) {}
        double permanent = 1;
        double max = 1;
        List<Surge> surges = new ArrayList<>();
        for (Event event : events) {
            surges.removeIf(surge -> surge.endMicros() < event.atMicros());
            if (event.action() instanceof ScaleTraffic scale) {
                permanent *= scale.from() == null && scale.to() == null ? scale.factor() : Math.max(1, scale.factor());
            } else if (event.action() instanceof Temporary temporary
                    && temporary.action() instanceof ScaleTraffic scale) {
                surges.add(new Surge(event.atMicros() + temporary.forMicros(), Math.max(1, scale.factor())));
            }
            max = Math.max(max, surges.stream().mapToDouble(Surge::factor).reduce(permanent, (a, b) -> a * b));
        }
        return max;
    }
}
