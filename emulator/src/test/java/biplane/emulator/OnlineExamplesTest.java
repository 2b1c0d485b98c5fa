package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.plugin.Plugins;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.ExpectationVerdict;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.sim.Simulation;
import biplane.formats.ScenarioOverride;
import biplane.formats.ScenarioReader;
import biplane.model.agent.AgentCounter;
import biplane.model.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Tests that each example in {@code examples/online} meets its own expectations, and beats the baseline that its paper
 * compares it with.
 */
class OnlineExamplesTest {
    @Test
    void reoptimizationPostponesBlocking() {
        EmulationResult with = run("bhatia");
        EmulationResult without = run("bhatia", "te.method", "none");

        assertThat(with.verdicts()).isNotEmpty().noneMatch(ExpectationVerdict::hasFailed);
        assertThat(with.end().totals().count(AgentCounter.REQUESTS_REFUSED)).isZero();
        assertThat(without.end().totals().count(AgentCounter.REQUESTS_REFUSED)).isGreaterThan(3000);
    }

    @Test
    void jointAdmissionServesMoreThanSequentialAdmission() {
        EmulationResult joint = run("atzori");
        EmulationResult inTurn = run("atzori", "te.method", "preempt-reroute");

        assertThat(joint.verdicts()).isNotEmpty().noneMatch(ExpectationVerdict::hasFailed);
        assertThat(joint.end().sample().deliveredMbps())
                .isGreaterThan(1.02 * inTurn.end().sample().deliveredMbps());
    }

    @Test
    void hstComesNearTheOptimumWhereTheShortestPathDoesNot() {
        EmulationResult hst = run("lee");
        EmulationResult shortest = run("lee", "edge.placement", "min-hop");

        assertThat(hst.verdicts()).isNotEmpty().noneMatch(ExpectationVerdict::hasFailed);
        assertThat(hst.end().sample().maxUtilization() / hst.optimum()).isBetween(0.99, 1.15);
        assertThat(shortest.end().sample().maxUtilization() / shortest.optimum())
                .isGreaterThan(1.3);
    }

    private static EmulationResult run(String name, String... keyAndValue) {
        Scenario scenario = new ScenarioReader(Plugins.NONE.catalog(), warning -> {})
                .read(
                        Path.of("../examples/online", name + ".yaml"),
                        keyAndValue.length == 0
                                ? List.of()
                                : List.of(new ScenarioOverride("--set", keyAndValue[0], keyAndValue[1])));
        EmulationResult result = new Simulation(scenario).run(RunWatcher.NONE);
        assertThat(result.violations()).isEmpty();
        return result;
    }
}
