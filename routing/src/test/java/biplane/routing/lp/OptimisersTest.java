package biplane.routing.lp;

import biplane.model.settings.CostCurve;
import biplane.model.settings.ObjectiveCriterion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Link;
import biplane.model.Plan;
import biplane.routing.Choices;
import biplane.routing.Limited;
import biplane.routing.Sketch;
import biplane.routing.UnplannableException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptimisersTest {
    private static final Offset<Double> NEAR = within(1e-4);

    @Test
    void theBalanceCurveHasMitchellsSlopes() {
        assertThat(IntStream.range(0, 4).mapToDouble(CostCurve.DEFAULT::slope).toArray())
                .containsExactly(new double[] {1, 3, 10, 70}, within(1e-9));
    }

    @Test
    void pointsThatAreNotConvexAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> new CostCurve(List.of(new CostCurve.Breakpoint(0, 0), new CostCurve.Breakpoint(0.5, 2), new CostCurve.Breakpoint(1, 3))))
                .withMessageContaining("not convex");
    }

    /** The direct link fills to 1/3 at slope 1. The detour then costs 2, until it too reaches 1/3; then 3 beats 6. */
    @Test
    void loadBalanceFillsTheGentlerSlopesFirst() {
        assertThat(triangle(30).demand(0, 2, 25).solve("load-balance").loadsMbps())
                .containsExactly(new double[] {15, 10, 10}, NEAR);
    }

    @Test
    void aFullLinkIsPricedAtTheDetourThatItForces() {
        Plan plan = triangle(10).demand(0, 2, 15).solve("min-cost");

        assertThat(plan.findings().score().value()).isCloseTo(20, NEAR);
        assertThat(plan.findings().prices()).containsOnlyKeys(0);
        assertThat(plan.findings().prices().get(0)).isCloseTo(1, NEAR);
    }

    @Test
    void theCeilingHoldsLinksBelowTheirCapacity() {
        Plan plan = triangle(10).demand(0, 2, 15).solve("min-cost", Choices.with(it -> it.set("te.ceiling", 0.6)));

        assertThat(plan.loadsMbps()).containsExactly(new double[] {6, 6, 6}, NEAR);
        assertThat(plan.unservedMbps(0)).isCloseTo(3, NEAR);
    }

    /** One long flow, and a short one on each of three links. */
    @Test
    void mostThroughputStarvesTheLongFlowOfAParkingLot() {
        Plan plan = parkingLot(7).solve("max-served");

        assertThat(plan.flows()).map(List::size).containsExactly(0, 1, 1, 1);
        assertThat(plan.findings().score().value()).isCloseTo(30, NEAR);
    }

    /** The small demand's direct link is swamped, and min-max, which gives the first routing, has no cause to move it. */
    @Test
    void aSmallDemandWithRoomIsServedBesideAVastOneWithNone() {
        var sketch = triangle(1e5).demand(0, 2, 1e6).within(Limited.hops(1)).demand(0, 2, 0.5);

        assertThat(sketch.solve("max-served").findings().reasons()).containsOnlyKeys(0);
        assertThat(sketch.within(Limited.paths(1))
                        .solve("max-served")
                        .findings()
                        .reasons())
                .containsOnlyKeys(0);
    }

    @Test
    void aStrongerPriorityIsServedFirstEvenIfLessIsThenCarried() {
        assertThat(parkingLot(0).solve("max-served").flows()).map(List::size).containsExactly(1, 0, 0, 0);
        assertThat(parkingLot(0)
                        .solve("max-served", Choices.with(it -> it.set("te.strata", false)))
                        .flows())
                .map(List::size)
                .containsExactly(0, 1, 1, 1);
    }

    @Test
    void minMaxSolvesInStrataOnlyIfAsked() {
        var sketch = triangle(10).demand(0, 2, 4).priority(0).demand(0, 2, 4).within(Limited.hops(1));

        Plan inStrata = sketch.solve("min-max", Choices.with(it -> it.set("te.strata", true)));

        assertThat(sketch.solve("min-max").maxUtilization()).isCloseTo(0.4, within(1e-3));
        assertThat(inStrata.maxUtilization()).isCloseTo(0.6, within(1e-3));
        assertThat(inStrata.lowerBound()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e6})
    void aHybridFollowsItsWeightsWhateverTheUnits(double costUnit) {
        var attributes = new Link.Attributes(costUnit, List.of(), List.of(), null);
        var sketch = new Sketch(3)
                .link(new Link("a", 0, 2, 10, 0, 1, attributes))
                .link(new Link("b", 0, 1, 10, 0, 1, attributes))
                .link(new Link("c", 1, 2, 10, 0, 1, attributes))
                .demand(0, 2, 8);

        Plan cheap = sketch.solve(
                "hybrid", Choices.with(it -> it.weights(Map.of(ObjectiveCriterion.COST, 1.1, ObjectiveCriterion.PEAK, 1.0))));
        Plan flat = sketch.solve(
                "hybrid", Choices.with(it -> it.weights(Map.of(ObjectiveCriterion.COST, 1.0, ObjectiveCriterion.PEAK, 1.1))));

        assertThat(cheap.maxUtilization()).isCloseTo(0.8, NEAR);
        assertThat(flat.maxUtilization()).isCloseTo(0.4, NEAR);
    }

    @Test
    void tooFewCandidatesMissTheOptimum() {
        var sketch = triangle(10).demand(0, 2, 8);

        Plan one = sketch.solve("min-max", Choices.with(it -> it.set("te.candidates", 1)));
        Plan two = sketch.solve("min-max", Choices.with(it -> it.set("te.candidates", 2)));

        assertThat(one.maxUtilization()).isEqualTo(0.8);
        assertThat(one.lowerBound()).isEmpty();
        assertThat(two.maxUtilization()).isCloseTo(0.4, NEAR);
    }

    @Test
    void theEdgeBasedModelLosesWhatItPutsOverALimit() {
        Plan plan = triangle(10)
                .demand(0, 2, 8)
                .within(Limited.hops(1))
                .solve("min-max", Choices.with(it -> it.set("te.edge_based", true)));

        assertThat(plan.unservedMbps(0)).isCloseTo(4, within(0.01));
        assertThat(plan.findings().reasons().get(0)).contains("edge-based");
    }

    @Test
    void whatTheEdgeBasedModelCannotHonourIsRefused() {
        Choices edgeBased = Choices.with(it -> it.set("te.edge_based", true));

        assertThatThrownBy(() ->
                        triangle(10).demand(0, 2, 8).within(Limited.via("r1")).solve("min-cost", edgeBased))
                .isInstanceOf(UnplannableException.class)
                .hasMessageContaining("d0");
        assertThatThrownBy(() -> triangle(10).solve("wtd", edgeBased)).isInstanceOf(UnplannableException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"min-max", "min-cost", "hybrid", "min-paths", "min-upgrades"})
    void withNoTimeAtAllThePlanIsStillSoundAndSaysSo(String method) {
        Plan plan =
                triangle(10).demand(0, 2, 6).demand(0, 2, 12).solve(method, Choices.with(it -> it.timeLimitMicros = 0));

        assertThat(plan.flows().get(0)).isNotEmpty();
        assertThat(plan.findings().notes()).anyMatch(note -> note.contains("time limit"));
    }

    /** Three demands each overload their own link by 2. The detour that they share is overloaded by 1. */
    @Test
    void oneUpgradeOfASharedDetourReplacesThree() {
        var sketch = new Sketch(8).link(6, 7, 1).demand(6, 7, 2);
        for (int from = 0; from < 6; from += 2) {
            sketch.link(from, from + 1, 10)
                    .link(from, 6, 100)
                    .link(7, from + 1, 100)
                    .demand(from, from + 1, 12);
        }

        Plan plan = sketch.solve("min-upgrades");

        assertThat(plan.findings().addedMbps()).containsOnlyKeys(0);
        assertThat(plan.findings().addedMbps().get(0)).isCloseTo(7, within(0.01));
    }

    private static Sketch triangle(double capacityMbps) {
        return new Sketch(3).link(0, 2, capacityMbps).chain(capacityMbps, 0, 1, 2);
    }

    private static Sketch parkingLot(int priorityOfLong) {
        return new Sketch(4)
                .chain(10, 0, 1, 2, 3)
                .demand(0, 3, 10)
                .priority(priorityOfLong)
                .demand(0, 1, 10)
                .demand(1, 2, 10)
                .demand(2, 3, 10);
    }
}
