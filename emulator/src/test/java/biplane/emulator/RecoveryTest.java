package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.emulator.result.Outage;
import biplane.emulator.result.Recovery;
import biplane.model.ServicePolicy;
import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import biplane.model.event.LinkDown;
import biplane.model.event.Reoptimize;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecoveryTest {
    /** Returns a network in which the alternative to the link A-B has only 50 Mbit/s. */
    private static TestNetwork narrowAlternative() {
        return TestNetwork.of("A-B 100", "A-C 50", "C-B 50");
    }

    private static void assertStillDown(Recovery recovery, double mbps, Integer... demands) {
        assertThat(recovery.restoredMicros()).isEmpty();
        assertThat(recovery.recoveredMicros()).isEmpty();
        assertThat(recovery.outage()).isEqualTo(new Outage(List.of(demands), mbps, 0));
    }

    @Test
    void aStrictDemandThatNoLongerFitsIsDownUntilTheRepair() {
        var net = narrowAlternative()
                .demand("A B", 80)
                .strict()
                .linkDown(5, "A B")
                .linkUp(15, "A B");

        List<Recovery> recoveries = net.runTo(20).result().recoveries();

        assertStillDown(recoveries.get(0), 80, 0);
        assertThat(recoveries.get(0).lostMbit()).isCloseTo(800, within(0.5));
        assertThat(recoveries.get(1).restoredMicros().orElseThrow()).isBetween(1L, 2 * Units.SECOND);
        assertThat(recoveries.get(0).lostMbit() + recoveries.get(1).lostMbit()).isCloseTo(net.lostMbit(), within(1e-6));
    }

    @Test
    void aDemandThatARepairedLspPreemptsIsDown() {
        var net = narrowAlternative()
                .scenarioKeys("preemption: hard")
                .demand("A B", 40)
                .strict()
                .priority(0)
                .demand("C B", 40)
                .strict();

        assertStillDown(net.linkDown(5, "A B").runTo(10).result().recoveries().get(0), 40, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"A", "B", "C"})
    void aDemandIsDownWithItsIngressItsEgressOrItsOnlyTransitRouter(String router) {
        var net = TestNetwork.of("A-B 100", "B-C 100")
                .demand("A C", 10)
                .routerDown(5, router)
                .routerUp(10, router);

        List<Recovery> recoveries = net.runTo(20).result().recoveries();

        assertStillDown(recoveries.get(0), 10, 0);
        assertThat(recoveries.get(1).recoveredMicros().orElseThrow()).isPositive();
    }

    @Test
    void demandsThatWereNotCarriedBeforeAnEventDoNotCountAgainstIt() {
        var net = narrowAlternative()
                .demand("A B", 10)
                .demand("A B", 500)
                .strict()
                .demand("A B", 500, 7, 99)
                .strict();

        assertThat(net.linkDown(5, "A B").linkUp(10, "A B").runTo(15).result().recoveries())
                .hasSize(2)
                .allSatisfy(recovery -> {
                    assertThat(recovery.recoveredMicros().orElseThrow()).isLessThan(50_000);
                    assertThat(recovery.lostMbit()).isLessThan(1);
                });
    }

    @Test
    void anOutageEndsWhenItsDemandStops() {
        var net = TestNetwork.of("A-B 100").demand("A B", 10, 0, 8).linkDown(5, "A B");

        Recovery recovery = net.runTo(15).result().recoveries().get(0);

        assertThat(recovery.restoredMicros().orElseThrow()).isCloseTo(3 * Units.SECOND, within(10_000L));
        assertThat(recovery.outage().demands()).isEmpty();
    }

    @Test
    void theEndOfOneOfTwoFaultsRestoresNothing() {
        var down = new LinkDown(List.of(0));
        var net =
                TestNetwork.of("A-B 100").demand("A B", 50).during(5, 10, down).during(8, 15, down);

        List<Recovery> recoveries = net.runTo(20).result().recoveries();

        assertThat(recoveries.get(1).recoveredMicros())
                .as("the second fault adds no loss")
                .hasValue(0);
        assertStillDown(recoveries.get(2), 50, 0);
        assertThat(recoveries.get(3).restoredMicros().orElseThrow()).isPositive();
    }

    @Test
    void droppedConnectionsAreChargedToTheFaultThatDroppedThem() {
        var net = TestNetwork.of("A-B 100")
                .scenarioKeys("arrivals: {process: poisson}")
                .demand("A B", 50)
                .service(ServicePolicy.STRICT.withConnectionMbps(1))
                .linkDown(20.2, "A B")
                .at(20.8, new Reoptimize());

        List<Recovery> recoveries = net.runTo(25).result().recoveries();

        assertThat(recoveries.get(0).restoredMicros()).isEmpty();
        assertThat(recoveries.get(0).outage().droppedConnections())
                .isPositive()
                .isEqualTo(net.count(AgentCounter.REQUESTS_DROPPED));
        assertThat(recoveries.get(1).restoredMicros()).hasValue(0);
    }
}
