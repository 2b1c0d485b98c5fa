package biplane.emulator.planes;

import static biplane.emulator.TestScenarios.LINK;
import static biplane.emulator.TestScenarios.deliveredMbps;
import static biplane.emulator.TestScenarios.demands;
import static biplane.emulator.TestScenarios.links;
import static biplane.emulator.TestScenarios.read;
import static biplane.emulator.TestScenarios.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.emulator.result.DeliveryStats;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.ExpectationVerdict;
import biplane.emulator.result.JainFairness;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.sim.Simulation;
import biplane.model.Units;
import biplane.model.settings.TrafficClasses;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueuesTest {
    private static final String THREE =
            demands("A-B 20, class: gold", "A-B 60, class: silver", "A-B 120, class: bronze");
    private static final String CLASSES =
            "classes: {gold: {priority: 0, weight: 2}, silver: {priority: 3}, bronze: {weight: 3}}";

    @ParameterizedTest
    @CsvSource({
        "drop-tail, fifo, 10, 30, 60, 51, 51",
        "red, fifo, 10, 30, 60, 39.889, 39.889",
        "sfq, fifo, 20, 40, 40, 1, 51",
        "drop-tail, priority, 20, 60, 20, 1, 51",
        "drop-tail, weighted, 20, 20, 60, 1, 51"
    })
    void aQueueSharesAnOverloadByItsRule(
            String discipline,
            String scheduler,
            double gold,
            double silver,
            double bronze,
            double goldMs,
            double bronzeMs) {
        EmulationResult result = run(
                LINK,
                THREE,
                CLASSES,
                "queues: {discipline: " + discipline + ", scheduler: " + scheduler + "}",
                "duration: 10s");

        assertThat(deliveredMbps(result)).containsExactly(new double[] {gold, silver, bronze}, within(1e-3));
        SortedMap<String, DeliveryStats> byClass = DeliveryStats.byClass(result.demands());
        assertThat(byClass.get("gold").delayMs()).isCloseTo(goldMs, within(0.01));
        assertThat(byClass.get("bronze").delayMs()).isCloseTo(bronzeMs, within(0.01));
        assertThat(DeliveryStats.of(result.demands()).lostMbit())
                .isCloseTo(result.end().totals().lostMbit(), within(0.2));
    }

    @Test
    void demandsInOneBucketShareAsInOneQueue() {
        EmulationResult result = run(LINK, THREE, CLASSES, "queues: {discipline: sfq, buckets: 1}", "duration: 5s");

        assertThat(deliveredMbps(result)).containsExactly(new double[] {10, 30, 60}, within(1e-3));
    }

    @Test
    void jainsIndexComparesTheDeliveredFractions() {
        EmulationResult result =
                run(LINK, demands("A-B 100, priority: 0", "A-B 50"), "queues: {scheduler: priority}", "duration: 5s");

        assertThat(JainFairness.ofRates(result.demands(), TrafficClasses.NONE)).isCloseTo(0.5, within(1e-6));
    }

    @Test
    void trafficKeepsItsPriorityInABypass() {
        run(
                links("A-B 100", "B-C 100", "B-D 100", "D-C 100"),
                demands("A-C 60, class: gold", "D-C 100"),
                CLASSES,
                "edge: none",
                "queues: {scheduler: priority}",
                "protection: facility",
                "duration: 10s",
                "events: [{at: 4s, do: edge-down, router: A}, {at: 5s, do: link-down, link: [B, C]}]",
                "expect: [{metric: delivered_mbps, class: gold, after: 6s, at_least: 60}]");
    }

    @Test
    void anExpectationOfOneDemandCanFail() {
        EmulationResult result = new Simulation(read(
                        LINK,
                        THREE,
                        CLASSES,
                        "duration: 5s",
                        "expect: [{metric: delivered_mbps, demand: d0, after: 3s, at_least: 11}]"))
                .run(RunWatcher.NONE);

        assertThat(result.verdicts().get(0).breach())
                .contains(new ExpectationVerdict.ExpectationBreach(3 * Units.SECOND, 10));
    }
}
