package biplane.console.history;

import biplane.model.event.EventTimeline;
import biplane.model.event.FaultState;

import biplane.emulator.result.Carriage;
import biplane.emulator.result.Snapshot;
import biplane.emulator.result.Watcher;
import biplane.model.Network;
import biplane.model.scenario.Scenario;
import java.util.List;
import java.util.Optional;

/** Keeps the history of a run, in memory that does not grow with the run's length. It is not thread-safe. */
public final class Recorder implements Watcher {
    /** An hour, second by second. */
    private static final int MOST_MOMENTS = 3_600;

    private static final int MOST_LINK_LOADS = 500_000;

    private final Thinned<Frame> frames =
            new Thinned<>(MOST_MOMENTS, MOST_LINK_LOADS, frame -> frame.links().size(), (earlier, later) -> later);
    private final Thinned<Routing> routings =
            new Thinned<>(MOST_MOMENTS, History.MOST_CHANGES, Routing::size, Routing::followedBy);
    private final Network network;
    private EventTimeline timeline;
    private FaultState conditions;
    private List<Carried> carried = List.of();
    private long routedAtMicros = Long.MAX_VALUE;

    public Recorder(Scenario scenario) {
        network = scenario.network();
        timeline = new EventTimeline(scenario);
        conditions = new FaultState(network);
    }

    @Override
    public void amended(Scenario amended) {
        timeline = new EventTimeline(amended);
        conditions = new FaultState(network);
    }

    @Override
    public void sampled(Snapshot snapshot) {
        var unused = record(snapshot);
    }

    /** Returns what the snapshot adds to the history. */
    public History record(Snapshot snapshot) {
        // A snapshot is taken just before any event of its own time.
        timeline.advanceTo(snapshot.sample().atMicros() - 1, step -> conditions.apply(step.action()));
        Frame frame = Frame.of(snapshot, network, conditions);
        frames.add(frame);
        Optional<Routing> routing = snapshot.routing()
                .map(carriages -> reroute(carriages, snapshot.sample().atMicros()));
        return new History(List.of(frame), routing.stream().toList());
    }

    public History history() {
        return new History(frames.items(), routings.items());
    }

    /** The last routing kept from a time or before it, with every demand in it. */
    public Optional<Routing> wholeRoutingAt(long micros) {
        if (micros >= routedAtMicros) {
            return Optional.of(Routing.between(List.of(), carried, new Moment.Time(routedAtMicros)));
        }
        return routings.items().stream()
                .takeWhile(routing -> routing.moment() instanceof Moment.Time time && time.micros() <= micros)
                .reduce(Routing::followedBy);
    }

    private Routing reroute(List<Carriage> carriages, long atMicros) {
        List<Carried> earlier = carried;
        carried = carriages.stream().map(Carried::of).toList();
        routedAtMicros = atMicros;
        Routing routing = Routing.between(earlier, carried, new Moment.Time(atMicros));
        routings.add(routing);
        return routing;
    }
}
