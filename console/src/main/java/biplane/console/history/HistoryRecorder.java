package biplane.console.history;

import biplane.emulator.result.DemandPaths;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.result.RunWatcher;
import biplane.model.Network;
import biplane.model.event.EventTimeline;
import biplane.model.scenario.Scenario;
import java.util.List;
import java.util.Optional;

/** Records the history of a run in bounded memory, however long the run lasts. This class is not thread-safe. */
public final class HistoryRecorder implements RunWatcher {
    /** Enough for an hour at one frame a second. A longer run is downsampled. */
    private static final int MAX_MOMENTS = 3_600;

    private static final int MAX_LINK_LOADS = 500_000;

    private final DownsampledSeries<HistoryFrame> frames = new DownsampledSeries<>(
            MAX_MOMENTS, MAX_LINK_LOADS, frame -> frame.links().size(), (earlier, later) -> later);
    private final DownsampledSeries<RoutingDelta> routings = new DownsampledSeries<>(
            MAX_MOMENTS, NetworkHistory.MAX_DEMAND_CHANGES, RoutingDelta::size, RoutingDelta::followedBy);
    private final Network network;
    private EventTimeline timeline;

    private List<RecordedDemand> recorded = List.of();
    private long lastRoutingMicros = Long.MAX_VALUE;

    public HistoryRecorder(Scenario scenario) {
        network = scenario.network();
        timeline = new EventTimeline(scenario);
    }

    @Override
    public void onAmendment(Scenario amended) {
        timeline = new EventTimeline(amended);
    }

    @Override
    public void onSample(RunSnapshot snapshot) {
        var unused = record(snapshot);
    }

    /** Adds a snapshot to the history, and returns only the part that was added. */
    public NetworkHistory record(RunSnapshot snapshot) {
        // A snapshot is taken just before any event that has the same time, so those events are not applied yet.
        timeline.advanceTo(snapshot.sample().atMicros() - 1);
        HistoryFrame frame = HistoryFrame.of(snapshot, network, timeline.faults());
        frames.add(frame);
        Optional<RoutingDelta> routing = snapshot.routing()
                .map(pathsByDemand ->
                        recordRouting(pathsByDemand, snapshot.sample().atMicros()));
        return new NetworkHistory(List.of(frame), routing.stream().toList());
    }

    public NetworkHistory history() {
        return new NetworkHistory(frames.items(), routings.items());
    }

    /**
     * Returns the latest recorded routing at or before the given time, with every demand in it and not only those that
     * changed.
     */
    public Optional<RoutingDelta> fullRoutingAt(long micros) {
        if (micros >= lastRoutingMicros) {
            return Optional.of(
                    RoutingDelta.between(List.of(), recorded, new HistoryMoment.RunMoment(lastRoutingMicros)));
        }
        return routings.items().stream()
                .takeWhile(
                        routing -> routing.moment() instanceof HistoryMoment.RunMoment time && time.micros() <= micros)
                .reduce(RoutingDelta::followedBy);
    }

    private RoutingDelta recordRouting(List<DemandPaths> pathsByDemand, long atMicros) {
        List<RecordedDemand> earlier = recorded;
        recorded = pathsByDemand.stream().map(RecordedDemand::of).toList();
        lastRoutingMicros = atMicros;
        RoutingDelta routing = RoutingDelta.between(earlier, recorded, new HistoryMoment.RunMoment(atMicros));
        routings.add(routing);
        return routing;
    }
}
