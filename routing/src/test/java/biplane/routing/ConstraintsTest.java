package biplane.routing;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Constraints;
import biplane.model.Endpoints;
import biplane.model.Flow;
import biplane.model.Link;
import biplane.model.Plan;
import biplane.model.Route;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConstraintsTest {
    @ParameterizedTest
    @MethodSource("biplane.routing.PlanAssertions#explicitPathMethods")
    void everyPlanKeepsToItsConstraints(String method) {
        for (int seed = 1; seed <= 25; seed++) {
            int candidates = seed % 5 == 0 ? 2 : 0;
            Problem problem = PlanningFixture.with("te.candidates", candidates)
                    .applyTo(RandomProblem.withPathLimits(seed, 5, 5, 0.3)
                            .withDownLinks(seed % 3 == 0 ? Set.of(0) : Set.of()));

            Plan plan =
                    PlanAssertions.assertValid(problem, Methods.named(method).solve(problem));

            assertThat(Methods.named(method).solve(problem))
                    .as("a second solve")
                    .isEqualTo(plan);
        }
    }

    @ParameterizedTest
    @MethodSource("biplane.routing.PlanAssertions#explicitPathMethods")
    void underLightLoadEveryDemandWithAPathIsCarried(String method) {
        for (int seed = 1; seed <= 15; seed++) {
            Problem heavy = RandomProblem.withPathLimits(seed, 5, 5, 0.3);
            Problem problem = heavy.withDemands(
                    heavy.demands().stream().map(demand -> demand.scaled(0.01)).toList());

            Plan plan = Methods.named(method).solve(problem);

            for (int i = 0; i < problem.demands().size(); i++) {
                if (problem.demands().get(i).policy().endpoints().direction() == Endpoints.DemandDirection.ONE_WAY) {
                    assertThat(plan.unservedMbps(i) > 0)
                            .as("seed %d, demand %d", seed, i)
                            .isEqualTo(new BruteForcePaths(problem)
                                    .of(problem.demands().get(i))
                                    .isEmpty());
                }
            }
        }
    }

    static Stream<Arguments> impossible() {
        return Stream.of(
                Arguments.of(SingleConstraint.maxHops(1), "it needs 2 hops, and max_hops is 1"),
                Arguments.of(
                        SingleConstraint.maxDelayMicros(2500), "its fastest path takes 3 ms, and max_delay is 2.5 ms"),
                Arguments.of(SingleConstraint.maxCost(1.5), "its cheapest path costs 2, and max_cost is 1.5"),
                Arguments.of(
                        SingleConstraint.avoiding("r1", "l3"),
                        "every path uses a router or link that it must avoid: r1, l3"),
                Arguments.of(
                        SingleConstraint.via("r3", "r2"), "no loop-free path passes its waypoints in order: r3, r2"),
                Arguments.of(
                        SingleConstraint.maxHops(2).combinedWith(SingleConstraint.maxDelayMicros(3000)),
                        "no path meets its limits on hops, delay and cost together"));
    }

    @ParameterizedTest
    @MethodSource("impossible")
    void anImpossibleDemandSaysWhy(Constraints constraints, String reason) {
        var fixture = new ProblemFixture(5)
                .link(new Link("l0", 0, 1, 10, 5000, 1))
                .link(new Link("l1", 1, 4, 10, 5000, 1))
                .link(new Link("l2", 0, 2, 10, 1000, 1))
                .link(new Link("l3", 2, 3, 10, 1000, 1))
                .link(new Link("l4", 3, 4, 10, 1000, 1));

        Plan plan = fixture.demand(0, 4, 1)
                .constrainedBy(constraints)
                .demand(4, 0, 1)
                .solve("min-max");

        assertThat(plan.findings().unservedReasons().values())
                .containsExactly(reason, "its egress is unreachable from its ingress");
    }

    @ParameterizedTest
    @ValueSource(strings = {"shortest", "cspf", "min-cost", "min-average", "flow-deviation"})
    void aPenaltyOutweighsANearerEgress(String method) {
        for (int penalty : new int[] {0, 5}) {
            var endpoints = new Endpoints(
                    List.of(), List.of(new Endpoints.Gateway(1, penalty)), Endpoints.DemandDirection.ONE_WAY);

            Plan plan = new ProblemFixture(3)
                    .chain(100, 0, 1, 2)
                    .demand(0, 2, 1)
                    .policy(policy -> policy.with(endpoints))
                    .solve(method);

            assertThat(plan.flows().get(0))
                    .map(Flow::route)
                    .containsExactly(penalty == 0 ? Route.of(0) : Route.of(0, 1));
        }
    }

    /**
     * Routed separately, each direction would choose the egress whose link has the most capacity in that direction
     * (Mitchell 2004, §3.3).
     */
    @Test
    void aTwoWayDemandUsesOneEgressBothWays() {
        var endpoints = new Endpoints(List.of(), List.of(new Endpoints.Gateway(2, 0)), Endpoints.DemandDirection.OUT);
        var fixture = new ProblemFixture(3)
                .link(0, 1, 100)
                .link(1, 0, 10)
                .link(0, 2, 20)
                .link(2, 0, 100);

        Plan plan = fixture.demand(0, 1, 10)
                .policy(policy -> policy.with(endpoints).with(SingleConstraint.maxPaths(1)))
                .solve("min-max");

        assertThat(plan.loadsMbps()).containsExactly(0, 0, 10, 10);
    }
}
