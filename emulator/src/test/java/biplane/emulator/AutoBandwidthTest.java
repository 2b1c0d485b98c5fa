package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.agent.AgentCounter;
import biplane.model.event.ScaleTraffic;
import org.junit.jupiter.api.Test;

class AutoBandwidthTest {
    /** Returns a network whose demand of 40 Mbit/s is multiplied by a factor at 12 s. */
    private static TestNetwork changing(double factor, String more) {
        return TestNetwork.of("A-B 100", "A-C 200", "C-B 200")
                .scenarioKeys("auto_bandwidth: {interval: 10s" + more + "}")
                .demand("A B", 40)
                .at(12, new ScaleTraffic(factor));
    }

    @Test
    void aReservationRisesToThePeakRateAtTheEndOfTheInterval() {
        var net = changing(2, "");

        assertThat(net.runTo(19).link("A B").reservedMbps()).isEqualTo(40);
        assertThat(net.runTo(22).link("A B").reservedMbps()).isEqualTo(80);
        assertThat(net.lostMbit()).isZero();
    }

    @Test
    void aReservationFallsOnlyAfterAWholeIntervalOfLowerRates() {
        var net = changing(0.5, "");

        assertThat(net.runTo(29).link("A B").reservedMbps()).isEqualTo(40);
        assertThat(net.runTo(32).link("A B").reservedMbps()).isEqualTo(20);
    }

    @Test
    void aChangeWithinTheThresholdIsNotSignalled() {
        assertThat(changing(1.2, ", threshold: 0.25").runTo(45).count(AgentCounter.RESIZES))
                .isZero();
    }

    @Test
    void anOverflowDoesNotWaitForTheInterval() {
        var net = changing(2, ", overflow: 0.5, overflow_samples: 2");

        assertThat(net.runTo(13).link("A B").reservedMbps()).isEqualTo(40);
        assertThat(net.runTo(15).link("A B").reservedMbps()).isEqualTo(80);
    }

    @Test
    void anLspThatOutgrowsItsLinkMoves() {
        var net = changing(3, "").runTo(22);

        assertThat(net.pathOf(0)).isEqualTo("A C B");
        assertThat(net.count(AgentCounter.REROUTES)).isEqualTo(1);
        assertThat(net.count(AgentCounter.RESIZES)).isEqualTo(1);
        assertThat(net.link("A B").reservedMbps()).isZero();
    }
}
