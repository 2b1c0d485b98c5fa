package biplane.emulator.live;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.TestNetwork;
import biplane.emulator.plugin.Plugins;
import biplane.formats.ScenarioOverride;
import biplane.formats.ScenarioReader;
import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.event.DisturbMessages;
import biplane.model.event.Reoptimize;
import biplane.model.event.ScaleTraffic;
import biplane.model.event.TeServerDown;
import biplane.model.scenario.Expectation;
import biplane.model.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScenarioCodecTest {
    @Test
    void aScenarioDecodesToAnEqualScenario() {
        Scenario plain = TestNetwork.random(1, 6, 0.5)
                .demand("r0 r1", 5, new Demand.Timing(1, 9, List.of(new Demand.RateStep(2, 0.1))))
                .linkDown(1, "r0 r1")
                .routerDown(2, "r2")
                .at(3, new TeServerDown())
                .at(3, new Reoptimize())
                .at(4, new ScaleTraffic(1.1))
                .at(5, DisturbMessages.loss(0.1))
                .scenario(10);
        var expectation =
                new Expectation(Expectation.ExpectationMetric.LOST_MBIT, 0, Units.NEVER, Double.NEGATIVE_INFINITY, 1);
        var scenario = new Scenario(
                plain.network(), plain.demands(), 10, -5, plain.settings(), plain.events(), List.of(expectation));

        assertThat(ScenarioCodec.decode(ScenarioCodec.encode(scenario), Scenario.class))
                .isEqualTo(scenario);
    }

    @Test
    void constraintsClassesAndPlanningOptionsSurviveEncoding() {
        var catalog = Plugins.NONE.catalog();
        Scenario scenario = new ScenarioReader(catalog, warning -> {})
                .read(
                        Path.of("../examples/planning.yaml"),
                        List.of(new ScenarioOverride(
                                "--set", "incremental", "{path_set: tsp, path_thresholds: [0.5, 1]}")));

        assertThat(ScenarioCodec.decode(ScenarioCodec.encode(scenario), Scenario.class))
                .isEqualTo(scenario);
    }
}
