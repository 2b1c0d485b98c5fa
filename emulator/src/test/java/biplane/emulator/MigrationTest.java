package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import biplane.model.event.Impairment;
import biplane.proto.RoundDecision;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Tests which demands the TE server moves, and what happens when a move fails. The server's first wave of moves is sent
 * at about 10.21 s.
 */
class MigrationTest {
    private static TestNetwork diamond() {
        return TestNetwork.of("A-B 100", "B-D 100", "A-C 100 2", "C-D 100 2")
                .demand("A D", 90)
                .strict()
                .teServer(10, 1.02);
    }

    @Test
    void minRerouteFreesTheLinkThatAnotherPairNeedsAndLogsWhy() {
        var net = TestNetwork.of(
                        "A>X 100",
                        "X>Y 100",
                        "Y>B 100",
                        "A>B 100 9",
                        "C>X 100",
                        "Y>D 100",
                        "B>A 0.001",
                        "Y>X 0.001",
                        "X>A 0.001",
                        "B>Y 0.001",
                        "X>C 0.001",
                        "D>Y 0.001")
                .demand("A B", 40)
                .demand("C D", 40)
                .teServer("min-reroute", 10, 1.2)
                .runTo(35);

        RoundDecision first = net.decisions().get(0);
        assertThat(first.getReason()).contains("from 1.500 to 2.500", "reaches a gain of 1.2");
        assertThat(Units.mbps(first.getMovingBps())).isCloseTo(12, within(0.1));
        assertThat(net.decisions())
                .extracting(RoundDecision::getOutcome)
                .containsExactly(
                        RoundDecision.Outcome.REROUTE, RoundDecision.Outcome.REROUTE, RoundDecision.Outcome.KEEP);
        assertThat(net.lostMbit()).isZero();
    }

    @Test
    void theTransitionPolicyIsLiftedOnItsSchedule() {
        var net = diamond().scenarioKeys("transition: {policy: bandwidth, free_every: 3}");

        assertThat(net.runTo(29).pathOf(0)).isEqualTo("A B D");
        assertThat(net.runTo(31).pathOf(0)).isEqualTo("A B D + A C D");
    }

    @Test
    void aRefusedMoveLeavesTheTrafficInPlaceUntilThereIsBandwidth() {
        var net = diamond();
        net.during(10.212, 15, net.impair(Impairment.LINK_CAPACITY, "C D", 0.1));

        assertThat(net.runTo(10.5).count(AgentCounter.REFUSALS)).isPositive();
        assertThat(net.runTo(25).peak()).isCloseTo(0.45, within(0.001));
        assertThat(net.lostMbit()).isZero();
    }

    @Test
    void anUnansweredMoveIsAbandonedAndPlannedAgain() {
        var net = diamond();
        net.tap(PacketTaps.dropping((agent, packet) -> agent == net.router("C")
                && packet.hasBundle()
                && net.nowMicros() > 10 * Units.SECOND
                && net.nowMicros() < 25 * Units.SECOND));

        assertThat(net.runTo(24).pathOf(0)).isEqualTo("A B D");
        assertThat(net.runTo(45).peak()).isCloseTo(0.45, within(0.001));
        assertThat(net.link("A C").reservedMbps()).isCloseTo(45, within(0.1));
        assertThat(net.lostMbit()).isZero();
    }

    @Test
    void aFaultOnTheNewPathAtAnyMomentBeforeTheSwitchCostsNothing() {
        int interrupted = 0;
        for (int millis = 0; millis <= 216; millis += millis < 200 ? 100 : 2) {
            var net = diamond().linkDown(10 + millis / 1e3, "C D").runTo(19);

            assertThat(net.pathsOf(0)).isEqualTo(Map.of("A B D", 90.0));
            assertThat(net.link("A C").reservedMbps()).isZero();
            assertThat(net.lostMbit()).as("after a fault at %d ms", millis).isZero();
            assertThat(net.decisions())
                    .last()
                    .extracting(RoundDecision::getTrigger)
                    .isEqualTo("topology change");
            interrupted += net.result().serverLog().stream()
                            .anyMatch(notice -> notice.getMigration().getInterrupted())
                    ? 1
                    : 0;
        }
        assertThat(interrupted).isPositive();
    }
}
