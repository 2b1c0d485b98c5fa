package biplane.emulator;

import static biplane.emulator.TestScenarios.demands;
import static biplane.emulator.TestScenarios.links;
import static biplane.emulator.TestScenarios.run;
import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.result.RunTotals;
import biplane.emulator.runner.MessageKind;
import biplane.model.agent.AgentCounter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DuplicatedProbesTest {
    /** Were every copy relayed, a probe would be doubled at each of the 16 hops there and back. */
    @Test
    void duplicatesDoNotMultiplyAlongAPath() {
        String line = links(IntStream.range(0, 8)
                .mapToObj(i -> "r" + i + "-r" + (i + 1) + " 100")
                .toArray(String[]::new));
        String traffic = demands("r0-r8 10", "r0-r8 200, elastic: true");

        RunTotals clean = run(line, traffic, "duration: 10s").end().totals();
        RunTotals doubled = run(
                        line, traffic, "duration: 10s", "events: [{at: 2s, do: control-duplicate, probability: 1}]")
                .end()
                .totals();

        assertThat(doubled.count(MessageKind.PROBE)).isEqualTo(clean.count(MessageKind.PROBE));
        assertThat(doubled.count(AgentCounter.CONGESTION_SIGNALS))
                .isEqualTo(clean.count(AgentCounter.CONGESTION_SIGNALS));
    }
}
