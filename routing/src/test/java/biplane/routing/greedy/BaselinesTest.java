package biplane.routing.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Flow;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.routing.Choices;
import biplane.routing.Limited;
import biplane.routing.Sketch;
import java.util.List;
import org.junit.jupiter.api.Test;

class BaselinesTest {
    @Test
    void shortestFollowsTheMetricWhateverTheLoad() {
        var sketch = new Sketch(3).link(0, 2, 100, 3).chain(1, 0, 1, 2);

        Plan plan = sketch.demand(1, 2, 2).demand(0, 2, 5).solve("shortest");

        assertThat(plan.flows())
                .containsExactly(List.of(new Flow(Route.of(2), 2)), List.of(new Flow(Route.of(1, 2), 5)));
        assertThat(plan.lowerBound()).isEmpty();
    }

    @Test
    void ecmpSplitsAtEachHopAndNotOverWholePaths() {
        double[] halvesThenQuarters = {6, 6, 6, 6, 3, 3, 3, 3};

        assertThat(forked().solve("ecmp").loadsMbps()).containsExactly(halvesThenQuarters);
        assertThat(forked().within(Limited.hops(3)).solve("ecmp").loadsMbps()).containsExactly(halvesThenQuarters);
    }

    @Test
    void ecmpLeavesOutWhatADemandAvoids() {
        assertThat(forked().within(Limited.avoiding("r5")).solve("ecmp").loadsMbps())
                .containsExactly(6, 6, 6, 6, 6, 6, 0, 0);
    }

    @Test
    void cspfTakesTheDetourOnceTheShortestPathIsFullAndThenRefuses() {
        Plan plan = triangle().demand(0, 2, 10).demand(0, 2, 6).demand(0, 2, 6).solve("cspf");

        assertThat(plan.loadsMbps()).containsExactly(10, 6, 6);
        assertThat(plan.findings().reasons()).containsOnlyKeys(2);
    }

    @Test
    void cspfServesTheStrongerPriorityFirst() {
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
        Plan plan = new Sketch(2).link(0, 1, 10).link(0, 1, 30).demand(0, 1, 8).solve("hst-widest");

        assertThat(plan.loadsMbps()).containsExactly(new double[] {2, 6}, within(1e-9));
    }

    /** The direct link is at 50%, and each link of the detour at 30%. */
    @Test
    void theShortestPathHasTheLeastSumAndTheWidestTheLeastPeak() {
        Choices one = Choices.with(it -> it.set("te.paths", 1));
        var sketch = triangle();
        for (int[] load : new int[][] {{0, 2, 5}, {0, 1, 3}, {1, 2, 3}}) {
            sketch.demand(load[0], load[1], load[2]).within(Limited.hops(1));
        }
        sketch.demand(0, 2, 1);

        assertThat(sketch.solve("hst-shortest", one).loadsMbps()).containsExactly(6, 3, 3);
        assertThat(sketch.solve("hst-widest", one).loadsMbps()).containsExactly(5, 4, 4);
    }

    private static Sketch triangle() {
        return new Sketch(5).link(0, 2, 10).chain(10, 0, 1, 2);
    }

    /** Three equal paths, of which two share their first link. */
    private static Sketch forked() {
        return new Sketch(7)
                .chain(100, 0, 1, 2, 6)
                .chain(100, 0, 3, 4, 6)
                .chain(100, 3, 5, 6)
                .demand(0, 6, 12);
    }
}
