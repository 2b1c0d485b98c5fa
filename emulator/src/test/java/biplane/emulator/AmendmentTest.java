package biplane.emulator;

import biplane.model.event.LinkDown;
import biplane.model.event.Reoptimize;
import biplane.model.event.ScaleTraffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.emulator.result.Carriage;
import biplane.emulator.result.Detail;
import biplane.emulator.result.Result;
import biplane.emulator.result.Snapshot;
import biplane.emulator.result.Watcher;
import biplane.emulator.sim.Simulation;
import biplane.emulator.station.Amendment;
import biplane.emulator.station.Timetables;
import biplane.model.Demand;
import biplane.model.event.Event;
import biplane.model.scenario.Scenario;
import biplane.proto.Decision;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AmendmentTest {
    private static TestNetwork triangle() {
        return TestNetwork.of("A-B 100", "B-C 100", "A-C 100")
                .demand("A C", 60)
                .at(1, new ScaleTraffic(0.5))
                .server(30, 1.02);
    }

    @Test
    void anAmendedRunEndsAsItsSavedScenarioDoes() {
        var net = triangle().runTo(3);
        net.amend(Timetables.add(net.scenario(10), new Demand("new", 1, 0, 20), 3_200_000));
        net.amend(new Amendment.NewEvent(new Event(4_200_000, new LinkDown(List.of(4)))));
        net.runTo(6).amend(Timetables.stop(net.scenario(10), 0, 6_200_000));
        Result steered = net.runTo(10).result();

        Scenario saved = net.scenario(10)
                .withDemands(steered.scenario().demands())
                .withEvents(steered.scenario().events());
        Result again = new Simulation(saved).run(Watcher.NONE);

        assertThat(steered.demands()).extracting(Carriage::mbps).containsExactly(0.0, 20.0);
        assertThat(steered.recoveries()).hasSize(2).isEqualTo(again.recoveries());
        assertThat(steered.samples()).isEqualTo(again.samples());
    }

    @Test
    void aDemandThatIsRemovedBeforeItsStartNeverSends() {
        var net = TestNetwork.of("A-B 100").demand("A B", 10, 5, 9).runTo(2);

        net.amend(Timetables.stop(net.scenario(10), 0, 2_200_000));

        assertThat(net.runTo(10).totals().offeredMbit()).isZero();
    }

    @Test
    void theServerOptimisesWhenItIsAsked() {
        var net = triangle().at(3, new Reoptimize()).runTo(6);

        assertThat(net.decisions()).extracting(Decision::getTrigger).containsExactly("request");
        assertThat(net.peak()).isCloseTo(0.15, withinPercentage(1));
    }

    @Test
    void inFullDetailTheOptimumFollowsTrafficAndFailures() {
        List<Snapshot> snapshots = new ArrayList<>();

        new Simulation(triangle().linkDown(2, "A B").scenario(3), Detail.FULL).run(new Watcher() {
            @Override
            public void sampled(Snapshot snapshot) {
                snapshots.add(snapshot);
            }
        });

        assertThat(snapshots.stream()
                        .mapToDouble(snapshot -> snapshot.optimum().orElseThrow())
                        .toArray())
                .containsExactly(new double[] {0.3, 0.15, 0.3}, within(1e-3));
        assertThat(snapshots)
                .allMatch(snapshot ->
                        snapshot.routing().orElseThrow().get(0).paths().size() == 1);
    }
}
