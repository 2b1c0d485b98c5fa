package biplane.routing.online;

import static biplane.routing.online.ReroutingFixture.flowOn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Constraints;
import biplane.model.Flow;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Methods;
import biplane.routing.PlanAssertions;
import biplane.routing.Problem;
import biplane.routing.ProblemFixture;
import biplane.routing.RandomProblem;
import biplane.routing.lp.SubCommodity;
import biplane.routing.lp.SubCommodityProgramme;
import biplane.routing.traffic.PathWeights;
import biplane.routing.traffic.RoutableTraffic;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LeastReroutingMethodTest {
    private static final Method MIN_MAX = Methods.named("min-max");

    static IntStream seeds() {
        return IntStream.range(0, 20);
    }

    /** A ring with chords and a full mesh of demands, installed on their shortest paths by metric. */
    static Problem installedMesh(long seed, int routers, Constraints constraints) {
        var random = new SplittableRandom(seed);
        var fixture = new ProblemFixture(routers);
        for (int i = 0; i < 2 * routers; i++) {
            int from = i % routers;
            int to = (from + (i < routers ? 1 : random.nextInt(2, routers - 1))) % routers;
            double capacityMbps = 100 * random.nextInt(1, 5);
            int metric = random.nextInt(1, 10);
            fixture.link(from, to, capacityMbps, metric).link(to, from, capacityMbps, metric);
        }
        for (int pair = 0; pair < routers * routers; pair++) {
            if (pair / routers != pair % routers) {
                fixture.demand(pair / routers, pair % routers, random.nextDouble(0.1, 8))
                        .constrainedBy(constraints);
            }
        }
        return fixture.problem().withCurrentFlows(fixture.solve("shortest").flows());
    }

    private static double movedMbps(Problem problem, Plan plan) {
        return Arrays.stream(ReroutingFixture.movedMbps(problem.currentFlows(), plan))
                .sum();
    }

    /** Returns the least traffic that must move to bring every link under a ceiling, by the simplex method. */
    private static double leastMovedMbps(Problem problem, double ceiling) {
        InstalledRouting installed = InstalledRouting.of(new RoutableTraffic(problem));
        List<SubCommodity> parts = installed.commodities().stream()
                .flatMap(commodity -> installed.subCommodities(commodity, path -> 0, 1).stream())
                .toList();
        var programme = new SubCommodityProgramme(
                installed.traffic(),
                parts,
                PathWeights.additive(problem.network(), link -> 1e-7),
                Deadline.of(problem));
        assertThat(programme.minimizeCost(0, ceiling)).isTrue();
        return movedMbps(
                problem, new ConnectionRounding(installed, parts).routing().toPlan());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itReachesTheOptimumAndMovesLittleMoreThanTheLinearProgramme(int seed) {
        Problem problem = installedMesh(seed, 6 + seed % 7, Constraints.NONE);

        Plan plan = PlanAssertions.assertValid(problem, MIN_MAX.solve(problem));

        assertThat(plan.maxUtilization())
                .isLessThanOrEqualTo(plan.lowerBound().orElseThrow() * (1 + problem.gap() + 1e-9));
        assertThat(movedMbps(problem, plan))
                .isLessThanOrEqualTo(1.1 * leastMovedMbps(problem, plan.maxUtilization() * (1 + 1e-9)) + 1e-6);
        assertThat(plan.flows().stream().mapToInt(List::size).sum())
                .as("LSPs")
                .isLessThanOrEqualTo(
                        problem.demands().size() + problem.network().links().size());
    }

    @ParameterizedTest
    @CsvSource({"1, 5, 1", "2, 7, 2"})
    void demandsWithACapOnPathsMoveLittleMoreThanIfTheyHadNone(int seed, int routers, int maxPaths) {
        Problem uncapped = installedMesh(seed, routers, Constraints.NONE);
        Problem problem =
                installedMesh(seed, routers, new Constraints(null, null, null, null, List.of(), List.of(), maxPaths));
        Plan fresh = MIN_MAX.solve(problem.withCurrentFlows(List.of()));

        Plan plan = PlanAssertions.assertValid(problem, MIN_MAX.solve(problem));

        assertThat(plan.maxUtilization()).isLessThanOrEqualTo(fresh.maxUtilization() * (1 + problem.gap()));
        assertThat(movedMbps(problem, plan))
                .isLessThan(movedMbps(problem, fresh))
                .isLessThan(1.5 * movedMbps(uncapped, MIN_MAX.solve(uncapped)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyKindOfConstraintIsKept(int seed) {
        Problem empty = RandomProblem.withPathLimits(seed, 6, 6, 0.2);
        Problem problem =
                empty.withCurrentFlows(Methods.named("cspf").solve(empty).flows());
        Plan fresh = MIN_MAX.solve(empty);

        Plan plan = PlanAssertions.assertValid(problem, MIN_MAX.solve(problem));

        assertThat(plan.maxUtilization()).isLessThanOrEqualTo(fresh.maxUtilization() * (1 + 2 * problem.gap()));
        assertThat(ReroutingFixture.servedMbps(plan)).containsExactly(ReroutingFixture.servedMbps(fresh), within(1e-6));
    }

    @Test
    void anOptimalRoutingStaysAsItIs() {
        Problem first = installedMesh(3, 10, Constraints.NONE);
        Problem second = first.withCurrentFlows(MIN_MAX.solve(first).flows());

        assertThat(movedMbps(second, MIN_MAX.solve(second))).isCloseTo(0, within(1e-6));
    }

    @Test
    void trafficThatMustMoveTakesThePathOfLowerMetric() {
        Problem problem = new ProblemFixture(5)
                .link(0, 1, 100, 1)
                .link(1, 2, 10, 1)
                .link(1, 2, 1000, 50)
                .link(1, 3, 1000, 1)
                .link(3, 2, 1000, 1)
                .demand(0, 2, 50)
                .problem()
                .withCurrentFlows(List.of(List.of(flowOn(50, 0, 1))));

        assertThat(MIN_MAX.solve(problem).flows().get(0))
                .extracting(Flow::route)
                .containsExactly(Route.of(0, 3, 4), Route.of(0, 1));
    }
}
