package biplane.emulator;

import static biplane.emulator.TestScenarios.deliveredMbps;
import static biplane.emulator.TestScenarios.demands;
import static biplane.emulator.TestScenarios.links;
import static biplane.emulator.TestScenarios.loadMbps;
import static biplane.emulator.TestScenarios.run;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.ForwardingState;
import biplane.model.Network;
import biplane.model.SegmentFlow;
import biplane.model.Sid;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SegmentRoutingTest {
    private static final String SR = "transport: sr";
    private static final String TRIANGLE = links("A-C 100", "A-B 100", "B-C 100");
    private static final String SERVER = "te: {method: min-max, interval: 5s}";
    private static final String NO_BALANCER = "edge.balancer: none";

    @Test
    void theServerSteersByListsThatOnlyTheHeadEndHolds() {
        EmulationResult result = run(SR, TRIANGLE, demands("A-C 80"), SERVER, NO_BALANCER, "duration: 12s");

        assertThat(listsOf(result, 0))
                .containsOnlyKeys("C", "B C")
                .allSatisfy((list, mbps) -> assertThat(mbps).isCloseTo(40, within(0.1)));
        assertThat(result.end().control().forwarding()).isEqualTo(new ForwardingState(0, 3 * 2, 1));
        assertThat(result.end().totals().lostMbit()).isZero();
    }

    @Test
    void oneSegmentIsTheIgpsOwnRoute() {
        EmulationResult result = run(SR, TRIANGLE, demands("A-C 80"), SERVER, "sr.max_segments: 1", "duration: 12s");

        assertThat(listsOf(result, 0)).containsOnly(entry("C", 80.0));
    }

    @Test
    void anAdjacencySegmentReachesALinkThatTheIgpNeverUses() {
        EmulationResult result = run(
                SR, links("A-B 100", "A-B 100, metric: 9"), demands("A-B 120"), SERVER, NO_BALANCER, "duration: 12s");

        assertThat(loadMbps(result, 1)).isCloseTo(60, within(0.1));
    }

    @Test
    void aListWhoseRouterHasFailedFallsBackWithNoServer() {
        EmulationResult result = run(
                SR,
                TRIANGLE,
                demands("A-C 80"),
                SERVER,
                NO_BALANCER,
                "events: [{at: 12s, do: te-down}, {at: 15s, do: router-down, router: B}]",
                "duration: 25s");

        assertThat(listsOf(result, 0)).containsOnly(entry("C", 80.0));
        assertThat(result.end().totals().lostMbit())
                .as("half of the traffic, until A has converged")
                .isBetween(0.1, 40 * 0.5);
    }

    @Test
    void theEdgesAloneRelieveAnOverloadWithAnotherList() {
        EmulationResult result = run(SR, TRIANGLE, demands("A-C 130"), "duration: 30s");

        assertThat(listsOf(result, 0)).containsKey("B C");
        assertThat(result.end().sample().maxUtilization()).isLessThan(1);
        assertThat(deliveredMbps(result)).containsExactly(new double[] {130}, within(0.01));
    }

    @Test
    void aConstrainedDemandTakesTheSegmentsOfItsPath() {
        EmulationResult result = run(SR, TRIANGLE, demands("A-C 10, via: [B]"), "duration: 5s");

        assertThat(listsOf(result, 0)).containsOnly(entry("B C", 10.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"igp", "sr"})
    void flexibleAlgorithmsGiveTheLeastDelayOrAvoidAColour(String transport) {
        EmulationResult result = run(
                "transport: " + transport,
                "network: {links: [{from: A, to: C, capacity: 100, delay: 20, color: sea}, {from: A, to: B, capacity: 100, delay: 1},"
                        + " {from: B, to: C, capacity: 100, delay: 1, metric: 5}, {from: A, to: D, capacity: 100, delay: 9}, {from: D, to: C, capacity: 100, delay: 9}]}",
                "classes: {voice: {flex_metric: delay}, dry: {flex_exclude: [sea]}}",
                demands("A-C 1", "A-C 2, class: voice", "A-C 4, class: dry"),
                "duration: 5s");

        assertThat(IntStream.of(0, 1, 3).mapToDouble(link -> loadMbps(result, link)))
                .containsExactly(1.0, 2.0, 4.0);
    }

    @Test
    void aClassChoosesItsTransport() {
        EmulationResult result = run(
                TRIANGLE,
                "classes: {steered: {transport: sr}}",
                demands("A-C 1", "A-C 2, class: steered"),
                "duration: 5s");

        assertThat(listsOf(result, 0)).isEmpty();
        assertThat(listsOf(result, 1)).containsOnlyKeys("C");
    }

    private static Map<String, Double> listsOf(EmulationResult result, int demand) {
        Network network = result.scenario().network();
        return result.demands().get(demand).segmentLists().stream()
                .collect(Collectors.toMap(
                        flow -> flow.segments()
                                .sids()
                                .intStream()
                                .mapToObj(sid -> network.routerName(Sid.routerOf(sid)))
                                .collect(Collectors.joining(" ")),
                        SegmentFlow::mbps));
    }
}
