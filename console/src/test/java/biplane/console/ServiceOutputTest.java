package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.emulator.metrics.NetworkMetrics;
import biplane.emulator.plugin.Plugins;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.sim.Simulation;
import biplane.formats.ScenarioReader;
import biplane.model.scenario.Scenario;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServiceOutputTest {
    private static final String OVERLOAD = """
            network: {links: [{from: A, to: B, capacity: 100, delay: 2}]}
            classes: {gold: {priority: 0}, plain: {}}
            demands:
              - {from: A, to: B, rate: 80, class: gold, flow_count: 7}
              - {from: A, to: B, rate: 40, class: plain}
            queues: {scheduler: priority}
            duration: 10s
            """;

    @TempDir
    Path folder;

    @Test
    void aResultSaysWhatEachDemandAndClassGot() {
        var cli = new Cli(folder);

        JsonNode result = cli.run("sim --json", cli.write("overload.yaml", OVERLOAD))
                .succeeded()
                .json();

        assertThat(result.get("classes").findValuesAsText("name")).containsExactly("gold", "plain");
        assertThat(result.at("/classes/0/lost_mbit").asDouble()).isZero();
        assertThat(result.at("/classes/1/mean_delay_ms").asDouble()).isCloseTo(52, within(1e-6));
        assertThat(result.at("/demands/0/flows").asInt()).isEqualTo(7);
        assertThat(result.at("/demands/1/delivered_mbps").asDouble()).isCloseTo(20, within(1e-3));
        assertThat(result.at("/demands/1/paths/0/probed/dropped").asDouble()).isCloseTo(0.5, within(1e-3));
        assertThat(result.at("/fairness").asDouble()).isCloseTo(0.9, within(1e-3));
        assertThat(result.at("/totals/mbit_per_message").asDouble()).isPositive();
    }

    @Test
    void theMetricsSayItByClass() {
        Scenario scenario = new ScenarioReader(Plugins.NONE.catalog(), warning -> {})
                .read(new Cli(folder).write("overload.yaml", OVERLOAD), List.of());
        var metrics = new NetworkMetrics(scenario);

        new Simulation(scenario, ObservationDetail.FULL).run(metrics);

        assertThat(metrics.get())
                .contains(
                        "biplane_class_delay_seconds{class=\"plain\"} 0.052",
                        "biplane_class_lost_bytes{class=\"gold\"} 0.0")
                .containsPattern("biplane_fairness_ratio 0\\.(9|8999)");
    }
}
