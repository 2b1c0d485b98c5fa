package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Link;
import biplane.model.MethodTrait;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.proto.RoundDecision;
import biplane.routing.Methods;
import biplane.routing.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests that a run respects each demand's constraints, and that the TE server can use every planning method. */
class DemandConstraintsTest {
    private static final List<String> NONE = List.of();
    private static final Constraints UNSPLITTABLE = new Constraints(null, null, null, null, NONE, NONE, 1);

    static Stream<Arguments> constraints() {
        return Stream.of(
                Arguments.of(new Constraints(2, null, null, null, NONE, NONE, null), "A D E"),
                Arguments.of(new Constraints(null, 0, null, null, NONE, NONE, null), "A D E"),
                Arguments.of(new Constraints(null, null, 2 * Units.MILLISECOND, null, NONE, NONE, null), "A D E"),
                Arguments.of(new Constraints(null, null, null, 10.0, NONE, NONE, null), "A D E"),
                Arguments.of(new Constraints(null, null, null, null, List.of("B"), NONE, null), "A D E"),
                Arguments.of(new Constraints(null, null, null, null, List.of("e2"), NONE, null), "A D E"),
                Arguments.of(new Constraints(null, null, null, null, List.of("red"), NONE, null), "A D E"),
                Arguments.of(new Constraints(null, null, null, null, NONE, List.of("D"), null), "A D E"),
                Arguments.of(UNSPLITTABLE, "A B C E"));
    }

    /**
     * At 95% utilisation, the edge controller and the TE server would both spread the demand if its constraints
     * allowed.
     */
    @ParameterizedTest
    @MethodSource("constraints")
    void cspfTheEdgeControllerAndTheServerAllRespectADemandsConstraints(Constraints constraints, String path) {
        var net = twoPaths().demand("A E", 95).policy(policy -> policy.with(constraints));
        net.edgeBalancer("fld-increase", 0.8).teServer(10, 1.01);

        assertThat(net.runTo(2).pathOf(0)).isEqualTo(path);
        assertThat(net.runTo(9).pathOf(0)).isEqualTo(path);
        assertThat(net.runTo(25).pathOf(0)).isEqualTo(path);
        assertThat(net.decisions()).map(RoundDecision::getOutcome).containsOnly(RoundDecision.Outcome.KEEP);
    }

    @Test
    void withoutConstraintsTheSameDemandIsSpread() {
        assertThat(twoPaths()
                        .demand("A E", 95)
                        .edgeBalancer("fld-increase", 0.8)
                        .runTo(9)
                        .pathsOf(0))
                .hasSize(2);
    }

    @Test
    void aDemandIsUnservedRatherThanRoutedOverItsLimit() {
        var net = twoPaths()
                .demand("A E", 10)
                .policy(policy -> policy.with(hops(2, null)))
                .linkDown(5, "A D")
                .linkUp(10, "A D");

        assertThat(net.runTo(9).pathsOf(0)).isEmpty();
        assertThat(net.runTo(15).pathOf(0)).isEqualTo("A D E");
    }

    @Test
    void aRelativeLimitFollowsTheTopologyEvenUnderAServer() {
        var net = twoPaths()
                .demand("A E", 10)
                .policy(policy -> policy.with(hops(null, 0)))
                .teServer(10, 1.02);
        net.linkDown(5, "A D").linkUp(12, "A D");

        assertThat(net.runTo(11).pathOf(0)).isEqualTo("A B C E");
        assertThat(net.runTo(25).pathOf(0)).isEqualTo("A D E");
    }

    @Test
    void aDemandLeavesByItsOtherEgressWhenThePreferredOneFails() {
        var net = TestNetwork.of("A-B 100", "B-X 100", "A-Y 100").routerDown(5, "X");
        var endpoints = new Endpoints(
                List.of(), List.of(new Endpoints.Gateway(net.router("Y"), 5)), Endpoints.DemandDirection.ONE_WAY);
        net.demand("A X", 10).policy(policy -> policy.with(endpoints));

        assertThat(net.runTo(4).pathOf(0)).isEqualTo("A B X");
        assertThat(net.runTo(10).pathOf(0)).isEqualTo("A Y");
    }

    @Test
    void theServerLearnsTheCostsOfTheLinks() {
        var net = twoPaths().demand("A E", 10).teServer("min-cost", 5, 1.02);

        assertThat(net.runTo(4).pathOf(0)).isEqualTo("A B C E");
        assertThat(net.runTo(9).pathOf(0)).isEqualTo("A D E");
    }

    @ParameterizedTest
    @MethodSource("offlineMethods")
    void theServerInstallsThePlanOfAnyMethodAndThenLeavesItAlone(String method) {
        var net = TestNetwork.random(4, 6, 0.2).teServer(method, 5, 1.001);
        Scenario scenario = net.scenario(20);
        // Pose the problem as the TE server sees it, with links in order of router and rates in whole bits a second.
        // Both affect how heuristics break ties.
        List<Link> links = scenario.network().links().stream()
                .sorted(Comparator.comparingInt(Link::from))
                .toList();
        var network = new Network(scenario.network().routers(), links);
        List<Demand> demands = scenario.demands().stream()
                .map(demand -> demand.withMbps(Units.mbps(Units.bps(demand.mbps()))))
                .toList();
        Plan plan = Methods.named(method).solve(new Problem(network, demands, 0.001));

        long reroutes = net.runTo(9).result().end().sample().reroutes();

        assertThat(net.peak()).isCloseTo(plan.maxUtilization(), within(0.03));
        assertThat(net.runTo(20).result().end().sample().reroutes()).isEqualTo(reroutes);
        assertThat(net.decisions()).map(RoundDecision::getOutcome).doesNotContain(RoundDecision.Outcome.FAILED);
        assertThat(net.lostMbit()).isZero();
    }

    static Stream<String> offlineMethods() {
        return Methods.all().stream()
                .filter(entry -> entry.family() != Methods.MethodFamily.ONLINE)
                .filter(entry -> !entry.traits().contains(MethodTrait.CHANGES_METRICS))
                .map(Methods.BuiltInMethod::name);
    }

    private static Constraints hops(Integer maxHops, Integer extra) {
        return new Constraints(maxHops, extra, null, null, NONE, NONE, null);
    }

    /**
     * Returns a network with two paths. The path that is shorter by metric has more hops, more delay, a higher cost and
     * a red link.
     */
    private static TestNetwork twoPaths() {
        return TestNetwork.of("A-B 100", "B-C 100", "C-E 100", "A-D 100 2", "D-E 100 2")
                .linkAttributes("B C", new Link.LinkAttributes(50.0, List.of(), List.of("red"), null));
    }
}
