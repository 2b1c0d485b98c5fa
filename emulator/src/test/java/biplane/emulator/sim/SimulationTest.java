package biplane.emulator.sim;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.TestNetwork;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.Execution;
import biplane.emulator.result.NetworkSample;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.result.RunWatcher;
import biplane.model.Units;
import biplane.model.event.DisturbMessages;
import biplane.model.scenario.Scenario;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class SimulationTest {
    private static Scenario scenario(long seed, double seconds) {
        return TestNetwork.random(1, 8, 0.9)
                .edgeBalancer("fld-increase", 0.8)
                .teServer(5, 1.01)
                .at(2, DisturbMessages.loss(0.1))
                .linkDown(7, "r0 r1")
                .seed(seed)
                .scenario(seconds);
    }

    @Test
    void oneSeedGivesOneRunAndAnotherSeedAnother() {
        EmulationResult first = new Simulation(scenario(7, 12)).run(RunWatcher.NONE);
        EmulationResult again = new Simulation(scenario(7, 12)).run(RunWatcher.NONE);
        EmulationResult other = new Simulation(scenario(8, 12)).run(RunWatcher.NONE);

        assertThat(again.samples()).isEqualTo(first.samples());
        assertThat(hashOf(again)).isEqualTo(hashOf(first)).isNotEqualTo(hashOf(other));
    }

    @Test
    void thereIsOneSampleForEachWholeSecond() {
        EmulationResult result = new Simulation(scenario(1, 3.5)).run(RunWatcher.NONE);

        assertThat(result.samples())
                .extracting(NetworkSample::atMicros)
                .containsExactly(1_000_000L, 2_000_000L, 3_000_000L);
        assertThat(result.end().sample().atMicros()).isEqualTo(3_500_000);
    }

    @Test
    void aRunThatIsStoppedGivesItsResultSoFar() {
        var simulation = new Simulation(scenario(1, 1000));

        EmulationResult result = simulation.run(new RunWatcher() {
            @Override
            public void onSample(RunSnapshot snapshot) {
                simulation.stop();
            }
        });

        assertThat(result.wasCutShort()).isTrue();
        assertThat(result.samples()).hasSize(2);
    }

    private static String hashOf(EmulationResult result) {
        return ((Execution.VirtualExecution) result.execution()).traceHash();
    }

    @Test
    void auditsFallToOneAMinuteWhileNoLspChangesAndResumeAfterAChange() {
        Scenario scenario = TestNetwork.of("A-B 100", "B-C 100", "A-C 100")
                .demand("A C", 60)
                .linkDown(135, "A C")
                .scenario(245);
        Set<Long> auditedSeconds = new TreeSet<>();

        var unused = new Simulation(scenario).runToEnd(RunWatcher.NONE, reading -> {
            if (reading.hasState()) {
                auditedSeconds.add(reading.getAtMicros() / Units.SECOND);
            }
        });

        assertThat(auditedSeconds).containsExactly(10L, 20L, 30L, 60L, 120L, 140L, 150L, 160L, 180L, 240L, 245L);
    }
}
