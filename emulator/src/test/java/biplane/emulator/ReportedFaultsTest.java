package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.edge.tunnel.HashThreshold;
import biplane.emulator.result.LinkLoad;
import biplane.emulator.runner.MessageKind;
import biplane.model.HashSpace;
import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import biplane.model.event.ScaleTraffic;
import biplane.model.event.TeServerDown;
import biplane.model.event.TeServerUp;
import biplane.proto.Packet;
import biplane.proto.RoundDecision;
import biplane.proto.TeLsa;
import biplane.routing.Methods;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that Biplane is free of bugs that users have reported in other traffic-engineering systems. */
class ReportedFaultsTest {
    private final TestNetwork net = TestNetwork.of("A-B 100", "B-C 100", "B-D 100", "D-C 100");

    @Test
    void aFlowsOwnReservationBlocksNeitherItsRerouteNorItsShrinking() {
        net.demand("A C", 100).runTo(2);

        assertThat(net.reroute(0, "A B D C", 100).pathOf(0)).isEqualTo("A B D C");
        assertThat(net.reroute(0, "A B D C", 70).link("A B").reservedMbps()).isEqualTo(70);
        assertThat(net.totals().count(AgentCounter.REFUSALS)).isZero();
        assertThat(net.lostMbit()).isZero();
    }

    @Test
    void linksThatAFlowAlreadyUsesStillCheckItsGrowth() {
        net.demand("A C", 50).demand("A B", 40).runTo(2);

        net.reroute(0, "A B D C", 61);

        assertThat(net.pathOf(0)).isEqualTo("A B C");
        assertThat(net.link("A B").reservedMbps()).isEqualTo(90);
    }

    @Test
    void anAbandonedPathGivesBackItsReservation() {
        net.demand("A C", 50).demand("D C", 60).runTo(2);

        net.reroute(0, "A B D C", 50);
        assertThat(net.totals().count(AgentCounter.REFUSALS)).isEqualTo(1);
        assertThat(net.link("B D").reservedMbps()).isZero();

        net.reroute(0, "A B D C", 40);
        assertThat(net.link("B C").reservedMbps()).isZero();
    }

    @Test
    void aFlowThatNeedsExactlyALinksCapacityIsAdmitted() {
        var tight = TestNetwork.of("A-B 0.3", "B-C 100")
                .demand("A B", 0.1)
                .demand("A B", 0.2)
                .demand("B C", 100)
                .runTo(5);

        assertThat(tight.link("A B").reservedMbps()).isEqualTo(0.3);
        assertThat(tight.link("B C").reservedMbps()).isEqualTo(100);
        assertThat(tight.lostMbit()).isZero();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void reorderedLsasLeaveOneDatabaseWithTheLatestValues(long seed) {
        var mesh =
                TestNetwork.random(seed, 8, 0.3).tap(PacketTaps.scrambling(seed, 3 * Units.SECOND, Packet::hasFlood));
        IntStream.range(0, 4).forEach(i -> mesh.at(10.5 + i, new ScaleTraffic(i % 2 == 0 ? 1.6 : 0.7)));
        mesh.runTo(60);

        assertThat(mesh.databases()).hasSize(1);
        List<LinkLoad> truth = mesh.result().end().links();
        assertThat(mesh.databaseOf("r0").stream().flatMap(advertisement -> advertisement.getLinksList().stream()))
                .hasSameSizeAs(truth)
                .allSatisfy(link -> {
                    LinkLoad real = truth.get(link.getLink());
                    var threshold = within(0.005 * real.link().capacityMbps());
                    assertThat(Units.mbps(link.getLoadBps())).isCloseTo(real.loadMbps(), threshold);
                    assertThat(Units.mbps(link.getReservedBps())).isCloseTo(real.reservedMbps(), threshold);
                });
    }

    @Test
    void anLsaFromBeforeARestartDoesNotOverwriteTheNewOne() {
        IntStream.range(0, 5).forEach(i -> net.linkDown(1 + i, "B D").linkUp(1.5 + i, "B D"));
        net.routerDown(8, "B").linkDown(9, "B C").routerUp(10, "B");
        long before = net.runTo(7).databaseOf("A").get(1).getSequence();

        net.runTo(12);

        assertThat(net.databases()).hasSize(1);
        TeLsa ofB = net.databaseOf("C").get(1);
        assertThat(ofB.getSequence()).isGreaterThan(before);
        assertThat(ofB.getNeighborsList()).containsExactly(net.router("A"), net.router("D"));
    }

    @Test
    void aServerThatReconnectsRecognisesTheLspsThatItInstalled() {
        net.demand("B C", 90)
                .teServer(5, 1.02)
                .at(8, new TeServerDown())
                .at(16, new TeServerUp())
                .demand("D C", 40, 21, 99);
        long signalled = net.runTo(8).totals().count(MessageKind.PATH);

        assertThat(net.runTo(21).decisions().get(1))
                .extracting(RoundDecision::getTrigger, RoundDecision::getOutcome)
                .containsExactly("server start", RoundDecision.Outcome.KEEP);
        assertThat(net.totals().count(MessageKind.PATH)).isEqualTo(signalled);
        assertThat(net.runTo(27).peak()).isCloseTo(0.65, within(0.002));
    }

    @Test
    void oneFailedComputationDoesNotEndTheSessions() {
        var calls = new AtomicInteger();
        net.demand("B C", 90).demand("A Z", 5).teServer(5, 1.02).method(problem -> {
            if (calls.incrementAndGet() == 1) {
                throw new IllegalStateException("no answer");
            }
            return Methods.named("min-max").solve(problem);
        });

        assertThat(net.runTo(12).decisions())
                .extracting(RoundDecision::getOutcome)
                .containsExactly(RoundDecision.Outcome.FAILED, RoundDecision.Outcome.REROUTE);
        assertThat(net.peak()).isCloseTo(0.45, within(0.001));
    }

    @Test
    void theFlowsThatOneRouterSendsDownAPathSpreadAgainAtTheNext() {
        var halves = new HashThreshold(HashSpace.SLOTS / 2, HashSpace.SLOTS / 2);

        Map<Integer, Long> atNext = LongStream.range(0, 20_000)
                .filter(flow -> halves.regionOf(flow, 0) == 0)
                .boxed()
                .collect(Collectors.groupingBy(flow -> halves.regionOf(flow, 1), Collectors.counting()));

        assertThat(atNext)
                .hasSize(2)
                .allSatisfy((region, flows) -> assertThat(flows).isBetween(4_800L, 5_200L));
    }
}
