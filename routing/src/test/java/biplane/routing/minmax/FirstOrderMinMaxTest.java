package biplane.routing.minmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.Link;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.routing.Method;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.ProblemFixture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FirstOrderMinMaxTest {
    private static final double[] GAPS = {1e-5, 1e-3, 0.1};

    @Test
    void theFishIsHeldByItsLargerSourceAndNeedsNoSplit() {
        Plan plan = solve(fish().demand(1, 6, 0.5).demand(2, 6, 1.5).problem());

        assertThat(plan.maxUtilization()).isCloseTo(0.75, withinPercentage(0.1));
        assertThat(plan.flows()).map(List::size).containsExactly(1, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void theFishSplitsEvenlyOnceItsSourcesHaveSpareCapacity(double scale) {
        var fixture = fish().link(2, 3, 2).demand(1, 6, 0.5 * scale).demand(2, 6, 1.5 * scale);

        double[] loads = solve(fixture.problem()).loadsMbps();

        for (int link = 2; link < 6; link++) {
            assertThat(loads[link]).isCloseTo(scale, withinPercentage(0.1));
        }
    }

    @Test
    void parallelLinksShareByCapacity() {
        Plan plan = solve(new ProblemFixture(2)
                .link(0, 1, 10)
                .link(0, 1, 30)
                .demand(0, 1, 20)
                .problem());

        assertThat(plan.flows().get(0)).map(Flow::route).containsExactly(Route.of(1), Route.of(0));
        assertThat(plan.loadsMbps()).containsExactly(new double[] {5, 15}, within(0.02));
    }

    @Test
    void onlyWhatDoesNotFitUnderThePeakTakesTheLongWay() {
        var fixture = new ProblemFixture(5)
                .link(0, 1, 10)
                .link(0, 2, 10)
                .link(2, 1, 10)
                .link(3, 4, 10);

        Plan plan = solve(fixture.demand(0, 1, 10).demand(3, 4, 8).problem());

        assertThat(plan.loadsMbps()).containsExactly(new double[] {8, 2, 2, 8}, within(0.2));
        assertThat(usageMbps(plan)).isLessThanOrEqualTo(1.01 * 20);
    }

    @Test
    void unservedDemandsDoNotCountInTheBound() {
        Plan plan = new FirstOrderMinMax()
                .solve(new ProblemFixture(2)
                        .link(0, 1, 10)
                        .demand(0, 1, 5)
                        .demand(1, 0, 1e6)
                        .problem());

        assertThat(plan.lowerBound().orElseThrow()).isBetween(0.4995, 0.5);
    }

    @Test
    void nothingToCarryHasABoundOfZero() {
        assertThat(new FirstOrderMinMax()
                        .solve(new ProblemFixture(2).demand(0, 1, 5).problem())
                        .lowerBound())
                .hasValue(0);
    }

    @Test
    void aTinyShareIsNotWorthAPath() {
        Plan plan = solve(new ProblemFixture(2)
                .link(0, 1, 1)
                .link(0, 1, 1e5)
                .demand(0, 1, 1000)
                .problem());

        assertThat(plan.flows().get(0)).containsExactly(new Flow(Route.of(1), 1000));
    }

    @Test
    void aTinyLinkThatStartsWithAllTheTrafficEndsWithinThePeak() {
        var fixture = new ProblemFixture(3).link(0, 1, 1e-9).link(0, 2, 1e9).link(2, 1, 1e9);

        Plan plan = solve(fixture.demand(0, 1, 1e9 / 3).demand(0, 1, 1e9 / 7).problem());

        assertThat(plan.maxUtilization()).isCloseTo(10.0 / 21, withinPercentage(0.1));
    }

    /**
     * By symmetry every link carries the mean load. Each of the 36 routers is 108 hops in total from the others, and
     * there are 144 links.
     */
    @Test
    void aTorusFillsEveryLinkWithFewPaths() {
        Plan plan = solve(torus(6).fullMesh(1).problem());

        assertThat(plan.maxUtilization()).isCloseTo(0.27, withinPercentage(0.1));
    }

    static IntStream seeds() {
        return IntStream.range(0, 90);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithTheLinearProgramme(int seed) {
        var random = new Random(seed);
        Problem problem = randomFixture(random, 3 + random.nextInt(5), 5, () -> 1 + random.nextInt(9))
                .problem(GAPS[seed % GAPS.length]);
        var reference = new ReferenceLinkFlowProgramme(problem);
        double optimum = reference.minPeak() * (1 + 1e-9);

        Plan plan = solve(problem);

        assertThat(plan.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum);
        assertThat(usageMbps(plan)).isLessThanOrEqualTo(1.01 * reference.minUsageMbps(optimum));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void closesTheGapOverManyOrdersOfMagnitude(int seed) {
        var random = new Random(seed);

        solve(randomFixture(random, 5 + random.nextInt(20), 60, () -> StrictMath.pow(10, 8 * random.nextDouble()))
                .problem());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void closesTheGapWithOneHugeDemandAmongTinyOnes(int seed) {
        var random = new Random(seed);

        solve(randomFixture(random, 20, 100, () -> 1 + random.nextInt(3))
                .demand(0, 10, 1e6)
                .problem());
    }

    @Test
    void aGapBeyondReachGivesTheBestPlanAndATrueBound() {
        Problem problem = randomFixture(new Random(1), 7, 5, () -> 3).problem(Double.MIN_VALUE);
        double optimum = new ReferenceLinkFlowProgramme(problem).minPeak();

        Plan plan = new FirstOrderMinMax().solve(problem);

        assertWellFormed(plan);
        assertThat(plan.maxUtilization()).isCloseTo(optimum, withinPercentage(1e-4));
        assertThat(plan.lowerBound().orElseThrow()).isBetween(optimum * (1 - 1e-6), optimum);
    }

    @Test
    void anInfiniteGapStillGivesAPlan() {
        solve(torus(3).demand(0, 4, 10).problem(Double.POSITIVE_INFINITY));
    }

    @Test
    void solvesAtTheSameTimeGiveTheSamePlan() {
        Problem problem = torus(4).fullMesh(1).demand(0, 10, 30).problem();
        var method = new FirstOrderMinMax();

        List<Plan> plans = IntStream.range(0, 8)
                .parallel()
                .mapToObj(i -> method.solve(problem))
                .toList();

        assertThat(plans).containsOnly(method.solve(problem));
    }

    /** The mesh is large enough for its searches to run in parallel. */
    @Test
    void thePlanIsTheSameOnAnyNumberOfCores() throws Exception {
        Problem problem =
                randomFixture(new Random(1), 140, 1, () -> 5).fullMesh(1).problem(0.05);
        List<Plan> plans = new ArrayList<>();
        for (int cores : List.of(1, 2, 7)) {
            var pool = new ForkJoinPool(cores);
            plans.add(pool.submit(() -> solve(problem)).get());
            pool.shutdown();
        }

        assertThat(plans.stream().distinct().count()).isOne();
    }

    /**
     * A small change of rates is solved by a warm start, and a large one reruns both stages from the old routing. Every
     * guarantee must hold in both cases.
     */
    @ParameterizedTest
    @MethodSource("seeds")
    void aSeriesAgreesWithTheLinearProgrammeAtEachStep(int seed) {
        var random = new Random(seed);
        Problem problem = randomFixture(random, 3 + random.nextInt(5), 8, () -> 1 + random.nextInt(9))
                .problem(GAPS[seed % GAPS.length]);
        Method series = Methods.named("min-max").inSeries();

        for (double spread : List.of(0.0, 0.01, 0.05, 0.9, 0.0)) {
            problem = varied(problem, spread, random);
            var reference = new ReferenceLinkFlowProgramme(problem);
            double optimum = reference.minPeak() * (1 + 1e-9);
            Plan plan = solve(problem, series);

            assertThat(plan.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum);
            assertThat(usageMbps(plan)).isLessThanOrEqualTo(1.01 * reference.minUsageMbps(optimum));
        }
    }

    /**
     * The two parallel links tie for the small demand, so only a warm start leaves it on the link that its earlier,
     * larger rate needed.
     */
    @Test
    void aSeriesWarmStartsFromItsLastRouting() {
        Function<Double, Problem> atRate = mbps -> new ProblemFixture(5)
                .link(0, 1, 10)
                .link(0, 1, 100)
                .link(2, 3, 10)
                .demand(0, 1, mbps)
                .demand(2, 3, 5)
                .problem();
        Method series = Methods.named("min-max").inSeries();
        series.solve(atRate.apply(50.0));

        assertThat(solve(atRate.apply(1.0), series).loadsMbps()[1]).isGreaterThan(0.9);
        assertThat(solve(atRate.apply(1.0)).loadsMbps()[1]).isZero();
    }

    @Test
    void aSeriesBeginsAgainWhenMoreThanTheRatesHasChanged() {
        Problem first = torus(3).demand(0, 4, 10).demand(1, 5, 0).problem();
        List<Problem> others = List.of(
                first.withDownLinks(Set.of(0, 2)),
                torus(3).link(0, 4, 50).demand(0, 4, 10).demand(1, 5, 0).problem(),
                torus(3).demand(0, 5, 10).demand(1, 5, 0).problem(),
                torus(3).demand(3, 4, 10).demand(1, 5, 0).problem(),
                torus(3).demand(0, 4, 10).demand(1, 5, 3).problem(),
                torus(3).demand(0, 4, 10).demand(1, 5, 0).problem(0.5),
                torus(3).demand(0, 4, 10).problem());

        for (Problem other : others) {
            Method series = new FirstOrderMinMax().inSeries();
            series.solve(first);

            assertThat(series.solve(other)).isEqualTo(new FirstOrderMinMax().solve(other));
        }
    }

    @Test
    void stopsWhenInterrupted() {
        Problem problem = torus(3).fullMesh(1).problem();

        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> new FirstOrderMinMax().solve(problem)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    /** Solves the problem, and checks every guarantee that can be checked without knowing the optimum. */
    private static Plan solve(Problem problem) {
        return solve(problem, new FirstOrderMinMax());
    }

    private static Plan solve(Problem problem, Method method) {
        Plan plan = method.solve(problem);
        double bound = plan.lowerBound().orElseThrow();
        assertThat(plan.maxUtilization()).isBetween(bound, bound * (1 + problem.gap()));
        assertWellFormed(plan);
        return plan;
    }

    private static void assertWellFormed(Plan plan) {
        int extraPaths = 0;
        for (int i = 0; i < plan.demands().size(); i++) {
            Demand demand = plan.demands().get(i);
            List<Flow> flows = plan.flows().get(i);
            extraPaths += flows.size() - 1;
            assertThat(flows)
                    .isSortedAccordingTo(Comparator.comparingDouble(Flow::mbps).reversed());
            assertThat(flows).map(Flow::route).doesNotHaveDuplicates();
            assertThat(flows.stream().mapToDouble(Flow::mbps).sum()).isCloseTo(demand.mbps(), withinPercentage(1e-10));
            for (Flow flow : flows) {
                List<Integer> visited = new ArrayList<>(List.of(demand.from()));
                for (Link link :
                        flow.route().links().mapToObj(plan.network()::link).toList()) {
                    assertThat(visited).endsWith(link.from()).doesNotContain(link.to());
                    visited.add(link.to());
                }
                assertThat(visited).endsWith(demand.to());
                assertThat(flow.mbps()).isPositive();
            }
        }
        assertThat(extraPaths).isLessThanOrEqualTo(plan.network().links().size());
    }

    private static Problem varied(Problem problem, double spread, Random random) {
        return problem.withDemands(problem.demands().stream()
                .map(demand -> demand.scaled(1 + spread * (2 * random.nextDouble() - 1)))
                .toList());
    }

    private static double usageMbps(Plan plan) {
        return Arrays.stream(plan.loadsMbps()).sum();
    }

    /**
     * Returns a one-way ring, so that every demand has a path, with random chords that may be parallel and random
     * demands that may repeat.
     */
    private static ProblemFixture randomFixture(Random random, int routers, int maxDemands, DoubleSupplier mbps) {
        var fixture = new ProblemFixture(routers);
        for (int router = 0; router < routers; router++) {
            fixture.link(router, (router + 1) % routers, mbps.getAsDouble());
        }
        for (int chords = random.nextInt(5 * routers / 2); chords > 0; chords--) {
            int from = random.nextInt(routers);
            fixture.link(from, (from + 1 + random.nextInt(routers - 1)) % routers, mbps.getAsDouble());
        }
        for (int demands = 1 + random.nextInt(maxDemands); demands > 0; demands--) {
            int from = random.nextInt(routers);
            fixture.demand(from, (from + 1 + random.nextInt(routers - 1)) % routers, mbps.getAsDouble());
        }
        return fixture;
    }

    /**
     * Returns the fish network of Bagula (2002): two sources meet at router 3, from which two paths lead to router 6.
     */
    private static ProblemFixture fish() {
        return new ProblemFixture(7)
                .link(1, 3, 2)
                .link(2, 3, 2)
                .link(3, 4, 2)
                .link(3, 5, 2)
                .link(4, 6, 2)
                .link(5, 6, 2);
    }

    private static ProblemFixture torus(int side) {
        var fixture = new ProblemFixture(side * side);
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                fixture.bidirectionalLink(y * side + x, y * side + (x + 1) % side, 100);
                fixture.bidirectionalLink(y * side + x, (y + 1) % side * side + x, 100);
            }
        }
        return fixture;
    }
}
