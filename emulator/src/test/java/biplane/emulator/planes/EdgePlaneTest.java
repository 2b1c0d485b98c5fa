package biplane.emulator.planes;

import static biplane.emulator.TestScenarios.LINK;
import static biplane.emulator.TestScenarios.deliveredMbps;
import static biplane.emulator.TestScenarios.demands;
import static biplane.emulator.TestScenarios.links;
import static biplane.emulator.TestScenarios.loadMbps;
import static biplane.emulator.TestScenarios.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.emulator.result.DemandPaths;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.NetworkSample;
import biplane.emulator.runner.MessageKind;
import biplane.model.agent.AgentCounter;
import biplane.model.settings.CostModel;
import biplane.model.settings.ThresholdRegime;
import biplane.proto.ProbeStatistics;
import biplane.routing.incremental.LinkCostFormula;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgePlaneTest {
    /** Link 0 is the direct path from A to B, and links 1 and 2 form the path through C. */
    private static final String TRIANGLE = links("A-B 100", "A-C 100", "C-B 100");

    private static final String THREE_PATHS = links("A-B 100", "A-C 100", "C-B 100", "A-D 200", "D-E 200", "E-B 200");

    @ParameterizedTest
    @CsvSource({"1, false, 0.7", "0, false, 0.5", "1, true, 1"})
    void staticWtdSplitsBetweenAShortAndALongPathByItsBeta(int beta, boolean dynamic, double share) {
        EmulationResult result = run(
                links(
                        "A-b 1G", "b-c 1G", "c-Z 1G", "A-d 1G", "d-e 1G", "e-f 1G", "f-g 1G", "g-h 1G", "h-i 1G",
                        "i-Z 1G"),
                demands("A-Z 1"),
                "edge: {balancer: wtd, activation: static, beta: " + beta + ", dynamic_beta: " + dynamic + "}");

        assertThat(loadMbps(result, 0)).isCloseTo(share, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"ksp, 0", "suurballe, 2", "tsp, 1"})
    void eachPathSetMethodFindsItsOwnBackupsInTheTrapTopology(String method, int backups) {
        EmulationResult result = run(
                links(Stream.of(
                                "n1-n2 1000",
                                "n2-n3 1000",
                                "n3-n4 1000",
                                "n1-n3 100, metric: 5",
                                "n2-n4 100, metric: 5")
                        .map(link -> link + ", directed: true")
                        .toArray(String[]::new)),
                demands("n1-n4 1"),
                "edge: {path_set: " + method + "}",
                "duration: 20s");

        assertThat(result.demands().get(0).backups()).hasSize(backups);
    }

    @ParameterizedTest
    @CsvSource({"g1, 1", "g2, 3"})
    void theRankingPicksTheBackup(String ranking, int link) {
        EmulationResult result =
                run(THREE_PATHS, demands("A-B 90"), "edge: {path_set: ksp, activation: psu, ranking: " + ranking + "}");

        assertThat(loadMbps(result, link)).isPositive().isCloseTo(90 - loadMbps(result, 0), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"psb, 88, 1", "psb, 95, 3", "psu, 88, 2", "psu, 110, 2", "pst, 110, 3"})
    void eachRuleAddsPathsAtItsOwnLoad(String rule, int mbps, int paths) {
        EmulationResult result = run(
                THREE_PATHS,
                demands("A-B " + Math.min(mbps, 100)),
                "events: [{at: 1s, do: scale, factor: " + Math.max(1, mbps / 100.0) + "}]",
                "edge: {path_set: ksp, activation: " + rule + "}");

        assertThat(result.demands().get(0).paths()).hasSize(paths);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void edgeFeedbackMakesASourceAddSubtractOrMultiply(boolean fast) {
        EmulationResult result = run(
                LINK,
                demands("A-B 1000, elastic: true"),
                "users: {feedback: edge, increment: 17, decrement: 3}",
                "edge: {fast_above: " + (fast ? 0.8 : 0.9) + "}",
                "duration: 8s");

        assertThat(result.samples().subList(3, 8))
                .extracting(NetworkSample::offeredMbps)
                .isEqualTo(!fast ? List.of(68.0, 85.0, 82.0, 79.0, 96.0) : List.of(68.0, 85.0, 42.5, 59.5, 76.5));
    }

    @Test
    void theEdgeSlowsNoSourceWhileItHasAPathToAdd() {
        EmulationResult result = run(
                TRIANGLE,
                demands("A-B 85, elastic: true"),
                "users: {feedback: edge, increment: 85}",
                "edge: {balancer: wtd}");

        assertThat(result.end().totals().count(AgentCounter.PATHS_ADDED)).isEqualTo(1);
        assertThat(result.samples().subList(0, 3))
                .extracting(NetworkSample::offeredMbps)
                .containsOnly(85.0);
        assertThat(deliveredMbps(result)).containsExactly(85);
    }

    @ParameterizedTest
    @CsvSource({"0.001, 55, 61", "40, 95, 105", "80, 280, 305"})
    void probesComeFasterUnderLoad(double mbps, long min, long max) {
        EmulationResult result = run(LINK, demands("A-B " + mbps), "edge: {min_probe_interval: 200ms}");

        assertThat(result.end().totals().count(MessageKind.PROBE)).isBetween(min, max);
    }

    @Test
    void fullStatisticsShowFreeBandwidthInterferenceDropsAndJitter() {
        EmulationResult result = run(
                links("A-B 100", "B-C 100"),
                demands("A-B 30", "A-C 20", "B-C 20, start: 5s", "B-C 160, start: 5s"),
                "edge: {full_statistics: true}",
                "duration: 10s");

        assertThat(probed(result, 0).getFreeBps()).isEqualTo(50_000_000);
        assertThat(probed(result, 0).getJitterMicros()).isZero();
        assertThat(probed(result, 1).getInterference()).isEqualTo(3);
        assertThat(probed(result, 1).getDropped()).isCloseTo(0.5f, within(1e-3f));
        assertThat(probed(result, 1).getJitterMicros()).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"7s, true", "9s, false"})
    void statisticsAgeOutWhenProbesStop(String duration, boolean held) {
        EmulationResult result = run(
                LINK,
                demands("A-B 10"),
                "events: [{at: 5500ms, do: core-down, link: [A, B]}]",
                "duration: " + duration);

        assertThat(result.demands().get(0).paths().get(0).state().hasProbed()).isEqualTo(held);
    }

    @ParameterizedTest
    @CsvSource({
        "utilization, sum, 1",
        "utilization, max, 0.5",
        "slack, sum, 0.04",
        "interference, sum, 0.08",
        "delay-slack, sum, 0.04",
        "mixed, sum, 5.3333",
        "steps, sum, 16",
        "queue, max, 0.04"
    })
    void aProbeBringsBackTheChosenCost(String link, String path, float cost) {
        EmulationResult result = run(
                links("A-B 100", "B-C 100"),
                demands("A-C 25", "A-C 25"),
                "core: {link_cost: " + link + ", path_cost: " + path + "}",
                "duration: 5s");

        assertThat(probed(result, 0).getCost()).isCloseTo(cost, withinPercentage(0.1));
    }

    /** At 120% of capacity and a threshold of 0.8, the surcharge is 1 + 100 × 0.5. */
    @ParameterizedTest
    @CsvSource({"none, false, 1", "none, true, 1", "dli, false, 1", "dtr, false, 51"})
    void anOverloadedLinkHasThePlannersCostTimesTheSurchargeOfItsRegime(
            String regime, boolean detailed, int surcharge) {
        EmulationResult result = run(
                LINK,
                demands("A-B 120"),
                "core: {regime: " + regime + "}",
                "edge: {full_statistics: " + detailed + "}",
                "duration: 8s");
        double planned = new LinkCostFormula(CostModel.DEFAULT, ThresholdRegime.NONE, 1).cost(100, 0, 1.2, 0.8, 1);

        assertThat((double) probed(result, 0).getCost()).isCloseTo(planned * surcharge, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"none, 38, 48", "dli, 29, 30.5", "dtr, 29, 31"})
    void aRegimeHoldsALinkAtItsOwnThreshold(String regime, double min, double max) {
        EmulationResult result = run(
                links("A-B 100, threshold: 0.3", "A-C 100", "C-B 100"),
                demands("A-B 60"),
                "core: {regime: " + regime + "}",
                "duration: 120s");

        assertThat(loadMbps(result, 0)).isBetween(min, max);
    }

    @Test
    void steppedWeightsSpreadAnOverload() {
        assertThat(loadMbps(run(TRIANGLE, demands("A-B 100"), "core: {link_cost: steps}"), 0))
                .isBetween(50.0, 61.0);
    }

    @ParameterizedTest
    @CsvSource({"best-to-highest, 70, 10", "best-to-lowest, 20, 60"})
    void pathsGetTheirThresholdsByRank(String marking, double direct, double other) {
        EmulationResult result = run(
                links("A-B 100", "A-C 100", "C-B 100"),
                demands("A-B 80"),
                "core: {regime: dli, path_thresholds: [0.2, 0.7], marking: " + marking + "}",
                "duration: 120s");

        assertThat(loadMbps(result, 0)).isLessThan(direct + 0.5);
        assertThat(loadMbps(result, 1)).isBetween(other - 0.5, other + 10.5);
    }

    /**
     * With multiplexed service, 20 Mbit/s at a threshold of 0.5 reserves 40. Elastic traffic fills the other 60 to 0.9,
     * which gives 54.
     */
    @ParameterizedTest
    @CsvSource({"differentiated, 30", "multiplexed, 54"})
    void aVpnKeepsItsLinkWithinItsThreshold(String service, double elasticMbps) {
        EmulationResult result = run(
                LINK,
                demands("A-B 20, class: gold", "A-B 1000, elastic: true"),
                "classes: {gold: {threshold: 0.5}}",
                "core: {service: " + service + "}",
                "users: {control: max-min}");

        assertThat(deliveredMbps(result)).containsExactly(new double[] {20, elasticMbps}, within(0.2));
    }

    @ParameterizedTest
    @CsvSource({"hash-threshold, 0, 0.02", "highest-random-weight, 0, 0.02", "modulo-n, 0.14, 0.19"})
    void hashingComesNearTheWantedSplitIfItKnowsWeights(String hashing, double min, double max) {
        EmulationResult result = run(
                TRIANGLE,
                demands("A-B 1, flow_count: 4000, flow_tail: 50"),
                "edge: {balancer: wtd, activation: static, hashing: " + hashing + "}");

        DemandPaths.HashingStats hashingStats =
                result.demands().get(0).hashingStats().orElseThrow();
        assertThat(hashingStats.splitError()).isBetween(min, max);
        assertThat(hashingStats.moves())
                .isBetween(1200L, 2100L)
                .isEqualTo(result.end().totals().count(AgentCounter.FLOWS_MOVED));
    }

    @Test
    void aFlowStaysOnOnePath() {
        EmulationResult result = run(
                TRIANGLE,
                demands("A-B 15, flow_sizes: [8, 4, 2, 1]"),
                "edge: {balancer: wtd, activation: static, beta: 0}");

        assertThat(loadMbps(result, 0)).isCloseTo(Math.rint(loadMbps(result, 0)), within(1e-5));
        assertThat(deliveredMbps(result)).containsExactly(15);
    }

    private static ProbeStatistics probed(EmulationResult result, int demand) {
        return result.demands().get(demand).paths().get(0).state().getProbed();
    }
}
