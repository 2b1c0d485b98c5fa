package biplane.routing.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.routing.Methods;
import biplane.routing.PlanAssertions;
import biplane.routing.PlanningFixture;
import biplane.routing.Problem;
import biplane.routing.RandomProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the value and the bound of each exact method against brute force. */
class ExactnessTest {
    private static final int SEEDS = Integer.getInteger("seeds", 12);
    private static final double GAP = 0.001;
    private static final double NOISE = 1e-4;

    static Stream<Named<Problem>> problems() {
        return IntStream.rangeClosed(1, SEEDS)
                .boxed()
                .flatMap(seed -> Stream.of(
                        Named.of("splittable " + seed, RandomProblem.splittable(seed, 5, 5)),
                        Named.of("capped " + seed, RandomProblem.withPathLimits(seed, 4, 3, 0.7))));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void leastPeak(Problem problem) {
        double best = BruteForceOptimum.minOverPathChoices(problem, all -> all.minPeak(Set.of()));

        Plan plan = solve("min-max", problem);

        assertOptimal(plan.maxUtilization(), plan.lowerBound().orElseThrow(), best);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void mostServed(Problem problem) {
        double best = -BruteForceOptimum.minOverPathChoices(problem, BruteForceOptimum::negatedServedMbps);

        Plan plan = solve("max-served", problem);

        assertThat(servedMbps(plan)).isBetween(best * (1 - GAP) - NOISE, best + NOISE);
        assertThat(plan.findings().score().value()).isCloseTo(servedMbps(plan), within(NOISE));
        assertThat(plan.findings().score().bound().orElseThrow()).isBetween(best - NOISE, best * (1 + GAP) + NOISE);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void linearObjectives(Problem problem) {
        int links = problem.network().links().size();

        assertLinear("min-cost", problem, Link::cost, 1, 0);
        assertRelative("min-delay", problem, link -> link.delayMicros() / 1000.0, 0);
        assertRelative("min-average", problem, link -> 1 / link.capacityMbps() / links, 0);
        assertRelative("max-average", problem, link -> 1 / link.capacityMbps() / links, 1000);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void loadBalance(Problem problem) {
        Plan plan = solveWithinCapacity("load-balance", problem);

        assertOptimal(plan, BruteForceOptimum.minOverPathChoices(problem, all -> all.minBalanceCost(servedMbps(plan))));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void leastAddedBandwidth(Problem problem) {
        double best = BruteForceOptimum.minOverPathChoices(problem, BruteForceOptimum::minAddedMbps);

        Plan plan = solve("min-bandwidth", problem);

        assertOptimal(plan, best);
        assertThat(plan.findings().addedMbps().values().stream()
                        .mapToDouble(mbps -> mbps)
                        .sum())
                .isCloseTo(plan.findings().score().value(), within(1e-3));
        assertFitsOnceUpgraded(plan);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void fewestUpgrades(Problem problem) {
        Network network = problem.network();
        List<Integer> bidirectionalLinks = IntStream.range(0, network.links().size())
                .filter(link -> UpgradeCountTerm.bidirectionalLinkId(network, link) == link)
                .boxed()
                .toList();
        int best = IntStream.range(0, 1 << bidirectionalLinks.size())
                .boxed()
                .sorted((a, b) -> Integer.bitCount(a) - Integer.bitCount(b))
                .filter(chosen -> {
                    Set<Integer> exempt = IntStream.range(0, network.links().size())
                            .filter(link -> (chosen
                                                    >> bidirectionalLinks.indexOf(
                                                            UpgradeCountTerm.bidirectionalLinkId(network, link))
                                            & 1)
                                    == 1)
                            .boxed()
                            .collect(Collectors.toSet());
                    return BruteForceOptimum.minOverPathChoices(problem, all -> all.minPeak(exempt)) <= 1 + 1e-9;
                })
                .mapToInt(Integer::bitCount)
                .findFirst()
                .orElseThrow();

        Plan plan = solve("min-upgrades", problem);

        assertOptimal(plan, best);
        assertFitsOnceUpgraded(plan);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void fewestPaths(int seed) {
        Problem drawn = RandomProblem.withPathLimits(seed, 4, 2, 0.2);
        // Scale the demands until the network is nearly full, so that some must split.
        double scale = 0.95 / Math.max(0.1, BruteForceOptimum.minOverPathChoices(drawn, all -> all.minPeak(Set.of())));
        Problem problem = drawn.withDemands(
                drawn.demands().stream().map(demand -> demand.scaled(scale)).toList());
        double withTwoPathsEach = BruteForceOptimum.fewestLsps(problem);

        Plan plan = solveWithinCapacity("min-paths", problem);

        PlanFindings.ObjectiveScore score = plan.findings().score();
        assertThat(score.value()).isLessThanOrEqualTo(withTwoPathsEach);
        assertThat(score.bound().orElseThrow()).isCloseTo(score.value(), within(0.01));
        if (plan.flows().stream().allMatch(flows -> flows.size() < 2)) {
            assertThat(score.value()).isEqualTo(withTwoPathsEach);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theEdgeBasedModelAgreesWhereNothingIsLimited(int seed) {
        Problem drawn = RandomProblem.splittable(seed, 5, 6);
        Problem problem = drawn.withDemands(drawn.demands().stream()
                .map(demand -> demand.with(Demand.DemandPolicy.DEFAULT))
                .toList());
        Problem byEdges = PlanningFixture.with("te.edge_based", true).applyTo(problem);

        Plan cheapest = solveWithinCapacity("min-cost", byEdges);
        Plan flattest = solve("min-max", byEdges);

        assertOptimal(
                cheapest,
                BruteForceOptimum.minOverPathChoices(
                        problem, all -> all.minLinearCost(servedMbps(cheapest), cost(Link::cost, 1), 0)));
        assertOptimal(
                flattest.maxUtilization(),
                flattest.lowerBound().orElseThrow(),
                BruteForceOptimum.minOverPathChoices(problem, all -> all.minPeak(Set.of())));
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, SEEDS);
    }

    private static void assertRelative(
            String method, Problem problem, ToDoubleFunction<Link> weight, double peakWeight) {
        double mean =
                problem.network().links().stream().mapToDouble(weight).average().orElseThrow();
        assertLinear(method, problem, weight, mean, peakWeight);
    }

    private static void assertLinear(
            String method, Problem problem, ToDoubleFunction<Link> weight, double perPenalty, double peakWeight) {
        Plan plan = solveWithinCapacity(method, problem);

        assertOptimal(
                plan,
                BruteForceOptimum.minOverPathChoices(
                        problem, all -> all.minLinearCost(servedMbps(plan), cost(weight, perPenalty), peakWeight)));
    }

    private static ToDoubleFunction<BruteForceOptimum.EnumeratedPath> cost(
            ToDoubleFunction<Link> weight, double perPenalty) {
        return column -> column.links().stream().mapToDouble(weight).sum() + perPenalty * column.penalty();
    }

    private static void assertOptimal(Plan plan, double best) {
        PlanFindings.ObjectiveScore score = plan.findings().score();
        assertOptimal(score.value(), score.bound().orElseThrow(), best);
    }

    private static void assertOptimal(double value, double bound, double best) {
        assertThat(value).as("the value").isBetween(best - NOISE, best * (1 + GAP) + NOISE);
        assertThat(bound).as("the bound").isBetween(best / (1 + GAP) - NOISE, best + NOISE);
    }

    private static void assertFitsOnceUpgraded(Plan plan) {
        double[] loads = plan.loadsMbps();
        Arrays.setAll(
                loads,
                link -> loads[link]
                        / (plan.network().link(link).capacityMbps()
                                + plan.findings().addedMbps().getOrDefault(link, 0.0)));
        assertThat(Arrays.stream(loads).max().orElseThrow()).isLessThanOrEqualTo(1 + 1e-6);
    }

    private static Plan solveWithinCapacity(String method, Problem problem) {
        Plan plan = solve(method, problem);
        assertThat(plan.maxUtilization()).isLessThanOrEqualTo(1 + 1e-6);
        assertThat(servedMbps(plan))
                .isGreaterThanOrEqualTo(
                        -BruteForceOptimum.minOverPathChoices(problem, BruteForceOptimum::negatedServedMbps) * (1 - GAP)
                                - NOISE);
        return plan;
    }

    private static Plan solve(String method, Problem problem) {
        return PlanAssertions.assertValid(problem, Methods.named(method).solve(problem));
    }

    private static double servedMbps(Plan plan) {
        return IntStream.range(0, plan.demands().size())
                .filter(i -> plan.demands().get(i).policy().endpoints().direction() != Endpoints.DemandDirection.BACK)
                .mapToDouble(i -> plan.demands().get(i).mbps() - plan.unservedMbps(i))
                .sum();
    }
}
