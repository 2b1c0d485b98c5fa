package biplane.emulator.planes;

import static biplane.emulator.TestScenarios.LINK;
import static biplane.emulator.TestScenarios.deliveredMbps;
import static biplane.emulator.TestScenarios.deliveryOf;
import static biplane.emulator.TestScenarios.demands;
import static biplane.emulator.TestScenarios.links;
import static biplane.emulator.TestScenarios.read;
import static biplane.emulator.TestScenarios.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.emulator.TestScenarios;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.NetworkSample;
import biplane.formats.InputException;
import biplane.formats.ScenarioWriter;
import biplane.model.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UserPlaneTest {
    private static final String GREEDY = "A-B 1000, elastic: true";

    /** On random chains of links, the rates must meet the conditions that define the α-fair optimum. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void theLongFlowsPriceIsTheSumOfTheShortFlowsPrices(int seed) {
        var random = new SplittableRandom(seed);
        double alpha = new double[] {0.5, 1, 2, 4}[seed % 4];
        double scale = Math.pow(10, random.nextInt(1, 5));
        int length = random.nextInt(2, 6);
        double[] weights = random.doubles(length + 1, 0.5, 3).toArray();
        double[] capacities = random.doubles(length, scale, 3 * scale).toArray();
        EmulationResult result = run(
                IntStream.range(0, length)
                        .mapToObj(i -> "{from: r" + i + ", to: r" + (i + 1) + ", capacity: " + capacities[i]
                                + ", delay: " + random.nextInt(1, 30) + "}")
                        .collect(Collectors.joining(", ", "network: {links: [", "]}")),
                demands(IntStream.rangeClosed(0, length)
                        .mapToObj(i -> "r" + i % length + "-r" + Math.min(length, i + 1)
                                + " 1000G, elastic: true, weight: " + weights[i])
                        .toArray(String[]::new)),
                "users: {control: alpha-fair, alpha: " + alpha + "}");

        double[] mbps = deliveredMbps(result);
        double shortPrices = IntStream.range(0, length)
                .mapToDouble(i -> Math.pow(weights[i] / mbps[i], alpha))
                .sum();
        assertThat(Math.pow(weights[length] / mbps[length], alpha)).isCloseTo(shortPrices, withinPercentage(2));
        IntStream.range(0, length)
                .forEach(i -> assertThat(mbps[i] + mbps[length]).isCloseTo(0.9 * capacities[i], withinPercentage(1)));
    }

    @Test
    void maxMinGivesToOthersWhatASourceCannotUse() {
        EmulationResult result = run(
                links("A-B 100", "B-C 20"),
                demands("A-C 1000, elastic: true", "A-B 10, elastic: true", GREEDY, "A-B 12"),
                "users: {control: max-min}");

        assertThat(deliveredMbps(result)).containsExactly(new double[] {18, 10, 50, 12}, within(0.2));
    }

    @Test
    void anElasticDemandReservesNothingAndTheServerLeavesItAlone() {
        EmulationResult result = run(
                links("A-B 100", "A-C 100", "C-B 100"),
                demands("A-B 60, elastic: true"),
                "te: {method: min-max, interval: 5s}",
                "duration: 20s");

        assertThat(deliveredMbps(result)).containsExactly(60);
        assertThat(result.end().links()).allMatch(link -> link.reservedMbps() == 0);
        assertThat(result.end().sample().reroutes()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"static, 0.01, 3", "triggered, 0.01, 3", "triggered, 1, 1"})
    void aimdSharesByItsIncrements(String weighting, double trigger, double ratio) {
        EmulationResult result = run(
                LINK,
                demands(GREEDY + ", class: gold", GREEDY),
                "classes: {gold: {weight: 3}}",
                "users: {increment: 0.5, weighting: " + weighting + ", trigger: " + trigger + "}");

        assertThat(deliveryOf(result, 0).deliveredMbps() / deliveryOf(result, 1).deliveredMbps())
                .isCloseTo(ratio, withinPercentage(3));
    }

    @Test
    void summedMarksCostALongAimdFlowMoreThanTheLargestDoes() {
        ToDoubleFunction<String> volume = marks -> deliveryOf(
                        run(
                                links("A-B 100", "B-C 100"),
                                demands("A-C 1000, elastic: true"),
                                "users: {marks: " + marks + "}"),
                        0)
                .deliveredMbit();

        assertThat(volume.applyAsDouble("sum")).isLessThan(0.9 * volume.applyAsDouble("max"));
    }

    @Test
    void aSourceWithoutFeedbackBacksOffAndThenRecovers() {
        run(
                LINK,
                demands(GREEDY),
                "users: {control: proportional}",
                "events: [{at: 10s, do: core-down, link: [A, B], for: 20s}]",
                "expect: [{metric: offered_mbps, after: 25s, before: 30s, at_most: 1}, {metric: delivered_mbps, after: 45s, at_least: 89}]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "control-loss, probability: 0.2",
                "control-duplicate, probability: 0.5",
                "control-reorder, delay: 150ms"
            })
    void fairSharesSurviveLostDuplicatedAndReorderedMarks(String fault) {
        run(
                LINK,
                demands(GREEDY, GREEDY + ", start: 5s"),
                "users: {control: proportional}",
                "events: [{at: 2s, type: probes, do: " + fault + "}]",
                "expect: [{metric: fairness, after: 30s, at_least: 0.99}, {metric: delivered_mbps, after: 30s, at_least: 85, at_most: 95}]");
    }

    @Test
    void aPatternDrivesItsSource() {
        assertThat(run(LINK, demands("A-B 10, pattern: on-off, cycle: 4s, duty: 0.25, phase: 500ms"), "duration: 8s")
                        .samples())
                .extracting(NetworkSample::offeredMbps)
                .containsExactly(0.0, 0.0, 0.0, 10.0, 0.0, 0.0, 0.0, 10.0);
        assertThat(run(LINK, demands("A-B 10, pattern: daily, cycle: 4s, trough: 0.2, phase: 1ms"), "duration: 4s")
                        .samples())
                .extracting(NetworkSample::offeredMbps)
                .containsExactly(6.0, 10.0, 6.0, 2.0);
        assertThat(deliveryOf(run(LINK, demands("A-B 10, pattern: bursts, cycle: 50ms, duty: 0.25")), 0)
                        .deliveredMbit())
                .isCloseTo(150, withinPercentage(12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "users: {control: max-min, marks: sum} | users.marks does not suit",
                "users: {control: proportional, feedback: edge} | only aimd",
                "users: {alpha: 2} | alpha-fair",
                "core: {regime: dcr} | cannot add capacity",
                "queues: {red_min: 0.9} | not below queues.red_max",
                "edge: {min_probe_interval: 2s} | longer than edge.probe_interval",
                "demands: [{from: A, to: B, rate: 1, duty: 0.2}] | set pattern",
                "expect: [{metric: delay_ms, demand: x, at_most: 1}] | no demand has this id"
            })
    void choicesThatDoNotGoTogetherAreRefused(String line, String cause) {
        assertThatThrownBy(() -> read(LINK, line))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void everyChoiceSurvivesBeingWritten(@TempDir Path folder) throws IOException {
        Scenario scenario = read(
                LINK,
                demands(
                        GREEDY + ", weight: 2, class: c, flow_sizes: [3, 1]",
                        "A-B 5, pattern: daily, cycle: 1h, flow_count: 9"),
                "classes: {c: {weight: 2, threshold: 0.5}}",
                "users: {feedback: both, marks: max}",
                "edge: {path_set: tsp, activation: static, active: 2, hashing: modulo-n}",
                "core: {path_thresholds: [0.5, 0.9]}",
                "queues: {discipline: red}",
                "expect: [{metric: delay_ms, class: c, at_most: 9}]");

        ScenarioWriter.write(scenario, folder.resolve("written.yaml"));

        assertThat(TestScenarios.readFile(folder.resolve("written.yaml"))).isEqualTo(scenario);
    }
}
