package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.emulator.result.DemandPaths;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.runner.DemandAmendments;
import biplane.emulator.runner.ScenarioAmendment;
import biplane.emulator.sim.Simulation;
import biplane.model.Demand;
import biplane.model.event.Event;
import biplane.model.event.LinkDown;
import biplane.model.event.Reoptimize;
import biplane.model.event.ScaleTraffic;
import biplane.model.scenario.Scenario;
import biplane.proto.RoundDecision;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScenarioAmendmentTest {
    private static TestNetwork triangle() {
        return TestNetwork.of("A-B 100", "B-C 100", "A-C 100")
                .demand("A C", 60)
                .at(1, new ScaleTraffic(0.5))
                .teServer(30, 1.02);
    }

    @Test
    void anAmendedRunEndsAsItsSavedScenarioDoes() {
        var net = triangle().runTo(3);
        net.amend(DemandAmendments.add(net.scenario(10), new Demand("new", 1, 0, 20), 3_200_000));
        net.amend(new ScenarioAmendment.EventAmendment(new Event(4_200_000, new LinkDown(List.of(4)))));
        net.runTo(6).amend(DemandAmendments.stop(net.scenario(10), 0, 6_200_000));
        EmulationResult steered = net.runTo(10).result();

        Scenario saved = net.scenario(10)
                .withDemands(steered.scenario().demands())
                .withEvents(steered.scenario().events());
        EmulationResult again = new Simulation(saved).run(RunWatcher.NONE);

        assertThat(steered.demands()).extracting(DemandPaths::mbps).containsExactly(0.0, 20.0);
        assertThat(steered.recoveries()).hasSize(2).isEqualTo(again.recoveries());
        assertThat(steered.samples()).isEqualTo(again.samples());
    }

    @Test
    void aDemandThatIsRemovedBeforeItsStartNeverSends() {
        var net = TestNetwork.of("A-B 100").demand("A B", 10, 5, 9).runTo(2);

        net.amend(DemandAmendments.stop(net.scenario(10), 0, 2_200_000));

        assertThat(net.runTo(10).totals().offeredMbit()).isZero();
    }

    @Test
    void theServerOptimisesWhenItIsAsked() {
        var net = triangle().at(3, new Reoptimize()).runTo(6);

        assertThat(net.decisions()).extracting(RoundDecision::getTrigger).containsExactly("request");
        assertThat(net.peak()).isCloseTo(0.15, withinPercentage(1));
    }

    @Test
    void inFullDetailTheOptimumFollowsTrafficAndFailures() {
        List<RunSnapshot> snapshots = new ArrayList<>();

        new Simulation(triangle().linkDown(2, "A B").scenario(3), ObservationDetail.FULL).run(new RunWatcher() {
            @Override
            public void onSample(RunSnapshot snapshot) {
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
