package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import java.util.List;
import org.junit.jupiter.api.Test;

class AdjacencyTest {
    private final TestNetwork net =
            TestNetwork.of("A-B 100", "A-C 100", "C-B 100").demand("A B", 10);

    @Test
    void lossOfCarrierIsNoticedAfterTheCarrierDelay() {
        net.linkDown(5, "A B");

        assertThat(neighborsOfA(5.009)).containsExactly(1, 2);
        assertThat(neighborsOfA(5.011)).containsExactly(2);
        assertThat(net.runTo(7).totals().count(AgentCounter.ADJACENCIES_LOST)).isEqualTo(2);
    }

    @Test
    void aLongerCarrierDelayCostsThatMuchMoreTraffic() {
        var slow = TestNetwork.of("A-B 100", "A-C 100", "C-B 100")
                .demand("A B", 10)
                .set("routers.carrier_delay", 510_000L);

        double extraMbit = slow.linkDown(5, "A B").runTo(7).lostMbit()
                - net.linkDown(5, "A B").runTo(7).lostMbit();

        assertThat(extraMbit).isCloseTo(10 * 0.5, within(0.02));
    }

    @Test
    void anOutageShorterThanTheCarrierDelayLosesTrafficButMovesNothing() {
        net.linkDown(5, "A B").linkUp(5.005, "A B").runTo(10);

        assertThat(net.lostMbit()).isCloseTo(10 * 0.005, within(1e-9));
        assertThat(net.totals().count(AgentCounter.REROUTES)).isZero();
        assertThat(net.pathOf(0)).isEqualTo("A B");
    }

    @Test
    void aSilentNeighbourIsDroppedAfterTheDeadInterval() {
        net.tap(PacketTaps.dropping(
                (agent, packet) -> net.nowMicros() > 5 * Units.SECOND && agent == 0 && PacketTaps.isControl(packet)));

        assertThat(neighborsOfA(8)).containsExactly(1, 2);
        assertThat(neighborsOfA(9.1)).isEmpty();
    }

    @Test
    void aRestartShorterThanTheCarrierDelayIsStillDetectedAtBothEnds() {
        net.routerDown(5, "B").routerUp(5.001, "B").runTo(20);

        assertThat(net.pathsOf(0)).containsOnlyKeys("A B");
        assertThat(net.databases()).hasSize(1);
    }

    @Test
    void aOneWayLinkCarriesControlBothWaysAndTrafficOne() {
        var oneWay =
                TestNetwork.of("A>B 100").demand("A B", 10).demand("B A", 10).runTo(2);

        assertThat(oneWay.pathOf(0)).isEqualTo("A B");
        assertThat(oneWay.result().demands().get(1).unservedMbps()).isEqualTo(10);
    }

    private List<Integer> neighborsOfA(double seconds) {
        return net.runTo(seconds).databaseOf("A").get(0).getNeighborsList();
    }
}
