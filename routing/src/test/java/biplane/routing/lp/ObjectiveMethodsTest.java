package biplane.routing.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Link;
import biplane.model.Plan;
import biplane.model.settings.CostCurve;
import biplane.routing.PlanningFixture;
import biplane.routing.ProblemFixture;
import biplane.routing.SingleConstraint;
import biplane.routing.UnplannableException;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectiveMethodsTest {
    private static final Offset<Double> NEAR = within(1e-4);

    @Test
    void theBalanceCurveHasMitchellsSlopes() {
        assertThat(IntStream.range(0, 4).mapToDouble(CostCurve.DEFAULT::slope).toArray())
                .containsExactly(new double[] {1, 3, 10, 70}, within(1e-9));
    }

    @Test
    void pointsThatAreNotConvexAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new CostCurve(List.of(
                        new CostCurve.Breakpoint(0, 0),
                        new CostCurve.Breakpoint(0.5, 2),
                        new CostCurve.Breakpoint(1, 3))))
                .withMessageContaining("not convex");
    }

    /**
     * The direct link fills to 1/3 at slope 1. The two-hop path, at a marginal cost of 2, then fills to 1/3. The rest
     * takes the direct link, whose marginal cost of 3 is below the two-hop path's 6.
     */
    @Test
    void loadBalanceFillsTheGentlerSlopesFirst() {
        assertThat(triangle(30).demand(0, 2, 25).solve("load-balance").loadsMbps())
                .containsExactly(new double[] {15, 10, 10}, NEAR);
    }

    @Test
    void aFullLinkIsPricedAtTheLongerPathThatItForces() {
        Plan plan = triangle(10).demand(0, 2, 15).solve("min-cost");

        assertThat(plan.findings().score().value()).isCloseTo(20, NEAR);
        assertThat(plan.findings().dualPrices()).containsOnlyKeys(0);
        assertThat(plan.findings().dualPrices().get(0)).isCloseTo(1, NEAR);
    }

    @Test
    void theCeilingHoldsLinksBelowTheirCapacity() {
        Plan plan = triangle(10).demand(0, 2, 15).solve("min-cost", PlanningFixture.with("te.ceiling", 0.6));

        assertThat(plan.loadsMbps()).containsExactly(new double[] {6, 6, 6}, NEAR);
        assertThat(plan.unservedMbps(0)).isCloseTo(3, NEAR);
    }

    /** The parking lot has one long flow over three links, and a short flow on each of those links. */
    @Test
    void mostThroughputStarvesTheLongFlowOfAParkingLot() {
        Plan plan = parkingLot(7).solve("max-served");

        assertThat(plan.flows()).map(List::size).containsExactly(0, 1, 1, 1);
        assertThat(plan.findings().score().value()).isCloseTo(30, NEAR);
    }

    /**
     * The small demand's direct link is overloaded, and min-max, which supplies the initial routing, has no reason to
     * move the small demand off it.
     */
    @Test
    void aSmallDemandThatFitsIsServedBesideAHugeOneThatDoesNot() {
        var fixture = triangle(1e5)
                .demand(0, 2, 1e6)
                .constrainedBy(SingleConstraint.maxHops(1))
                .demand(0, 2, 0.5);

        assertThat(fixture.solve("max-served").findings().unservedReasons()).containsOnlyKeys(0);
        assertThat(fixture.constrainedBy(SingleConstraint.maxPaths(1))
                        .solve("max-served")
                        .findings()
                        .unservedReasons())
                .containsOnlyKeys(0);
    }

    @Test
    void aHigherPriorityIsServedFirstEvenIfLessIsThenCarried() {
        assertThat(parkingLot(0).solve("max-served").flows()).map(List::size).containsExactly(1, 0, 0, 0);
        assertThat(parkingLot(0)
                        .solve("max-served", PlanningFixture.with("te.strata", false))
                        .flows())
                .map(List::size)
                .containsExactly(0, 1, 1, 1);
    }

    @Test
    void minMaxSolvesByPriorityLevelOnlyIfAsked() {
        var fixture =
                triangle(10).demand(0, 2, 4).priority(0).demand(0, 2, 4).constrainedBy(SingleConstraint.maxHops(1));

        Plan byPriorityLevel = fixture.solve("min-max", PlanningFixture.with("te.strata", true));

        assertThat(fixture.solve("min-max").maxUtilization()).isCloseTo(0.4, within(1e-3));
        assertThat(byPriorityLevel.maxUtilization()).isCloseTo(0.6, within(1e-3));
        assertThat(byPriorityLevel.lowerBound()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e6})
    void aHybridFollowsItsWeightsWhateverTheUnits(double costUnit) {
        var attributes = new Link.LinkAttributes(costUnit, List.of(), List.of(), null);
        var fixture = new ProblemFixture(3)
                .link(new Link("a", 0, 2, 10, 0, 1, attributes))
                .link(new Link("b", 0, 1, 10, 0, 1, attributes))
                .link(new Link("c", 1, 2, 10, 0, 1, attributes))
                .demand(0, 2, 8);

        Plan cheap =
                fixture.solve("hybrid", PlanningFixture.with("hybrid.cost", 1.1).set("hybrid.peak", 1.0));
        Plan flat =
                fixture.solve("hybrid", PlanningFixture.with("hybrid.cost", 1.0).set("hybrid.peak", 1.1));

        assertThat(cheap.maxUtilization()).isCloseTo(0.8, NEAR);
        assertThat(flat.maxUtilization()).isCloseTo(0.4, NEAR);
    }

    @Test
    void tooFewCandidatesMissTheOptimum() {
        var fixture = triangle(10).demand(0, 2, 8);

        Plan one = fixture.solve("min-max", PlanningFixture.with("te.candidates", 1));
        Plan two = fixture.solve("min-max", PlanningFixture.with("te.candidates", 2));

        assertThat(one.maxUtilization()).isEqualTo(0.8);
        assertThat(one.lowerBound()).isEmpty();
        assertThat(two.maxUtilization()).isCloseTo(0.4, NEAR);
    }

    @Test
    void theEdgeBasedModelLosesWhatItPutsOverALimit() {
        Plan plan = triangle(10)
                .demand(0, 2, 8)
                .constrainedBy(SingleConstraint.maxHops(1))
                .solve("min-max", PlanningFixture.with("te.edge_based", true));

        assertThat(plan.unservedMbps(0)).isCloseTo(4, within(0.01));
        assertThat(plan.findings().unservedReasons().get(0)).contains("edge-based");
    }

    @Test
    void whatTheEdgeBasedModelCannotHonourIsRefused() {
        PlanningFixture edgeBased = PlanningFixture.with("te.edge_based", true);

        assertThatThrownBy(() -> triangle(10)
                        .demand(0, 2, 8)
                        .constrainedBy(SingleConstraint.via("r1"))
                        .solve("min-cost", edgeBased))
                .isInstanceOf(UnplannableException.class)
                .hasMessageContaining("d0");
        assertThatThrownBy(() -> triangle(10).solve("wtd", edgeBased)).isInstanceOf(UnplannableException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"min-max", "min-cost", "hybrid", "min-paths", "min-upgrades"})
    void withNoTimeAtAllThePlanIsStillSoundAndSaysSo(String method) {
        Plan plan =
                triangle(10).demand(0, 2, 6).demand(0, 2, 12).solve(method, new PlanningFixture().timeLimitMicros(0));

        assertThat(plan.flows().get(0)).isNotEmpty();
        assertThat(plan.findings().notes()).anyMatch(note -> note.contains("time limit"));
    }

    /**
     * Three demands each overload their own link by 2. The link on the alternative path that they share is already
     * overloaded by 1.
     */
    @Test
    void oneUpgradeOfASharedAlternativePathReplacesThree() {
        var fixture = new ProblemFixture(8).link(6, 7, 1).demand(6, 7, 2);
        for (int from = 0; from < 6; from += 2) {
            fixture.link(from, from + 1, 10)
                    .link(from, 6, 100)
                    .link(7, from + 1, 100)
                    .demand(from, from + 1, 12);
        }

        Plan plan = fixture.solve("min-upgrades");

        assertThat(plan.findings().addedMbps()).containsOnlyKeys(0);
        assertThat(plan.findings().addedMbps().get(0)).isCloseTo(7, within(0.01));
    }

    private static ProblemFixture triangle(double capacityMbps) {
        return new ProblemFixture(3).link(0, 2, capacityMbps).chain(capacityMbps, 0, 1, 2);
    }

    private static ProblemFixture parkingLot(int priorityOfLong) {
        return new ProblemFixture(4)
                .chain(10, 0, 1, 2, 3)
                .demand(0, 3, 10)
                .priority(priorityOfLong)
                .demand(0, 1, 10)
                .demand(1, 2, 10)
                .demand(2, 3, 10);
    }
}
