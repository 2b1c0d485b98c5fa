package biplane.routing.segments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.model.Plan;
import biplane.model.SegmentFlow;
import biplane.routing.Methods;
import biplane.routing.PlanningFixture;
import biplane.routing.Problem;
import biplane.routing.ProblemFixture;
import biplane.routing.RandomMesh;
import biplane.routing.SingleConstraint;
import biplane.routing.igp.IgpDomain;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SegmentsMethodTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void eachFurtherSegmentBringsThePeakFromEcmpTowardTheOptimumWithAProvenBound(int seed) {
        Problem problem = RandomMesh.of(seed, 9, 9).problem();
        double optimum = Methods.named("min-max").solve(problem).maxUtilization();
        double previous = Methods.named("ecmp").solve(problem).maxUtilization();
        assertThat(solve(problem, 1).maxUtilization()).isCloseTo(previous, within(1e-9));

        for (int depth : new int[] {2, 3, 9}) {
            Plan plan = solve(problem, depth);

            assertThat(plan.maxUtilization())
                    .isBetween(optimum * 0.998, previous * 1.002)
                    .isLessThanOrEqualTo(plan.lowerBound().orElseThrow() * 1.002);
            assertThat(plan.igp().segmentFlows().stream().flatMap(List::stream))
                    .allMatch(flow -> flow.segments().sids().size() <= depth);
            assertThat(plan.loadsMbps()).containsExactly(loadsOfLists(problem, plan), within(1e-6));
            previous = plan.maxUtilization();
        }
        assertThat(previous).isCloseTo(optimum, withinPercentage(0.3));
    }

    @Test
    void withoutSplittingItSteersAsFewDemandsAsItCan() {
        var fixture = new ProblemFixture(3).link(0, 2, 100).chain(100, 0, 1, 2);
        for (double mbps : new double[] {50, 10, 10, 10, 10, 10}) {
            fixture.demand(0, 2, mbps).constrainedBy(SingleConstraint.maxPaths(1));
        }

        Plan plan = solve(fixture.problem(), 2);

        assertThat(plan.maxUtilization()).isEqualTo(0.5);
        assertThat(plan.igp().segmentFlows())
                .allMatch(lists -> lists.size() == 1)
                .map(lists -> lists.get(0).segments().isIgpRoute())
                .containsExactly(false, true, true, true, true, true);
    }

    private static Plan solve(Problem problem, int maxSegments) {
        return Methods.named("segments")
                .solve(PlanningFixture.with("sr.max_segments", maxSegments).applyTo(problem));
    }

    private static double[] loadsOfLists(Problem problem, Plan plan) {
        IgpDomain domain = IgpDomain.of(problem);
        double[] loads = new double[problem.network().links().size()];
        for (int demand = 0; demand < problem.demands().size(); demand++) {
            for (SegmentFlow flow : plan.igp().segmentFlowsOf(demand)) {
                domain.resolve(
                                problem.demands().get(demand).from(),
                                flow.segments().sids())
                        .forEachLink((link, share) -> loads[link] += share * flow.mbps());
            }
        }
        return loads;
    }
}
