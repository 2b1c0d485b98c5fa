package biplane.console.history;

import static biplane.model.Units.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import biplane.console.Cli;
import biplane.console.ConsoleFixtures;
import biplane.emulator.result.NetworkSample;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.sim.Simulation;
import biplane.model.Route;
import biplane.model.scenario.Scenario;
import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryRecorderTest {
    private final Scenario scenario = ConsoleFixtures.scenario(Cli.TRIANGLE + """
            duration: 12s
            events:
              - {at: 2500ms, do: link-down, link: [A, C]}
              - {at: 6s, do: router-down, router: B, for: 3500ms}
              - {at: 7500ms, do: te-down}
            """);
    private final HistoryRecorder recorder = new HistoryRecorder(scenario);
    private final RunSnapshot end =
            new Simulation(scenario, ObservationDetail.FULL).run(recorder).end();

    @Test
    void tellsThePathsOfAnyPastSecond() {
        assertThat(routesAt(2)).containsExactly(route("ac"));
        assertThat(routesAt(5)).containsExactly(route("ab", "bc"));
        assertThat(routesAt(8)).isEmpty();
        assertThat(recorder.fullRoutingAt(0)).isEmpty();
    }

    @Test
    void framesKnowWhatIsDown() {
        List<HistoryFrame> frames = recorder.history().frames();

        assertThat(frames.stream().map(frame -> frame.routersDown().size()))
                .containsExactly(0, 0, 0, 0, 0, 0, 1, 1, 1, 0, 0, 0);
        assertThat(frames.stream().filter(HistoryFrame::serverDown)).hasSize(5);
    }

    @Test
    void aDayIsDownsampledToAnHoursFramesAndAnUnchangedDemandIsStoredOnce() {
        var day = new HistoryRecorder(scenario);
        for (long second = 1; second <= 86_400; second++) {
            day.onSample(ConsoleFixtures.snapshotAt(second, end));
        }

        NetworkHistory history = day.history();
        assertThat(history.frames()).hasSizeBetween(1_800, 3_600);
        assertThat(history.frames().stream().map(HistoryFrame::sample).map(NetworkSample::atMicros))
                .startsWith(SECOND)
                .endsWith(86_400 * SECOND);
        assertThat(history.routings().stream().mapToInt(RoutingDelta::size).sum())
                .isOne();
    }

    private List<Route> routesAt(int second) {
        return recorder.fullRoutingAt(second * SECOND).orElseThrow().changes().get(0).lsps().stream()
                .map(RecordedDemand.RecordedLsp::route)
                .toList();
    }

    private Route route(String... links) {
        return Route.of(List.of(links).stream()
                .map(id -> scenario.network().findLink(id).orElseThrow())
                .toList());
    }
}
