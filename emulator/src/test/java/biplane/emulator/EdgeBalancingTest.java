package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.emulator.result.NetworkSample;
import biplane.emulator.runner.MessageKind;
import biplane.model.agent.AgentCounter;
import biplane.model.event.ScaleTraffic;
import biplane.model.settings.Settings;
import java.util.Collections;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeBalancingTest {
    private static TestNetwork diamond() {
        return TestNetwork.of("A-B 100", "B-D 100", "A-C 100 2", "C-D 100 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fld-increase", "fld-decrease", "wtd"})
    void congestionBringsInASecondPathAndTheLoadEvensOut(String balancer) {
        var net = diamond().edgeBalancer(balancer, 0.8).demand("A D", 120).runTo(120);

        assertThat(net.pathsOf(0))
                .hasSize(2)
                .allSatisfy((path, mbps) -> assertThat(mbps).isCloseTo(60, within(0.5)));
        assertThat(net.totals().count(AgentCounter.PATHS_ADDED)).isEqualTo(1);
    }

    /** The fish network of Bagula (2002), §2.3.2. */
    @Test
    void theFishNetworkBalancesItsTwoPaths() {
        var net = TestNetwork.of("1-3 2", "2-3 2", "3-4 2", "3-5 2", "4-6 2", "5-6 2")
                .edgeBalancer("fld-increase", 0.4)
                .demand("1 6", 0.5)
                .demand("2 6", 1.5)
                .at(0, new ScaleTraffic(0.5))
                .at(1, new ScaleTraffic(2))
                .runTo(200);

        assertThat(Stream.of("3 4", "3 5", "4 6", "5 6").map(net::link))
                .allSatisfy(link -> assertThat(link.loadMbps()).isCloseTo(1, within(0.02)));
    }

    @Test
    void belowTheThresholdAnEdgeControllerDoesNothing() {
        var net = diamond().edgeBalancer("fld-increase", 0.8).demand("A D", 79).runTo(30);

        assertThat(net.result().end().lspCount()).isEqualTo(1);
    }

    @Test
    void congestionThatDoesNotLastGetsNoNewPath() {
        var net = diamond()
                .edgeBalancer("fld-increase", 0.8)
                .demand("A D", 45)
                .at(4.5, new ScaleTraffic(2))
                .at(5.5, new ScaleTraffic(0.5));

        assertThat(net.runTo(10).totals().count(MessageKind.PATH)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fld-increase", "wtd"})
    void whenTheLoadGoesTheExtraPathBecomesABackupAndThenIsReleased(String balancer) {
        var net = diamond().edgeBalancer(balancer, 0.8).demand("A D", 120).at(60, new ScaleTraffic(0.25));

        assertThat(net.runTo(85).pathOf(0)).isEqualTo("A B D");
        assertThat(net.result().demands().get(0).backups()).hasSize(1);
        assertThat(net.runTo(100).result().end().lspCount()).isEqualTo(1);
        assertThat(net.totals().count(AgentCounter.PATHS_RELEASED)).isEqualTo(1);
    }

    @Test
    void aBackupTakesOverBeforeANewLspCanBeSignalled() {
        var net = diamond()
                .edgeBalancer("fld-increase", 0.8)
                .demand("A D", 120)
                .at(60, new ScaleTraffic(0.25))
                .linkDown(85, "A B")
                .runTo(90);

        assertThat(net.result().recoveries().get(1).recoveredMicros()).hasValue(10_000);
    }

    @Test
    void aTunnelGrowsOnlyToItsLimitOfLsps() {
        var net = TestNetwork.of(Collections.nCopies(8, "A-B 100").toArray(String[]::new))
                .edgeBalancer("fld-increase", 0.8)
                .demand("A B", 700);

        assertThat(net.runTo(200).result().end().lspCount())
                .isEqualTo(Settings.DEFAULT.edge().maxPaths());
    }

    @ParameterizedTest
    @CsvSource({"fld-increase, 2", "fld-increase, 3", "fld-increase, 4.8", "fld-decrease, 3", "wtd, 2"})
    void theLossOfASurgeEndsWithinThreeProbeIntervals(String balancer, double factor) {
        var net = TestNetwork.of("A-B 100", "A-C 100", "C-B 100", "A-D 100", "D-E 100", "E-B 100")
                .edgeBalancer(balancer, 0.8)
                .demand("A B", 60)
                .at(5, new ScaleTraffic(factor));

        assertLossEndsBy(net, 8);
    }

    @Test
    void manyHeadEndsThatReactAtOnceDoNotOverloadASmallAlternative() {
        var net = TestNetwork.of(Stream.concat(
                                Stream.of("A-B 1000", "A-C 100", "C-B 100", "A-D 400", "D-E 400", "E-B 400"),
                                IntStream.range(0, 20).mapToObj(i -> "h" + i + "-A 1000"))
                        .toArray(String[]::new))
                .edgeBalancer("fld-increase", 0.8)
                .at(5, new ScaleTraffic(2.3));
        IntStream.range(0, 20).forEach(i -> net.demand("h" + i + " B", 30));

        assertLossEndsBy(net, 8);
        assertThat(net.result().samples().subList(10, 30))
                .allSatisfy(sample -> assertThat(sample.maxUtilization()).isBetween(0.92, 0.935));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void aSurgeOfAllTrafficIsShedOnAnyNetwork(long seed) {
        assertLossEndsBy(
                TestNetwork.random(seed, 12, 0.3)
                        .edgeBalancer("fld-increase", 0.8)
                        .at(5, new ScaleTraffic(2.8)),
                8);
    }

    @Test
    void anOverloadThatCannotBeShedGetsExtraProbesOnlyOnce() {
        var net = TestNetwork.of("A-B 100").edgeBalancer("fld-increase", 0.8).demand("A B", 120);

        long probesBefore = net.runTo(10).totals().count(MessageKind.PROBE);

        assertThat(probesBefore).isGreaterThan(20);
        assertThat(net.runTo(20).totals().count(MessageKind.PROBE) - probesBefore)
                .isEqualTo(10);
    }

    private static void assertLossEndsBy(TestNetwork net, int seconds) {
        double lostMbit = net.runTo(seconds).lostMbit();

        assertThat(net.runTo(30).lostMbit()).isCloseTo(lostMbit, within(1e-3));
    }

    /** Seed 5 gives the slowest convergence of these networks. */
    @ParameterizedTest
    @CsvSource({"1, 1.02", "2, 1.02", "3, 1.02", "4, 1.02", "5, 1.05", "6, 1.02"})
    void edgeControllersAloneConvergeNearTheOptimum(long seed, double maxRatio) {
        var net = TestNetwork.random(seed, 12, 0.8)
                .edgeBalancer("fld-increase", 0.8)
                .runTo(150);

        var last = net.result().samples().stream()
                .skip(130)
                .mapToDouble(NetworkSample::maxUtilization)
                .summaryStatistics();
        assertThat(last.getMax()).isLessThan(0.8 * maxRatio);
        assertThat(last.getMax() - last.getMin()).isLessThan(0.01);
    }
}
