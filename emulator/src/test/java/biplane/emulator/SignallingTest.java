package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.emulator.result.Recovery;
import biplane.emulator.runner.MessageKind;
import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import biplane.model.linkstate.TeDatabase;
import biplane.model.settings.Settings;
import biplane.proto.PceMessage;
import biplane.routing.TedTopology;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SignallingTest {
    private final TestNetwork net = TestNetwork.of("A-B 100", "B-C 100", "B-D 100", "D-C 100");

    @Test
    void anLspIsOnePathAndOneResvOnEachLink() {
        net.demand("A C", 60).runTo(2);

        assertThat(net.pathOf(0)).isEqualTo("A B C");
        assertThat(net.link("B C").reservedMbps()).isEqualTo(60);
        assertThat(net.totals().count(MessageKind.PATH)).isEqualTo(2);
        assertThat(net.totals().count(MessageKind.RESV)).isEqualTo(2);
        assertThat(net.lostMbit()).isZero();
    }

    @Test
    void cspfAvoidsALinkWithTooLittleUnreservedBandwidth() {
        net.demand("B C", 60).demand("A C", 60, 3, 99).runTo(5);

        assertThat(net.pathOf(1)).isEqualTo("A B D C");
        assertThat(net.totals().count(AgentCounter.REFUSALS)).isZero();
    }

    @Test
    void theLoserOfARaceForBandwidthCranksBack() {
        net.demand("B C", 60).demand("A C", 60).runTo(2);

        assertThat(net.totals().count(AgentCounter.REFUSALS)).isEqualTo(1);
        assertThat(net.link("B C").reservedMbps()).isEqualTo(60);
        assertThat(net.link("D C").reservedMbps()).isEqualTo(60);
    }

    @Test
    void aDemandThatFitsNowhereTakesTheShortestPathWithNoReservation() {
        net.demand("A C", 120).runTo(2);

        assertThat(net.pathOf(0)).isEqualTo("A B C");
        assertThat(net.link("A B").reservedMbps()).isZero();
    }

    @Test
    void aRerouteToSeveralPathsSharesTheOldReservationAndLosesNothing() {
        net.demand("A C", 100).runTo(2);

        net.reroute(0, List.of(net.spec("A B C", 0.75, 75), net.spec("A B D C", 0.25, 25)));

        assertThat(net.pathsOf(0)).isEqualTo(Map.of("A B C", 75.0, "A B D C", 25.0));
        assertThat(net.link("A B").reservedMbps()).isEqualTo(100);
        assertThat(net.totals().count(AgentCounter.REROUTES)).isEqualTo(1);
        assertThat(net.lostMbit()).isZero();
    }

    @Test
    void aRouteThatLoopsIsRefused() {
        net.demand("A C", 10).runTo(2).reroute(0, "A B D B C", 10).runTo(20);

        assertThat(net.pathOf(0)).isEqualTo("A B C");
        assertThat(net.link("B D").reservedMbps()).isZero();
    }

    @Test
    void aFailureMovesTheDemandAndFreesBothSidesOfTheOldPath() {
        var line = TestNetwork.of("A-B 100", "B-C 100", "C-D 100", "A-D 100 9")
                .demand("A D", 50)
                .linkDown(5, "B C")
                .runTo(20);

        assertThat(line.pathOf(0)).isEqualTo("A D");
        assertThat(line.link("A B").reservedMbps()).isZero();
        assertThat(line.link("C D").reservedMbps()).isZero();
        Recovery recovery = line.result().recoveries().get(0);
        assertThat(recovery.recoveredMicros().orElseThrow()).isBetween(10_000L, 25_000L);
        assertThat(recovery.lostMbit()).isCloseTo(line.lostMbit(), within(1e-9)).isPositive();
    }

    @Test
    void withNoServerADemandReturnsToARepairedLinkWithoutLoss() {
        net.demand("A C", 50).linkDown(5, "B C").linkUp(10, "B C").runTo(9);
        double lostMbit = net.lostMbit();
        assertThat(net.pathOf(0)).isEqualTo("A B D C");

        assertThat(net.runTo(20).pathOf(0)).isEqualTo("A B C");
        assertThat(net.lostMbit()).isEqualTo(lostMbit);
    }

    @Test
    void reoptimisationLeavesAnElasticTunnelOnItsShortestRoute() {
        net.demand("A C", 10)
                .policy(own -> new Demand.DemandPolicy(
                        own.trafficClass(),
                        own.priority(),
                        true,
                        own.constraints(),
                        own.endpoints(),
                        own.source(),
                        own.service()));
        net.linkDown(2, "B D").linkUp(3, "B D").runTo(12);

        assertThat(net.totals().count(MessageKind.PATH)).isEqualTo(2);
    }

    @Test
    void anUpdateThatArrivesAfterItsSessionHasExpiredIsIgnored() {
        net.demand("A C", 10)
                .runTo(2)
                .fromServer("A", PceMessage.newBuilder().setSession(1).setSequence(9))
                .runTo(8);

        assertThat(net.reroute(0, "A B D C", 10).pathOf(0)).isEqualTo("A B C");
    }

    @Test
    void theLearntNetworkKeepsTheFloodedRiskGroups() {
        var database = new TeDatabase();
        net.riskGroup("duct", "B C").runTo(2).databaseOf("A").forEach(database::install);

        var learnt = new TedTopology(4, database.usableLinks())
                .toProblem(List.of(), Settings.DEFAULT)
                .network();

        assertThat(learnt.links())
                .filteredOn(link -> link.attributes().riskGroups().equals(List.of("duct")))
                .hasSize(2);
    }

    @Test
    void refreshesKeepAnLspAliveFarPastItsLifetime() {
        net.demand("A C", 50).runTo(600);

        assertThat(net.totals().count(MessageKind.PATH)).isEqualTo(2);
        assertThat(net.lostMbit()).isZero();
    }

    @Test
    void softStateThatIsNotRefreshedExpiresAfterItsLifetime() {
        net.demand("A C", 50)
                .tap(PacketTaps.dropping((agent, packet) ->
                        net.nowMicros() > Units.SECOND && agent == net.router("C") && packet.hasBundle()));

        assertThat(net.runTo(157).pathOf(0)).isEqualTo("A B C");
        assertThat(net.runTo(157 + 46).totals().blackholedMbit()).isPositive();
    }

    @Test
    void aDemandThatStopsLeavesNothingBehind() {
        net.demand("A C", 50, 2, 5).runTo(20);

        assertThat(net.result().end().lspCount()).isZero();
        assertThat(net.link("A B").reservedMbps()).isZero();
        assertThat(net.totals().deliveredMbit()).isCloseTo(150, within(1.0));
        assertThat(net.lostMbit()).isZero();
    }

    @Test
    void aRestartedHeadEndSignalsItsDemandsAgain() {
        net.demand("A C", 50).routerDown(5, "A").routerUp(8, "A");

        assertThat(net.runTo(7).result().demands().get(0).unservedMbps()).isEqualTo(50);
        assertThat(net.runTo(20).pathOf(0)).isEqualTo("A B C");
        assertThat(net.link("B C").reservedMbps()).isEqualTo(50);
    }
}
