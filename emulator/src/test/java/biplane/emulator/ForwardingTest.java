package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.emulator.result.DemandPaths;
import biplane.emulator.result.NetworkSample;
import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.event.ScaleTraffic;
import biplane.proto.ProbeStatistics;
import biplane.router.probe.ProbeBatch;
import java.util.List;
import org.junit.jupiter.api.Test;

class ForwardingTest {
    @Test
    void aQueueDropsOnlyTheExcessAndOnlyOnceItsBufferIsFull() {
        var net = TestNetwork.of("A-B 100").demand("A B", 50).at(2, new ScaleTraffic(3));

        // The excess of 50 Mbit/s takes 0.1 s to fill a buffer of 50 ms at 100 Mbit/s.
        assertThat(net.runTo(2.099).lostMbit()).isZero();
        assertThat(net.runTo(4.1).lostMbit()).isCloseTo(100, within(1e-3));
        assertThat(net.link("A B").utilization()).isEqualTo(1.5);
    }

    @Test
    void aBurstThatFitsInTheBufferLosesNothing() {
        var net = TestNetwork.of("A-B 100")
                .demand("A B", 50)
                .at(2, new ScaleTraffic(3))
                .at(2.09, new ScaleTraffic(1 / 3.0));

        assertThat(net.runTo(5).lostMbit()).isZero();
    }

    @Test
    void aFullQueueDropsTheSameFractionOfEveryLsp() {
        var net = TestNetwork.of("A-B 100", "B-C 1000", "B-D 1000")
                .demand("A C", 150)
                .demand("A D", 50)
                .runTo(3);

        assertThat(net.link("B C").loadMbps()).isCloseTo(75, within(1e-3));
        assertThat(net.link("B D").loadMbps()).isCloseTo(25, within(1e-3));
    }

    @Test
    void overloadsThatFeedEachOtherSettle() {
        var net = TestNetwork.of("A>B 100", "B>C 100", "C>A 100")
                .demand("A C", 100)
                .demand("B A", 100)
                .demand("C B", 100);

        // Each link passes a share p of 100 + 100p, so that p² + p = 1, and delivers 100p².
        double share = (Math.sqrt(5) - 1) / 2;
        assertThat(net.runTo(10).result().end().sample().deliveredMbps()).isCloseTo(300 * share * share, within(0.01));
    }

    @Test
    void probesBringBackTheCostLoadAndDelayOfThePath() {
        var net = TestNetwork.of("A-B 100", "B-C 200").demand("A C", 60).runTo(5);

        ProbeStatistics probed = probed(net);
        assertThat(probed.getUtilization()).isEqualTo(0.6f);
        assertThat(probed.getCost()).isCloseTo(100f / (40 * 40) + 200f / (140 * 140), withinPercentage(0.001));
        assertThat(probed.getDelayMicros()).isEqualTo(2_000);
        assertThat(probed.getLoss()).isZero();
    }

    @Test
    void probesSeeAFullQueueAsDelay() {
        assertThat(probed(TestNetwork.of("A-B 100").demand("A B", 150).runTo(5)).getDelayMicros())
                .isEqualTo(51_000);
    }

    @Test
    void probesThatGetNoReplyAreCounted() {
        var net = TestNetwork.of("A-B 100").demand("A B", 10);
        var batch = new ProbeBatch();
        net.tap(PacketTaps.dropping((agent, packet) -> {
            batch.load(packet.getProbes());
            return packet.hasProbes() && batch.probe(0).sequence() % 4 == 1;
        }));

        assertThat(probed(net.runTo(8.5)).getLoss()).isEqualTo(0.25f);
    }

    @Test
    void aDemandWithNoRouteIsUnservedUntilOneAppears() {
        var net = TestNetwork.of("A-B 100", "B-C 100")
                .demand("A C", 10)
                .demand("A B", 10)
                .linkDown(0, "B C")
                .linkUp(5, "B C");

        assertThat(net.runTo(4).result().demands())
                .extracting(DemandPaths::unservedMbps)
                .containsExactly(10.0, 0.0);
        assertThat(net.totals().unservedMbit()).isEqualTo(net.lostMbit()).isPositive();
        assertThat(net.runTo(6).pathOf(0)).isEqualTo("A B C");
    }

    @Test
    void aSeriesDrivesItsSource() {
        var steps = List.of(
                new Demand.RateStep(0, 10),
                new Demand.RateStep(3 * Units.SECOND, 0),
                new Demand.RateStep(5 * Units.SECOND, 30));
        var net = TestNetwork.of("A-B 100").demand("A B", 30, new Demand.Timing(0, Units.NEVER, steps));

        assertThat(net.runTo(6).result().samples())
                .extracting(NetworkSample::deliveredMbps)
                .containsExactly(10.0, 10.0, 10.0, 0.0, 0.0, 30.0);
    }

    @Test
    void aSourceBehindAFailedRouterSendsAfterATimeoutAndIsUnserved() {
        var net = TestNetwork.of("A-B 100")
                .demand("A B", 10, 2, 99)
                .routerDown(1, "A")
                .runTo(10);

        assertThat(net.totals().unservedMbit()).isEqualTo(50);
    }

    private static ProbeStatistics probed(TestNetwork net) {
        return net.result().demands().get(0).paths().get(0).state().getProbed();
    }
}
