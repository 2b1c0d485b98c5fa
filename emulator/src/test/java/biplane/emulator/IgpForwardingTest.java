package biplane.emulator;

import static biplane.emulator.TestScenarios.deliveredMbps;
import static biplane.emulator.TestScenarios.demands;
import static biplane.emulator.TestScenarios.links;
import static biplane.emulator.TestScenarios.loadMbps;
import static biplane.emulator.TestScenarios.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.emulator.result.DemandPaths;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.ForwardingState;
import biplane.model.Network;
import biplane.model.Transport;
import biplane.model.Units;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IgpForwardingTest {
    private static final String IGP = "transport: igp";
    /** Two equal paths from A to D by way of B, and one by way of C. */
    private static final String UNEVEN =
            links("A-B 100", "A-C 100, metric: 2", "B-X 100", "B-Y 100", "X-D 100", "Y-D 100", "C-D 100");
    /** When A-B fails, A's new route to B is through E, which still points at A. */
    static final String RING = links("A-B 1000", "B-C 1000", "C-D 1000", "D-E 1000", "E-A 1000");

    static final String AB_FAILS = "events: [{at: 15s, do: link-down, link: [A, B]}]";

    @Test
    void eachRouterSharesEquallyAmongItsNextHopsAndNotAmongPaths() {
        EmulationResult result = run(IGP, UNEVEN, demands("A-D 80"), "duration: 5s");

        assertThat(IntStream.range(0, 7).mapToDouble(link -> loadMbps(result, link)))
                .containsExactly(40.0, 40.0, 20.0, 20.0, 20.0, 20.0, 40.0);
        assertThat(result.demands().get(0).paths())
                .extracting(DemandPaths.AuditedLsp::mbps)
                .containsExactlyInAnyOrder(40.0, 20.0, 20.0);
        assertThat(result.end().control().forwarding()).isEqualTo(new ForwardingState(0, 6 * 5, 0));
        assertThat(result.end().totals().lostMbit()).isZero();
    }

    @Test
    void demandsThatMergeKeepTheirOwnLoss() {
        EmulationResult result = run(
                IGP,
                links("A-M 200", "B-M 200", "M-T 100", "A-U 100"),
                demands("A-T 150", "B-T 50", "A-U 10"),
                "duration: 8s");

        assertThat(deliveredMbps(result)).containsExactly(new double[] {75, 25, 10}, within(0.01));
    }

    @Test
    void aMetricChangeMovesTheTrafficUntilItEnds() {
        String change = "events: [{at: 5s, do: link-metric, link: [A, C], metric: 50, for: 15s}]";

        assertThat(loadMbps(run(IGP, UNEVEN, demands("A-D 80"), change, "duration: 10s"), 1))
                .isZero();
        assertThat(loadMbps(run(IGP, UNEVEN, demands("A-D 80"), change, "duration: 22s"), 1))
                .isEqualTo(40);
    }

    @Test
    void anOverloadedRouterCarriesNoTransitButIsStillReached() {
        EmulationResult result = run(
                IGP,
                UNEVEN,
                demands("A-D 80", "A-B 5"),
                "events: [{at: 5s, do: overload, router: B}]",
                "duration: 10s");

        assertThat(loadMbps(result, 0)).isEqualTo(5);
        assertThat(deliveredMbps(result)).containsExactly(new double[] {80, 5}, within(1e-6));
    }

    @Test
    void aMicroLoopLastsAsLongAsTheInstallTimesDifferAndItsTrafficDiesByTtl() {
        List<EmulationResult> looped = ringFailures()
                .filter(result -> result.end().totals().loopLostMbit() > 0)
                .toList();

        assertThat(looped).isNotEmpty().allSatisfy(result -> {
            Network network = result.scenario().network();
            assertThat(result.igp().microLoops()).anySatisfy(loop -> {
                assertThat(loop.routers()).map(network::routerName).containsExactlyInAnyOrder("A", "E");
                double seconds = Units.seconds(loop.endMicros().orElseThrow() - loop.startMicros());
                // The traffic dies on its 64th hop of 1 ms, so that of the loop's last 64 ms gets away.
                assertThat(result.end().totals().loopLostMbit()).isCloseTo(seconds - 0.064, within(0.005));
            });
            assertThat(deliveredMbps(result)).containsExactly(1);
        });
    }

    @Test
    void microLoopAvoidanceLeavesNoLoop() {
        assertThat(ringFailures("igp.avoid_micro_loops: true", "igp.micro_loop_delay: 2s"))
                .allSatisfy(result -> {
                    assertThat(result.end().totals().microLoops()).isZero();
                    assertThat(result.end().totals().loopLostMbit()).isZero();
                    assertThat(deliveredMbps(result)).containsExactly(1);
                });
    }

    @Test
    void aLoopThatOutlastsConvergenceIsAViolation() {
        TestNetwork net = TestNetwork.of("A-B 100", "B-C 100", "C-D 100", "D-E 100", "E-A 100")
                .demand("A B", 1)
                .transport(Transport.IGP)
                .linkDown(15, "A B");
        // Nothing in the scenario explains why no other router hears of the failure.
        net.tap((agent, port, packet, deliverAfter) -> {
            if (!packet.hasFlood() || net.nowMicros() < 14 * Units.SECOND) {
                deliverAfter.accept(0);
            }
        });

        assertThat(net.runTo(60).uncheckedResult().violations()).anyMatch(violation -> violation.contains("loop"));
    }

    @Test
    void igpTrafficEntersAShortcutOnlyIfAllowed() {
        String network = links("A-B 100", "B-C 100", "A-X 100", "X-Y 100", "Y-C 100", "C-D 100");
        String traffic = demands("A-C 1, via: [X], transport: rsvp", "A-D 30");

        assertThat(loadMbps(run(IGP, network, traffic, "duration: 8s"), 2)).isEqualTo(1);
        assertThat(loadMbps(run(IGP, network, traffic, "igp.shortcuts: true", "duration: 8s"), 2))
                .isEqualTo(31);
    }

    @Test
    void theServerRoutesLspsAroundTheTrafficThatItCannotSteer() {
        EmulationResult result = run(
                links("A-C 100", "A-B 100", "B-C 100"),
                demands("A-C 60, transport: igp", "A-C 30"),
                "te: {method: min-max, interval: 5s}",
                "duration: 15s");

        assertThat(loadMbps(result, 0)).isCloseTo(60, within(0.1));
        assertThat(loadMbps(result, 1)).isCloseTo(30, within(0.1));
        assertThat(result.optimum()).as("the optimum of any routing").isCloseTo(0.45, within(1e-3));
    }

    private static Stream<EmulationResult> ringFailures(String... keys) {
        return IntStream.rangeClosed(1, 12)
                .mapToObj(seed -> run(Stream.concat(
                                Stream.of(
                                        IGP,
                                        RING,
                                        demands("A-B 1"),
                                        AB_FAILS,
                                        "igp.install_delay: 400ms",
                                        "duration: 20s",
                                        "seed: " + seed),
                                Stream.of(keys))
                        .toArray(String[]::new)));
    }
}
