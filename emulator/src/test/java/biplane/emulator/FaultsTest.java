package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.emulator.result.DemandPaths;
import biplane.emulator.result.LinkLoad;
import biplane.emulator.result.Recovery;
import biplane.model.Units;
import biplane.model.event.ControlProtocol;
import biplane.model.event.DisturbMessages;
import biplane.model.event.Disturbance;
import biplane.model.event.EventTimeline;
import biplane.model.event.ExpectSettled;
import biplane.model.event.Heal;
import biplane.model.event.Impairment;
import biplane.model.event.LinkFlap;
import biplane.model.event.MessageScope;
import biplane.model.event.NetworkPartition;
import biplane.model.event.RandomFailures;
import biplane.model.event.ScaleTraffic;
import biplane.model.event.SrlgDown;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Protection;
import biplane.proto.RoundDecision;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultsTest {
    private static TestNetwork triangle() {
        return TestNetwork.of("A-B 100", "B-C 100", "A-C 100").demand("A C", 60);
    }

    private static Recovery first(TestNetwork net) {
        return net.result().recoveries().get(0);
    }

    @Test
    void aRecoveryIsTimedFromDetectionToTheLastSignallingMessage() {
        Recovery recovery = first(triangle().linkDown(5, "A C").runTo(10));

        assertThat(recovery.detectedMicros()).hasValue(10_000);
        assertThat(recovery.restoredMicros().orElseThrow()).isBetween(14_000L, 25_000L);
        assertThat(recovery.settledMicros().orElseThrow())
                .isBetween(12_000L, recovery.restoredMicros().orElseThrow());
        assertThat(recovery.lostMbit())
                .isCloseTo(60e-6 * recovery.restoredMicros().orElseThrow(), withinPercentage(0.1));
        // Two Path and two Resv messages, and two TE LSAs that are each sent and acknowledged on two links.
        assertThat(recovery.messages()).isGreaterThanOrEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource({"LINK_SILENT, A C, true", "LINK_ONE_WAY, A C, true", "LINK_ONE_WAY, C A, false"})
    void aFailureThatKeepsItsCarrierIsFoundByTheDeadInterval(Impairment kind, String link, boolean losesTraffic) {
        var net = triangle();
        net.at(5, net.impair(kind, link, 1)).runTo(20);

        assertThat(first(net).detectedMicros().orElseThrow()).isBetween(3_000_000L, 4_000_000L);
        assertThat(first(net).lostMbit() > 3 * 60).isEqualTo(losesTraffic);
        assertThat(net.pathOf(0)).isEqualTo("A B C");
    }

    @Test
    void eachTransitionOfAFlapIsMeasuredSeparately() {
        var net =
                triangle().at(5, new LinkFlap(List.of(4), 100_000, 400_000, 2)).runTo(10);

        assertThat(net.result().recoveries())
                .extracting(recovery -> recovery.event().atMicros())
                .containsExactly(5_000_000L, 5_100_000L, 5_500_000L, 5_600_000L);
        assertThat(net.link("A C").up()).isTrue();
    }

    @Test
    void aLinkThatShrinksShedsTheReservationsThatNoLongerFit() {
        var net = triangle().demand("A C", 30);
        net.during(5, 20, net.impair(Impairment.LINK_CAPACITY, "A C", 0.7)).runTo(10);

        assertThat(net.link("A C").link().capacityMbps()).isEqualTo(70);
        assertThat(List.of(net.pathOf(0), net.pathOf(1))).containsExactly("A C", "A B C");
        assertThat(net.runTo(21).link("A C").link().capacityMbps()).isEqualTo(100);
    }

    @Test
    void aRiskGroupFailsTogether() {
        var net = triangle().riskGroup("duct", "A B", "A C").during(5, 8, new SrlgDown("duct"));

        assertThat(net.runTo(7).result().demands().get(0).unservedMbps()).isEqualTo(60);
        assertThat(net.runTo(10).result().demands().get(0).unservedMbps()).isZero();
    }

    @Test
    void healingEndsAPartitionAndCancelsTheRestOfAFlap() {
        var net = triangle()
                .at(2, new LinkFlap(List.of(0), 500_000, 500_000, 100))
                .at(5, new NetworkPartition(List.of(2)))
                .at(8, Heal.ALL);

        assertThat(net.runTo(7).result().demands().get(0).unservedMbps()).isEqualTo(60);
        assertThat(net.runTo(20.2).result().end().links()).allMatch(LinkLoad::up);
        assertThat(net.databases()).hasSize(1);
    }

    @Test
    void aBriefFreezeLosesNothingAndALongOneIsRoutedRound() {
        var net = TestNetwork.of("A-B 100", "B-C 100", "A-C 100 5").demand("A C", 60);
        net.during(5, 7, net.impair(Impairment.ROUTER_FREEZE, "B", 1))
                .at(10, net.impair(Impairment.ROUTER_FREEZE, "B", 1));

        assertThat(net.runTo(10).lostMbit()).isZero();
        assertThat(net.runTo(16).pathOf(0)).isEqualTo("A C");
    }

    @Test
    void aDeadEdgeControllerRepairsNothingUntilItIsBack() {
        var net = triangle().linkDown(6, "A C");
        net.during(5, 15, net.impair(Impairment.EDGE_DOWN, "A", 1));

        assertThat(net.runTo(14).pathOf(0)).isEmpty();
        assertThat(net.runTo(16).pathOf(0)).isEqualTo("A B C");
    }

    @ParameterizedTest
    @CsvSource({"CORE_COST, A C", "EDGE_COST, A"})
    void wrongCostsMakeAnEdgeControllerMoveTrafficOffAnUncongestedPath(Impairment kind, String subject) {
        var net = triangle().edgeBalancer("fld-increase", 0.8);

        net.at(10, net.impair(kind, subject, 2));

        assertThat(net.runTo(10).pathOf(0)).isEqualTo("A C");
        assertThat(net.runTo(20).pathOf(0)).isEqualTo("A B C + A C");
    }

    @Test
    void aFailedCoreControllerHidesCongestionFromTheEdgeController() {
        var net = triangle().edgeBalancer("fld-increase", 0.5);
        net.during(0, 10, net.impair(Impairment.CORE_DOWN, "A C", 1));

        assertThat(net.runTo(10).pathOf(0)).isEqualTo("A C");
        assertThat(net.runTo(20).pathOf(0)).isEqualTo("A B C + A C");
    }

    @Test
    void aServerThatIsCutOffFromOneHeadEndMovesNothing() {
        var net = triangle().teServer(5, 1.02);
        net.during(0, 7, net.impair(Impairment.TE_CUT, "B", 1)).runTo(12);

        assertThat(net.decisions())
                .extracting(RoundDecision::getOutcome)
                .startsWith(RoundDecision.Outcome.INCOMPLETE)
                .contains(RoundDecision.Outcome.REROUTE);
    }

    @Test
    void aSlowClockSendsHellosTooLateForItsNeighbours() {
        var net = TestNetwork.of("A-B 100");
        net.at(5, net.impair(Impairment.CLOCK_SKEW, "A", 0.1)).runTo(20);

        assertThat(first(net).detectedMicros()).isPresent();
    }

    @Test
    void timersThatWereSetOnASlowClockSpeedUpWithIt() {
        var net = TestNetwork.of("A-B 100", "B-C 100", "A-C 100", "C-D 100")
                .demand("A D", 10)
                .protection(Protection.FACILITY)
                .linkDown(5.5, "A C");
        net.during(5, 6, net.impair(Impairment.CLOCK_SKEW, "C", 0.1));

        // C removes the LSP that lost its previous hop after 5 s, and not after the 50 s that the slow clock would
        // give.
        assertThat(net.runTo(20)
                        .takeReadings()
                        .get(1 + net.router("C"))
                        .getState()
                        .getHopsList())
                .filteredOn(hop -> !hop.getBypass())
                .hasSize(1);
    }

    @Test
    void aDisturbanceAffectsOnlyTheProtocolAndPlaceInItsScope() {
        var elsewhere = new MessageScope(null, List.of(0), null);
        var probesAtC = new MessageScope(ControlProtocol.PROBES, List.of(), 2);
        var net = triangle()
                .at(2, new DisturbMessages(Disturbance.DELAY, 100_000, elsewhere))
                .at(2, new DisturbMessages(Disturbance.DELAY, 7_000, probesAtC));

        assertThat(net.runTo(5)
                        .result()
                        .demands()
                        .get(0)
                        .paths()
                        .get(0)
                        .state()
                        .getProbed()
                        .getDelayMicros())
                .isEqualTo(8_000);
    }

    @Test
    void aSurgeRaisesOneRoutersTrafficAndEnds() {
        var net = triangle().demand("B C", 10).during(5, 8, new ScaleTraffic(3, 1, null));

        assertThat(net.runTo(7).result().demands())
                .extracting(DemandPaths::mbps)
                .containsExactly(60.0, 30.0);
        assertThat(net.runTo(9).result().demands())
                .extracting(DemandPaths::mbps)
                .containsExactly(60.0, 10.0);
    }

    @Test
    void randomFailuresKeepEachLinkDownForItsShareOfTheTime() {
        Scenario scenario = triangle()
                .at(0, new RandomFailures(null, 9 * Units.SECOND, Units.SECOND))
                .scenario(20_000);
        var timeline = new EventTimeline(scenario);

        long down = LongStream.range(0, 20_000)
                .filter(second -> {
                    timeline.advanceTo(second * Units.SECOND);
                    return timeline.faults().isLinkDown(3);
                })
                .count();

        assertThat(down).isCloseTo(2_000, withinPercentage(10));
    }

    @Test
    void aNetworkThatIsStillBrokenHasNotSettled() {
        var net = triangle().linkDown(6, "A C").at(20, new ExpectSettled());
        net.at(5, net.impair(Impairment.EDGE_DOWN, "A", 1));

        assertThat(net.runTo(22).uncheckedResult().violations())
                .first()
                .asString()
                .contains("demand d0 has a route");
    }
}
