package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.result.ProtectionGaps;
import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import biplane.model.event.ControlProtocol;
import biplane.model.event.DisturbMessages;
import biplane.model.event.Disturbance;
import biplane.model.event.MessageScope;
import biplane.model.event.ScaleTraffic;
import biplane.model.settings.Protection;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Routers that lose or delay RSVP-TE messages, while their adjacencies stay up. */
class SilentHopTest {
    /** Returns a network whose LSP runs A B, with several alternatives through C, D and E and a much longer one through Z. */
    private static TestNetwork ladder() {
        return TestNetwork.of(
                        "A-B 100",
                        "A-C 100",
                        "C-D 100",
                        "D-E 100",
                        "E-B 100",
                        "A-D 100 3",
                        "C-E 100 3",
                        "D-B 100 4",
                        "A-Z 100 20",
                        "Z-B 100 20")
                .demand("A B", 50);
    }

    private static DisturbMessages signalling(Disturbance kind, double amount, Integer router) {
        return new DisturbMessages(kind, amount, new MessageScope(ControlProtocol.SIGNALLING, List.of(), router));
    }

    private static TestNetwork silence(TestNetwork net, double seconds, String... routers) {
        Stream.of(routers).forEach(router -> net.at(seconds, signalling(Disturbance.LOSS, 1, net.router(router))));
        return net;
    }

    private static double deliveredMbps(TestNetwork net) {
        return net.result().end().sample().deliveredMbps();
    }

    @ParameterizedTest
    @EnumSource(Protection.class)
    void trafficIsBackWithinFiveSecondsWhereverTheSilentRoutersAre(Protection protection) {
        for (String silent : List.of("C", "D", "E", "C E", "C D E")) {
            for (double since : new double[] {0, 4}) {
                var net = silence(ladder().protection(protection), since, silent.split(" "))
                        .linkDown(5, "A B")
                        .runTo(10);

                assertThat(deliveredMbps(net))
                        .as("%s silent from %s s", silent, since)
                        .isEqualTo(50);
                assertThat(net.pathOf(0)).doesNotContain(silent.split(" "));
            }
        }
    }

    @Test
    void oneTimeoutIsEnoughHoweverManyRoutesShareTheSilentRouter() {
        List<String> links = new ArrayList<>(List.of("A-B 100", "S-B 100", "A-Z 100 20", "Z-B 100 20"));
        IntStream.range(0, 8).forEach(i -> links.addAll(List.of("A-m" + i + " 100", "m" + i + "-S 100")));
        var net = silence(TestNetwork.of(links.toArray(String[]::new)).demand("A B", 50), 4, "S")
                .linkDown(5, "A B")
                .runTo(7);

        assertThat(net.pathOf(0)).isEqualTo("A Z B");
        assertThat(net.lostMbit()).isLessThan(50 * 1.2);
    }

    @ParameterizedTest
    @EnumSource(Protection.class)
    void aFailureBehindASilentRouterIsLearntFromFlooding(Protection protection) {
        var net = TestNetwork.of("A-C 100", "C-D 100", "D-B 100", "C-B 100 5", "A-Z 100 9", "Z-B 100 9")
                .demand("A B", 50)
                .protection(protection);

        assertThat(silence(net, 4, "C").linkDown(5, "D B").runTo(8).pathOf(0)).isEqualTo("A Z B");
    }

    @Test
    void suspicionExpiresAndTheLspReturnsToTheShorterRoute() {
        var net = ladder().linkDown(5, "A B");
        net.during(4, 8, signalling(Disturbance.LOSS, 1, net.router("D")));

        assertThat(net.runTo(15).pathOf(0)).isEqualTo("A C E B");
        assertThat(net.runTo(19).pathOf(0)).isEqualTo("A C D E B");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 3})
    void anLspComesUpHoweverSlowSignallingIs(double delaySeconds) {
        var net = ladder().at(4, signalling(Disturbance.DELAY, delaySeconds * Units.SECOND, null))
                .linkDown(5, "A B");

        assertThat(deliveredMbps(net.runTo(10 + 40 * delaySeconds))).isEqualTo(50);
    }

    @Test
    void anLspComesUpThoughMostSignallingIsLost() {
        for (long seed = 1; seed <= 5; seed++) {
            var net = ladder().seed(seed)
                    .at(4, signalling(Disturbance.LOSS, 0.7, null))
                    .linkDown(5, "A B");

            assertThat(deliveredMbps(net.runTo(60))).as("seed %d", seed).isEqualTo(50);
        }
    }

    @Test
    void theOnlyRouteIsNotGivenUpAndANewLinkEndsTheWait() {
        var net = silence(TestNetwork.of("A-B 100", "A-C 100", "C-B 100").demand("A B", 50), 4, "C")
                .linkDown(5, "A B")
                .linkUp(45, "A B");

        assertThat(net.runTo(44).count(AgentCounter.REROUTES)).isZero();
        assertThat(net.runTo(47).pathOf(0)).isEqualTo("A B");
    }

    @ParameterizedTest
    @EnumSource(names = {"PATH", "FACILITY"})
    void protectionIsSetUpRoundASilentRouter(Protection protection) {
        var net = silence(ladder().protection(protection), 0, "D")
                .linkDown(5, "A B")
                .runTo(6);

        assertThat(net.lostMbit()).isLessThan(50 * 0.015);
    }

    @ParameterizedTest
    @EnumSource(names = {"PATH", "FACILITY"})
    void protectionThatCannotBeSetUpIsReportedAsMissing(Protection protection) {
        var net = TestNetwork.of("A-B 100", "A-C 100", "C-B 100")
                .demand("A B", 50)
                .protection(protection);
        net.during(0, 5, signalling(Disturbance.LOSS, 1, net.router("C")));
        var none = new ProtectionGaps(List.of(), List.of(), List.of());

        assertThat(net.runTo(4).result().unprotected()).isNotEqualTo(none);
        assertThat(net.runTo(8).result().unprotected()).isEqualTo(none);
    }

    @Test
    void theBalancerGetsABackupRoundASilentRouter() {
        var net = silence(ladder().edgeBalancer("fld-increase", 0.8), 0, "D")
                .at(3, new ScaleTraffic(3))
                .runTo(40);

        assertThat(net.pathOf(0)).contains("A C E B");
    }

    @Test
    void aResizeLeavesARouteWithASilentRouter() {
        var net = TestNetwork.of("A-C 100", "C-B 100", "A-Z 100 9", "Z-B 100 9")
                .demand("A B", 40)
                .strict()
                .at(5, new ScaleTraffic(2));

        assertThat(silence(net, 4, "C").runTo(10).link("Z B").reservedMbps()).isEqualTo(80);
        assertThat(net.lostMbit()).isZero();
    }

    @Test
    void aFailureDoesNotWaitForAServerUpdateThatIsHeldUp() {
        var net = silence(ladder(), 0, "D").linkDown(3.5, "A B").runTo(3).reroute(0, "A D B", 50);

        assertThat(net.runTo(5).pathOf(0)).isEqualTo("A C E B");
    }

    @Test
    void aSurvivingLspThroughASilentRouterDoesNotHoldUpTheReplacementOfAnother() {
        var net = silence(ladder(), 4, "D").linkDown(5, "A B").runTo(2);
        net.reroute(0, List.of(net.spec("A B", 0.5, 25), net.spec("A D B", 0.5, 25)));

        assertThat(net.runTo(8).link("E B").reservedMbps()).isEqualTo(50);
    }
}
