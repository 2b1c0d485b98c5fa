package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.emulator.result.NetworkSample;
import biplane.model.agent.AgentCounter;
import biplane.model.event.ScaleTraffic;
import biplane.model.event.TeServerDown;
import biplane.model.event.TeServerUp;
import biplane.proto.RoundDecision;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TeServerTest {
    @Test
    void aHeadEndIgnoresAServerThatHasBeenReplaced() {
        var net = TestNetwork.of("A-B 100", "B-C 100", "A-C 100")
                .demand("A C", 10)
                .teServer(1000, 1000)
                .during(2, 3, new TeServerDown())
                .runTo(6);

        // This update uses the session number of the first TE server, which has been replaced.
        net.reroute(0, "A B C", 10);

        assertThat(net.pathOf(0)).isEqualTo("A C");
    }

    private static TestNetwork diamond() {
        return TestNetwork.of("A-B 100", "B-D 100", "A-C 100 2", "C-D 100 2").demand("A D", 90);
    }

    @Test
    void theFirstOptimisationComesAfterOneIntervalAndLosesNothing() {
        var net = diamond().teServer(10, 1.02);

        assertThat(net.runTo(10).pathOf(0)).isEqualTo("A B D");
        assertThat(net.runTo(11).peak()).isCloseTo(0.45, within(0.001));
        assertThat(net.link("A C").reservedMbps()).isCloseTo(45, within(0.1));
        assertThat(net.lostMbit()).isZero();
    }

    @Test
    void aGainBelowTheMinimumMovesNothing() {
        var net = diamond().teServer(10, 2.1).runTo(15);

        assertThat(net.decisions()).extracting(RoundDecision::getOutcome).containsExactly(RoundDecision.Outcome.KEEP);
        assertThat(net.pathOf(0)).isEqualTo("A B D");
    }

    @Test
    void aTopologyChangeDoesNotWaitForTheInterval() {
        var net = diamond()
                .teServer(1000, 1.02)
                .linkDown(0, "A C")
                .linkUp(5, "A C")
                .runTo(7);

        assertThat(net.decisions()).extracting(RoundDecision::getTrigger).containsExactly("topology change");
        assertThat(net.peak()).isCloseTo(0.45, within(0.001));
    }

    @Test
    void aDeadRouterDoesNotHoldUpTheRound() {
        var net = TestNetwork.of("A-B 100", "B-D 100", "A-C 100 2", "C-D 100 2", "A-D 100 9")
                .demand("A D", 90)
                .teServer(1000, 1.02)
                .routerDown(5, "B");

        assertThat(net.runTo(7).pathOf(0)).isEqualTo("A C D + A D");
    }

    @Test
    void nothingMovesWhileALiveHeadEndHasNotReported() {
        var net = diamond().demand("C D", 10).teServer(10, 1.02);
        net.tap(PacketTaps.dropping((agent, packet) -> agent == net.router("C") && packet.hasDirective()))
                .runTo(15);

        assertThat(net.decisions())
                .extracting(RoundDecision::getOutcome)
                .containsExactly(RoundDecision.Outcome.INCOMPLETE);
        assertThat(net.totals().count(AgentCounter.REROUTES)).isZero();
    }

    @Test
    void edgeControllersKeepAPlanThatIsOverTheirThreshold() {
        var net = TestNetwork.random(1, 12, 0.9)
                .edgeBalancer("fld-increase", 0.8)
                .teServer(10, 1.005)
                .set("te.shorten_share", 0.0)
                .runTo(25);
        Map<AgentCounter, Long> settled = net.totals().counters();
        double peak = net.peak();

        assertThat(net.runTo(90).peak()).isEqualTo(peak).isCloseTo(0.9, within(0.005));
        assertThat(net.totals().counters()).isEqualTo(settled);
    }

    @Test
    void edgeControllersDepartFromAPlanDuringASurgeAndReturnToItAfterwards() {
        var net = diamond()
                .demand("B D", 50, 42, 60)
                .edgeBalancer("fld-increase", 0.8)
                .teServer(40, 1.0001)
                .at(0, new ScaleTraffic(0.8))
                .at(41, new ScaleTraffic(1.25));
        double planned = net.runTo(42).pathsOf(0).get("A B D");

        assertThat(net.runTo(59).link("B D").utilization()).isLessThan(0.82);
        assertThat(net.runTo(79).pathsOf(0).get("A B D")).isCloseTo(planned, within(0.1));
    }

    @Test
    void edgeControllersKeepBalancingWhenTheServerFails() {
        var net = diamond()
                .edgeBalancer("fld-increase", 0.8)
                .teServer(5, 1.02)
                .at(12, new TeServerDown())
                .demand("B D", 50, 20, 999)
                .runTo(100);

        assertThat(net.peak()).isLessThan(0.8);
        assertThat(net.decisions()).hasSize(2);
    }

    @Test
    void aServerThatDiesInTheMiddleOfAMigrationLosesNoTraffic() {
        var net = TestNetwork.random(2, 12, 0.3)
                .teServer(10, 1.005)
                .at(10.22, new TeServerDown())
                .at(15, new TeServerUp())
                .runTo(30);

        assertThat(net.peak()).isCloseTo(0.3, within(0.002));
        assertThat(net.lostMbit()).isZero();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void aMigrationReachesTheOptimumAndNeverRaisesTheRateOfLoss(long seed) {
        var net = TestNetwork.random(seed, 12, 0.93).teServer(10, 1.005).runTo(20);

        List<NetworkSample> samples = net.result().samples();
        double[] losses = IntStream.range(9, 20)
                .mapToDouble(i -> samples.get(i).lostMbit() - samples.get(i - 1).lostMbit())
                .toArray();
        assertThat(Arrays.stream(losses).max().orElseThrow()).isLessThanOrEqualTo(losses[0] * 1.001);
        assertThat(net.peak()).isCloseTo(0.93, within(0.005));
    }
}
