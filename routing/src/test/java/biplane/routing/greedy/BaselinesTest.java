package biplane.routing.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Flow;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.routing.PlanningFixture;
import biplane.routing.ProblemFixture;
import biplane.routing.SingleConstraint;
import java.util.List;
import org.junit.jupiter.api.Test;

class BaselinesTest {
    @Test
    void shortestFollowsTheMetricWhateverTheLoad() {
        var fixture = new ProblemFixture(3).link(0, 2, 100, 3).chain(1, 0, 1, 2);

        Plan plan = fixture.demand(1, 2, 2).demand(0, 2, 5).solve("shortest");

        assertThat(plan.flows())
                .containsExactly(List.of(new Flow(Route.of(2), 2)), List.of(new Flow(Route.of(1, 2), 5)));
        assertThat(plan.lowerBound()).isEmpty();
    }

    @Test
    void ecmpSplitsAtEachHopAndNotOverWholePaths() {
        double[] halvesThenQuarters = {6, 6, 6, 6, 3, 3, 3, 3};

        assertThat(forked().solve("ecmp").loadsMbps()).containsExactly(halvesThenQuarters);
        assertThat(forked().constrainedBy(SingleConstraint.maxHops(3))
                        .solve("ecmp")
                        .loadsMbps())
                .containsExactly(halvesThenQuarters);
    }

    @Test
    void ecmpLeavesOutWhatADemandAvoids() {
        assertThat(forked().constrainedBy(SingleConstraint.avoiding("r5"))
                        .solve("ecmp")
                        .loadsMbps())
                .containsExactly(6, 6, 6, 6, 6, 6, 0, 0);
    }

    @Test
    void cspfTakesTheLongerPathOnceTheShortestPathIsFullAndThenRefuses() {
        Plan plan = triangle().demand(0, 2, 10).demand(0, 2, 6).demand(0, 2, 6).solve("cspf");

        assertThat(plan.loadsMbps()).containsExactly(10, 6, 6);
        assertThat(plan.findings().unservedReasons()).containsOnlyKeys(2);
    }

    @Test
    void cspfServesTheHigherPriorityFirst() {
        Plan plan = triangle().demand(0, 2, 8).demand(0, 2, 7).priority(0).solve("cspf");

        assertThat(plan.loadsMbps()).containsExactly(7, 8, 8);
    }

    @Test
    void hstFillsTheShortestPathUpToThePeakAndThenTheNext() {
        Plan plan = triangle().link(3, 4, 10).demand(3, 4, 5).demand(0, 2, 7).solve("hst-shortest");

        assertThat(plan.loadsMbps()).containsExactly(5, 2, 2, 5);
    }

    @Test
    void hstSharesTheRemainderByFreeCapacity() {
        Plan plan = new ProblemFixture(2)
                .link(0, 1, 10)
                .link(0, 1, 30)
                .demand(0, 1, 8)
                .solve("hst-widest");

        assertThat(plan.loadsMbps()).containsExactly(new double[] {2, 6}, within(1e-9));
    }

    /** The direct link is at 50% utilisation, and each link of the two-hop path at 30%. */
    @Test
    void theShortestPathHasTheLeastSumAndTheWidestTheLeastPeak() {
        PlanningFixture one = PlanningFixture.with("te.paths", 1);
        var fixture = triangle();
        for (int[] load : new int[][] {{0, 2, 5}, {0, 1, 3}, {1, 2, 3}}) {
            fixture.demand(load[0], load[1], load[2]).constrainedBy(SingleConstraint.maxHops(1));
        }
        fixture.demand(0, 2, 1);

        assertThat(fixture.solve("hst-shortest", one).loadsMbps()).containsExactly(6, 3, 3);
        assertThat(fixture.solve("hst-widest", one).loadsMbps()).containsExactly(5, 4, 4);
    }

    private static ProblemFixture triangle() {
        return new ProblemFixture(5).link(0, 2, 10).chain(10, 0, 1, 2);
    }

    /** Returns a network with three equal-cost paths, two of which share their first link. */
    private static ProblemFixture forked() {
        return new ProblemFixture(7)
                .chain(100, 0, 1, 2, 6)
                .chain(100, 0, 3, 4, 6)
                .chain(100, 3, 5, 6)
                .demand(0, 6, 12);
    }
}
