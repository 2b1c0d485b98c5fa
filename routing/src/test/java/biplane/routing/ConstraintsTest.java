package biplane.routing;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Constraints;
import biplane.model.Ends;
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
    @MethodSource("biplane.routing.Methods#names")
    void everyPlanKeepsToItsConstraints(String method) {
        for (int seed = 1; seed <= 25; seed++) {
            int candidates = seed % 5 == 0 ? 2 : 0;
            Problem problem = Choices.with(it -> it.set("te.candidates", candidates))
                    .of(RandomProblem.capped(seed, 5, 5, 0.3).withDownLinks(seed % 3 == 0 ? Set.of(0) : Set.of()));

            Plan plan = Audit.of(problem, Methods.named(method).solve(problem));

            assertThat(Methods.named(method).solve(problem))
                    .as("a second solve")
                    .isEqualTo(plan);
        }
    }

    @ParameterizedTest
    @MethodSource("biplane.routing.Methods#names")
    void whatHasAPathAndRoomIsCarried(String method) {
        for (int seed = 1; seed <= 15; seed++) {
            Problem heavy = RandomProblem.capped(seed, 5, 5, 0.3);
            Problem problem = heavy.withDemands(
                    heavy.demands().stream().map(demand -> demand.scaled(0.01)).toList());

            Plan plan = Methods.named(method).solve(problem);

            for (int i = 0; i < problem.demands().size(); i++) {
                if (problem.demands().get(i).policy().ends().direction() == Ends.Direction.ONE_WAY) {
                    assertThat(plan.unservedMbps(i) > 0)
                            .as("seed %d, demand %d", seed, i)
                            .isEqualTo(new AllPaths(problem)
                                    .of(problem.demands().get(i))
                                    .isEmpty());
                }
            }
        }
    }

    static Stream<Arguments> impossible() {
        return Stream.of(
                Arguments.of(Limited.hops(1), "it needs 2 hops, and max_hops is 1"),
                Arguments.of(Limited.delayMicros(2500), "its fastest path takes 3 ms, and max_delay is 2.5 ms"),
                Arguments.of(Limited.cost(1.5), "its cheapest path costs 2, and max_cost is 1.5"),
                Arguments.of(Limited.avoiding("r1", "l3"), "every path uses something that it avoids: r1, l3"),
                Arguments.of(Limited.via("r3", "r2"), "no loop-free path passes its waypoints in order: r3, r2"),
                Arguments.of(
                        Limited.hops(2).and(Limited.delayMicros(3000)),
                        "no path keeps to its limits on hops, delay and cost all at once"));
    }

    @ParameterizedTest
    @MethodSource("impossible")
    void anImpossibleDemandSaysWhy(Constraints constraints, String reason) {
        var sketch = new Sketch(5)
                .link(new Link("l0", 0, 1, 10, 5000, 1))
                .link(new Link("l1", 1, 4, 10, 5000, 1))
                .link(new Link("l2", 0, 2, 10, 1000, 1))
                .link(new Link("l3", 2, 3, 10, 1000, 1))
                .link(new Link("l4", 3, 4, 10, 1000, 1));

        Plan plan = sketch.demand(0, 4, 1).within(constraints).demand(4, 0, 1).solve("min-max");

        assertThat(plan.findings().reasons().values()).containsExactly(reason, "no path joins its ends");
    }

    @ParameterizedTest
    @ValueSource(strings = {"shortest", "cspf", "min-cost", "min-average", "flow-deviation"})
    void aPenaltyOutweighsANearerEgress(String method) {
        for (int penalty : new int[] {0, 5}) {
            var ends = new Ends(List.of(), List.of(new Ends.Gateway(1, penalty)), Ends.Direction.ONE_WAY);

            Plan plan = new Sketch(3)
                    .chain(100, 0, 1, 2)
                    .demand(0, 2, 1)
                    .policy(policy -> policy.with(ends))
                    .solve(method);

            assertThat(plan.flows().get(0))
                    .map(Flow::route)
                    .containsExactly(penalty == 0 ? Route.of(0) : Route.of(0, 1));
        }
    }

    /** Alone, each direction would take the gateway whose wide link points its way (Mitchell 2004, §3.3). */
    @Test
    void aTwoWayDemandUsesOneEgressBothWays() {
        var ends = new Ends(List.of(), List.of(new Ends.Gateway(2, 0)), Ends.Direction.OUT);
        var sketch = new Sketch(3).link(0, 1, 100).link(1, 0, 10).link(0, 2, 20).link(2, 0, 100);

        Plan plan = sketch.demand(0, 1, 10)
                .policy(policy -> policy.with(ends).with(Limited.paths(1)))
                .solve("min-max");

        assertThat(plan.loadsMbps()).containsExactly(0, 0, 10, 10);
    }
}
