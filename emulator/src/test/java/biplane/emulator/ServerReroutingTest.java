package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Constraints;
import biplane.model.Flow;
import biplane.model.Plan;
import biplane.model.agent.AgentCounter;
import biplane.model.event.ScaleTraffic;
import biplane.proto.RoundDecision;
import biplane.routing.Method;
import biplane.routing.Methods;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tests how much the TE server's default method moves, and where it ends. */
class ServerReroutingTest {
    @Test
    void anOverloadedNetworkReachesItsOptimum() {
        var net = TestNetwork.of("S-M 600", "M-T 40", "M-X 560", "X-T 1000")
                .demand("S T", 800)
                .teServer(10, 1.02)
                .runTo(15);

        assertThat(net.peak()).isCloseTo(800.0 / 600, within(0.005));
        assertThat(net.result().end().sample().deliveredMbps()).isCloseTo(600, within(1.0));
    }

    @Test
    void aDemandThatIsNotOnTheBottleneckStaysOnItsPath() {
        var net = TestNetwork.of(
                        "A-B 100", "B-D 100", "A-C 100 2", "C-D 100 2", "X-Z 100 9", "X-Y 100", "Y-Z 100", "D-X 100")
                .demand("A D", 90)
                .demand("X Z", 10)
                .teServer(10, 1.02)
                .runTo(35);

        assertThat(net.peak()).isCloseTo(0.45, within(0.001));
        assertThat(net.pathOf(1)).isEqualTo("X Y Z");
        assertThat(net.count(AgentCounter.REROUTES)).isOne();
    }

    /** The peak is on a link that nothing can avoid, so only the length of the paths gives a reason to move. */
    private static TestNetwork tenDemandsAfterARepair() {
        var net = TestNetwork.of("S-A 100", "A-B 1000", "A-C 1000", "C-B 1000")
                .teServer(10, 1.02)
                .linkDown(2, "A B")
                .linkUp(4, "A B");
        IntStream.range(0, 10).forEach(demand -> net.demand("S B", 5));
        return net;
    }

    @Test
    void lspsReturnAfterARepairABoundedShareInEachRoundAndThenStay() {
        var net = tenDemandsAfterARepair().set("te.shorten_share", 0.3);

        assertThat(net.runTo(9).link("A B").loadMbps()).isEqualTo(15);
        assertThat(net.runTo(19).link("A B").loadMbps()).isEqualTo(30);
        assertThat(net.runTo(39).link("A B").loadMbps()).isEqualTo(50);
        long reroutes = net.count(AgentCounter.REROUTES);
        assertThat(net.runTo(100).count(AgentCounter.REROUTES)).isEqualTo(reroutes);
        assertThat(net.decisions())
                .extracting(RoundDecision::getReason)
                .contains("30.0% of the traffic can move to shorter paths");
    }

    @Test
    void withAShareOfZeroLspsStayOnTheirDetours() {
        assertThat(tenDemandsAfterARepair()
                        .set("te.shorten_share", 0.0)
                        .runTo(39)
                        .link("A B")
                        .loadMbps())
                .isZero();
    }

    @Test
    void anLspReturnsOnceASurgeHasPassed() {
        var net = TestNetwork.of("A-B 100", "A-C 100", "C-B 100", "X-Y 100", "B-X 100")
                .demand("A B", 30)
                .demand("X Y", 40)
                .teServer(10, 1.02)
                .during(5, 15, new ScaleTraffic(3, 0, null));

        assertThat(net.runTo(14).pathsOf(0)).containsOnlyKeys("A B", "A C B");
        assertThat(net.runTo(25).pathOf(0)).isEqualTo("A B");
    }

    /** Neither demand can move first, so a simulated migration would reach no lower peak than the present one. */
    @Test
    void aPlanThatGainsTooLittleIsLoggedWithItsOwnPeakAndIsNotSimulated() {
        Method swap = problem -> new Plan(
                problem.network(),
                problem.demands(),
                List.of(
                        List.of(new Flow(problem.currentFlowsOf(1).get(0).route(), 100)),
                        List.of(new Flow(problem.currentFlowsOf(0).get(0).route(), 95))),
                OptionalDouble.empty());
        var net = TestNetwork.of("A-B 100", "A-C 101", "C-B 101");
        net.demand("A B", 100)
                .demand("A B", 95)
                .set("te.shorten_share", 0.0)
                .teServer(10, 1.5)
                .method(swap);
        net.policy(policy -> policy.with(new Constraints(null, null, null, null, List.of(), List.of(), 1)));

        RoundDecision decision = net.runTo(11).decisions().get(0);

        assertThat(decision.getOutcome()).isEqualTo(RoundDecision.Outcome.KEEP);
        assertThat(decision.getPeak()).isEqualTo(1);
        assertThat(decision.getPlannedPeak()).isCloseTo(100.0 / 101, within(1e-9));
    }

    @Test
    void aSteadyNetworkIsNotSolvedAgain() {
        int[] solves = {0};
        var net = TestNetwork.of("A-B 100")
                .demand("A B", 10)
                .teServer(10, 1.02)
                .at(45, new ScaleTraffic(2))
                .method(problem -> {
                    solves[0]++;
                    return Methods.named("min-max").solve(problem);
                });

        assertThat(net.runTo(45).decisions()).hasSize(4);
        assertThat(solves[0]).isOne();
        assertThat(net.runTo(55).decisions()).hasSize(5);
        assertThat(solves[0]).isEqualTo(2);
    }
}
