package biplane.emulator.sim;

import biplane.model.event.DisturbMessages;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.TestNetwork;
import biplane.emulator.result.Execution;
import biplane.emulator.result.Result;
import biplane.emulator.result.Sample;
import biplane.emulator.result.Snapshot;
import biplane.emulator.result.Watcher;
import biplane.model.event.Event;
import biplane.model.scenario.Scenario;
import org.junit.jupiter.api.Test;

class SimulationTest {
    private static Scenario scenario(long seed, double seconds) {
        return TestNetwork.random(1, 8, 0.9)
                .edges("fld-increase", 0.8)
                .server(5, 1.01)
                .at(2, DisturbMessages.loss(0.1))
                .linkDown(7, "r0 r1")
                .seed(seed)
                .scenario(seconds);
    }

    @Test
    void oneSeedGivesOneRunAndAnotherSeedAnother() {
        Result first = new Simulation(scenario(7, 12)).run(Watcher.NONE);
        Result again = new Simulation(scenario(7, 12)).run(Watcher.NONE);
        Result other = new Simulation(scenario(8, 12)).run(Watcher.NONE);

        assertThat(again.samples()).isEqualTo(first.samples());
        assertThat(hashOf(again)).isEqualTo(hashOf(first)).isNotEqualTo(hashOf(other));
    }

    @Test
    void thereIsOneSampleForEachWholeSecond() {
        Result result = new Simulation(scenario(1, 3.5)).run(Watcher.NONE);

        assertThat(result.samples()).extracting(Sample::atMicros).containsExactly(1_000_000L, 2_000_000L, 3_000_000L);
        assertThat(result.end().sample().atMicros()).isEqualTo(3_500_000);
    }

    @Test
    void aRunThatIsStoppedGivesItsResultSoFar() {
        var simulation = new Simulation(scenario(1, 1000));

        Result result = simulation.run(new Watcher() {
            @Override
            public void sampled(Snapshot snapshot) {
                simulation.stop();
            }
        });

        assertThat(result.wasCutShort()).isTrue();
        assertThat(result.samples()).hasSize(2);
    }

    private static String hashOf(Result result) {
        return ((Execution.Virtual) result.execution()).traceHash();
    }
}
