package biplane.routing.incremental;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.model.Flow;
import biplane.model.Link;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.model.settings.CostModel;
import biplane.model.settings.FlowDeviationMove;
import biplane.model.settings.IncrementRule;
import biplane.model.settings.LinkCostFunction;
import biplane.model.settings.PathActivation;
import biplane.model.settings.PathAggregation;
import biplane.model.settings.PathRanking;
import biplane.model.settings.PathSetAlgorithm;
import biplane.model.settings.ThresholdMarking;
import biplane.model.settings.ThresholdRegime;
import biplane.model.settings.ThresholdService;
import biplane.routing.Methods;
import biplane.routing.PlanAssertions;
import biplane.routing.PlanningFixture;
import biplane.routing.Problem;
import biplane.routing.ProblemFixture;
import biplane.routing.RandomProblem;
import biplane.routing.SingleConstraint;
import biplane.routing.UnplannableException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class IncrementalPlannerTest {
    @ParameterizedTest
    @CsvSource({
        "flow-deviation, INCREASE, 1",
        "flow-deviation, DECREASE, 1e-3",
        "flow-deviation, INCREASE, 1e6",
        "wtd, INCREASE, 1"
    })
    void theFishBalancesInAnyUnit(String method, FlowDeviationMove move, double unit) {
        PlanningFixture options = PlanningFixture.with("incremental.move", move);

        double[] loads = fish(unit).solve(method, options).loadsMbps();

        for (int link = 2; link < 6; link++) {
            assertThat(loads[link]).isCloseTo(unit, withinPercentage(1));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"KSP", "TSP", "SUURBALLE"})
    void anIngressWithOneNeighbourGetsOnePath(PathSetAlgorithm identification) {
        assertThat(fish(1).solve("wtd", PlanningFixture.with("incremental.path_set", identification))
                        .flows())
                .map(List::size)
                .containsExactly(1, 1);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.7", "0, 0.5"})
    void theEyeSharesByAPowerOfPathCost(double beta, double onShortPath) {
        PlanningFixture options =
                PlanningFixture.with("incremental.multiplier", 1.0).set("incremental.beta", beta);

        assertThat(eye(0.1).solve("wtd", options).flows().get(0).get(0).mbps())
                .isCloseTo(0.1 * onShortPath, within(1e-9));
    }

    @Test
    void aDynamicBetaKeepsALightLoadOnOnePathAndSpreadsAHeavyOne() {
        PlanningFixture dynamic = PlanningFixture.with("incremental.dynamic_beta", true);

        assertThat(eye(0.01).solve("wtd", dynamic).loadsMbps()[0]).isCloseTo(0.01, withinPercentage(1));
        assertThat(eye(1.4).solve("wtd", dynamic).loadsMbps()[0]).isLessThan(0.6 * 1.4);
    }

    @ParameterizedTest
    @CsvSource({"KSP, 1", "KSP_ASCENDING, 1", "KSP_DESCENDING, 2", "TSP, 2", "SUURBALLE, 2", "DISJOINT, 3"})
    void theTrapHidesAPathFromKsp(PathSetAlgorithm identification, int paths) {
        var trap = new ProblemFixture(5)
                .chain(100, 1, 2, 3, 4)
                .link(1, 3, 10)
                .link(2, 4, 10)
                .demand(1, 4, 1);

        assertThat(trap.solve("wtd", PlanningFixture.with("incremental.path_set", identification))
                        .flows()
                        .get(0))
                .hasSize(paths);
    }

    @Test
    void theStepsOfLwoAreTheCubeOfTheInverseSlack() {
        assertThat(IntStream.range(0, 10)
                        .mapToDouble(tenth -> LinkCostFormula.lwoStepWeight(tenth / 10.0 + 0.05))
                        .toArray())
                .containsExactly(new double[] {1, 1.37, 1.95, 2.91, 4.63, 8, 15.62, 37.04, 125, 1000}, within(0.01));
    }

    /** The idle two-hop path costs 2, and the direct link costs more than that once it reaches 30% utilisation. */
    @Test
    void lwoTakesTheLongerPathWhenAStepMakesItCheaper() {
        assertThat(triangle().demand(0, 2, 3.5).solve("lwo").loadsMbps())
                .containsExactly(new double[] {3.15, 0.35, 0.35}, within(1e-9));
    }

    /**
     * The link has a capacity of 10 Mbit/s, a delay of 4 ms, 3 active paths, 40% utilisation and an 80% threshold. The
     * cost power is 2.
     */
    @ParameterizedTest
    @CsvSource({
        "UTILIZATION, 0.16",
        "QUEUE, 0.0771605",
        "SLACK, 0.0277778",
        "INTERFERENCE, 0.25",
        "DELAY_SLACK, 0.444444",
        "MIXED, 7"
    })
    void eachLinkCostFollowsItsEquation(LinkCostFunction kind, double expected) {
        var costs = new LinkCostFormula(new CostModel(kind, 2, PathAggregation.SUM), ThresholdRegime.NONE, 1);
        var link = new Link("l", 0, 1, 10, 4000, 1);

        assertThat(costs.costUnderRegime(link, 0.4, 0.8, 3)).isCloseTo(expected, within(1e-6));
        assertThat(IntStream.range(0, 300).mapToObj(percent -> costs.costUnderRegime(link, percent / 100.0, 0.8, 3)))
                .isSorted()
                .allMatch(Double::isFinite);
    }

    @Test
    void aPathThatCostsItsCostliestLinkIsNotPenalisedForItsLength() {
        PlanningFixture byMaximum = PlanningFixture.with("incremental.path_cost", PathAggregation.MAX);

        assertThat(triangle().demand(0, 2, 2).solve("flow-deviation").loadsMbps()[0])
                .isCloseTo(2, within(1e-9));
        assertThat(triangle().demand(0, 2, 2).solve("flow-deviation", byMaximum).loadsMbps()[0])
                .isCloseTo(1, within(0.02));
    }

    /**
     * The choice is between one link of capacity 10 and two links of capacity 100. Another demand's only path uses the
     * direct link.
     */
    @ParameterizedTest
    @CsvSource({"G1, 1", "G2, 2", "INTERFERENCE, 2"})
    void theRankingChoosesTheActivePath(PathRanking ranking, int hops) {
        var fixture = new ProblemFixture(3).link(0, 2, 10).chain(100, 0, 1, 2).demand(0, 2, 1);
        PlanningFixture one =
                PlanningFixture.with("incremental.ranking", ranking).set("incremental.active", 1);

        Plan plan = fixture.demand(0, 2, 1)
                .constrainedBy(SingleConstraint.maxHops(1))
                .solve("wtd", one);

        assertThat(plan.flows().get(0)).map(flow -> flow.route().hopCount()).containsExactly(hops);
    }

    @ParameterizedTest
    @CsvSource({"PSB, 9, 1", "PSB, 12, 2", "PST, 7, 1", "PST, 9.5, 2", "PSU, 7, 1", "PSU, 9.5, 2", "PSU, 100, 2"})
    void aBackupIsActivatedOnlyUnderPressure(PathActivation rule, double mbps, int paths) {
        PlanningFixture options = PlanningFixture.with("incremental.activation", rule);

        Plan plan = triangle().demand(0, 2, mbps).solve("wtd", options);

        assertThat(plan.flows().get(0)).hasSize(paths);
        assertThat(plan.unservedMbps(0)).isZero();
    }

    /** The first increment goes on the direct link, and LWO puts the second on the two-hop path. */
    @ParameterizedTest
    @CsvSource({"FIXED, 12", "HALVING, 6", "SLACK, 9.99"})
    void theIncrementRuleSizesWhatGoesFirst(IncrementRule increment, double onDirectLink) {
        PlanningFixture options =
                PlanningFixture.with("incremental.increment", increment).set("incremental.multiplier", 1.0);

        assertThat(triangle().demand(0, 2, 12).solve("lwo", options).loadsMbps()[0])
                .isCloseTo(onDirectLink, within(1e-6));
    }

    @Test
    void dliDropsWhatWouldPassALinksOwnThresholdOrElseTheCommonOne() {
        var guarded = new Link("l", 0, 1, 10, 0, 1, new Link.LinkAttributes(null, List.of(), List.of(), 0.3));

        Plan plan = new ProblemFixture(2)
                .link(guarded)
                .link(0, 1, 10)
                .demand(0, 1, 15)
                .solve("dli");

        assertThat(plan.loadsMbps()).containsExactly(new double[] {3, 8}, within(1e-6));
        assertThat(plan.findings().unservedReasons().get(0)).contains("threshold");
    }

    @Test
    void dtrPushesTrafficOffALinkAboveItsThresholdButDropsNone() {
        PlanningFixture low = PlanningFixture.with("incremental.threshold", 0.2);

        assertThat(triangle().demand(0, 2, 3).solve("flow-deviation", low).loadsMbps()[0])
                .isGreaterThan(2.8);
        assertThat(triangle().demand(0, 2, 3).solve("dtr", low).loadsMbps()[0]).isBetween(2.0, 2.05);
        assertThat(triangle().demand(0, 2, 30).solve("dtr", low).unservedMbps(0))
                .isZero();
    }

    @Test
    void dcrResizesALinkToHoldItAtItsThreshold() {
        Plan plan = new ProblemFixture(3)
                .chain(10, 0, 1, 2)
                .demand(0, 1, 12)
                .demand(1, 2, 7)
                .solve("dcr");

        assertThat(plan.findings().addedMbps()).containsOnlyKeys(0);
        assertThat(plan.findings().addedMbps().get(0)).isCloseTo(5, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"BEST_TO_HIGHEST, 9, 4", "BEST_TO_LOWEST, 4, 9"})
    void pathThresholdsGoToThePathsInOrderOfRank(ThresholdMarking marking, double direct, double twoHop) {
        PlanningFixture options = PlanningFixture.with("incremental.path_thresholds", List.of(0.4, 0.9))
                .set("incremental.marking", marking);

        assertThat(triangle().demand(0, 2, 20).solve("flow-deviation", options).loadsMbps())
                .containsExactly(new double[] {direct, twoHop, twoHop}, within(1e-6));
    }

    /**
     * Both paths share their first link. Path-differentiated service caps that link at the lower threshold. Under
     * path-multiplexed service each path instead reserves its rate divided by its own threshold.
     */
    @Test
    void multiplexedPathsShareALinkWithoutLoweringItsThreshold() {
        var fixture = new ProblemFixture(3)
                .link(0, 1, 10)
                .link(1, 2, 100)
                .link(1, 2, 100)
                .demand(0, 2, 20);

        Plan differentiated = fixture.solve(
                "wtd",
                PlanningFixture.with("incremental.path_thresholds", List.of(0.25, 1.0))
                        .set("incremental.service", ThresholdService.DIFFERENTIATED));
        Plan multiplexed = fixture.solve(
                "wtd",
                PlanningFixture.with("incremental.path_thresholds", List.of(0.25, 1.0))
                        .set("incremental.service", ThresholdService.MULTIPLEXED));

        assertThat(differentiated.loadsMbps()[0]).isCloseTo(2.5, within(1e-6));
        assertThat(multiplexed.loadsMbps()[1] + multiplexed.loadsMbps()[2] / 0.25)
                .isCloseTo(10, within(1e-6));
    }

    @Test
    void anUnsplittableDemandMovesWholeToABetterPath() {
        Plan plan = triangle()
                .demand(0, 2, 4)
                .constrainedBy(SingleConstraint.maxPaths(1))
                .demand(0, 2, 5)
                .constrainedBy(SingleConstraint.maxHops(1))
                .solve("flow-deviation");

        assertThat(plan.flows().get(0)).map(Flow::route).containsExactly(Route.of(1, 2));
    }

    @Test
    void optionsThatContradictTheMethodAreRefused() {
        PlanningFixture other = PlanningFixture.with("incremental.regime", ThresholdRegime.DTR);

        assertThatThrownBy(() -> triangle().solve("dli", other)).isInstanceOf(UnplannableException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"flow-deviation", "wtd", "lwo"})
    void everyMixOfOptionsKeepsToTheConstraints(String method) {
        for (int seed = 1; seed <= 150; seed++) {
            var random = new Random(seed * 31L);
            ThresholdRegime regime = any(ThresholdRegime.values(), random);
            PlanningFixture options = PlanningFixture.with("incremental.regime", regime)
                    .set("incremental.threshold", 0.7)
                    .set("incremental.path_set", any(PathSetAlgorithm.values(), random))
                    .set("incremental.ranking", any(PathRanking.values(), random))
                    .set("incremental.activation", any(PathActivation.values(), random))
                    .set("incremental.seed", (long) seed)
                    .set("incremental.increment", any(IncrementRule.values(), random))
                    .set("incremental.multiplier", 0.2)
                    .set("incremental.move", any(FlowDeviationMove.values(), random))
                    .set("incremental.beta", 2.0)
                    .set("incremental.dynamic_beta", random.nextBoolean())
                    .set("incremental.link_cost", any(LinkCostFunction.values(), random))
                    .set("incremental.cost_power", 1.0 + random.nextInt(2))
                    .set("incremental.path_cost", any(PathAggregation.values(), random));
            Problem problem = options.applyTo(RandomProblem.withPathLimits(seed, 5, 5, 0.3));

            Plan plan =
                    PlanAssertions.assertValid(problem, Methods.named(method).solve(problem));

            if (regime == ThresholdRegime.DLI) {
                assertThat(plan.maxUtilization()).isLessThanOrEqualTo(0.7 + 1e-6);
            } else {
                assertThat(plan.findings().unservedReasons())
                        .isEqualTo(Methods.named("shortest")
                                .solve(problem)
                                .findings()
                                .unservedReasons());
            }
        }
    }

    private static <T> T any(T[] values, Random random) {
        return values[random.nextInt(values.length)];
    }

    private static ProblemFixture triangle() {
        return new ProblemFixture(3).link(0, 2, 10).chain(10, 0, 1, 2);
    }

    /** Returns the fish network of Bagula (2002, figure 2.5). */
    private static ProblemFixture fish(double unit) {
        return new ProblemFixture(7)
                .link(1, 3, 2 * unit)
                .link(2, 3, 2 * unit)
                .chain(2 * unit, 3, 4, 6)
                .chain(2 * unit, 3, 5, 6)
                .demand(1, 6, 0.5 * unit)
                .demand(2, 6, 1.5 * unit);
    }

    /** Returns the eye network of Bagula (2002, figure 2.2). */
    private static ProblemFixture eye(double mbps) {
        return new ProblemFixture(9)
                .chain(1, 8, 7, 3, 4)
                .chain(1, 8, 1, 2, 3, 7, 6, 5, 4)
                .demand(8, 4, mbps);
    }
}
