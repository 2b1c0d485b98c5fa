package biplane.routing.online;

import static biplane.routing.online.ReroutingFixture.flowOn;
import static biplane.routing.online.ReroutingFixture.servedMbps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Plan;
import biplane.routing.Methods;
import biplane.routing.PlanAssertions;
import biplane.routing.Problem;
import biplane.routing.ProblemFixture;
import biplane.routing.RandomProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DsTeMethodTest {
    private static ReroutingFixture oneLink(double capacityMbps) {
        return new ReroutingFixture(new ProblemFixture(2).link(0, 1, capacityMbps));
    }

    /**
     * Returns a triangle in which link 0 joins router 0 directly to router 2, and links 1 and 2 go through router 1.
     */
    private static ReroutingFixture triangle() {
        return new ReroutingFixture(new ProblemFixture(3).link(0, 2, 10).chain(10, 0, 1, 2));
    }

    /** The example of Atzori and others (2010, figure 3). */
    @ParameterizedTest
    @ValueSource(strings = {"ds-te", "preempt-reroute"})
    void ofTwoRequestsThatEachFillThePathTheFirstIsServedWhole(String method) {
        assertThat(servedMbps(oneLink(2).request(0, 1, 2, 7).request(0, 1, 2, 7).solve(method)))
                .containsExactly(2, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ds-te", "preempt-reroute"})
    void aHighPriorityRequestPreemptsALowerOneAndASmallOneTakesWhatIsLeft(String method) {
        ReroutingFixture net = oneLink(10)
                .request(0, 1, 6, 5, flowOn(6, 0))
                .request(0, 1, 7, 0)
                .request(0, 1, 3, 7);

        assertThat(servedMbps(net.solve(method))).containsExactly(new double[] {0, 7, 3}, within(1e-6));
    }

    @Test
    void jointRoutingMovesAnInstalledLspWhereSequentialAdmissionRefuses() {
        ReroutingFixture net = triangle().request(0, 2, 8, 3, flowOn(8, 0)).request(0, 2, 8, 3);
        net.fixture.constrainedBy(new Constraints(1, null, null, null, List.of(), List.of(), null));

        assertThat(servedMbps(net.solve("preempt-reroute"))).containsExactly(8, 0);
        assertThat(servedMbps(net.solve("ds-te"))).containsExactly(new double[] {8, 8}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.4, 0", "0.6, 5"})
    void aPathInUseIsKeptIfTheDiscountMakesItTheCheaper(double discount, double movedMbps) {
        ReroutingFixture net = triangle().request(0, 2, 5, 7, flowOn(5, 1, 2));
        net.discount = discount;

        assertThat(net.movedMbps(net.solve("ds-te"))[0]).isCloseTo(movedMbps, within(1e-6));
    }

    @Test
    void noRequestIsRefusedThatWouldFitBesideThoseBeforeIt() {
        int refusals = 0;
        for (int seed = 1; seed <= 40; seed++) {
            Problem problem = withRandomPriorities(RandomProblem.splittable(seed, 6, 8), seed);
            Plan plan =
                    PlanAssertions.assertValid(problem, Methods.named("ds-te").solve(problem));

            assertThat(plan.maxUtilization()).isLessThan(1 + 1e-6);
            List<Demand> admitted = new ArrayList<>();
            for (int i : inOrderOfService(problem)) {
                Demand demand = problem.demands().get(i);
                admitted.add(demand);
                if (plan.unservedMbps(i) > 0) {
                    Plan with = Methods.named("min-max").solve(problem.withDemands(admitted));
                    assertThat(plan.flows().get(i)).isEmpty();
                    assertThat(with.maxUtilization() > 1
                                    || !with.findings().unservedReasons().isEmpty())
                            .as("that %s of seed %d does not fit", demand.id(), seed)
                            .isTrue();
                    admitted.remove(demand);
                    refusals++;
                }
            }
        }
        assertThat(refusals).isGreaterThan(40);
    }

    @Test
    void theHighestPriorityNeverGetsLessThanFromTheBaseline() {
        for (int seed = 1; seed <= 60; seed++) {
            var random = new Random(seed);
            Problem drawn = RandomProblem.withPathLimits(seed, 6, 12, 0.3);
            Problem problem = withPriorities(drawn, () -> random.nextInt(2));

            assertThat(highestPriorityMbps(problem, "ds-te"))
                    .as("seed %d", seed)
                    .isGreaterThanOrEqualTo(highestPriorityMbps(problem, "preempt-reroute") - 1e-6);
        }
    }

    private static double highestPriorityMbps(Problem problem, String method) {
        Plan plan = PlanAssertions.assertValid(problem, Methods.named(method).solve(problem));
        assertThat(plan.maxUtilization()).isLessThan(1 + 1e-6);
        double[] served = servedMbps(plan);
        return IntStream.range(0, served.length)
                .filter(i -> problem.demands().get(i).policy().priority() == 0)
                .mapToDouble(i -> served[i])
                .sum();
    }

    /**
     * Assigns random priorities, with only the first demand at the highest, so that the fallback to the baseline's
     * choice within that priority has no effect.
     */
    private static Problem withRandomPriorities(Problem problem, long seed) {
        var random = new Random(seed);
        var drawn = new AtomicInteger();
        return withPriorities(problem, () -> drawn.getAndIncrement() == 0 ? 0 : 1 + random.nextInt(3));
    }

    /**
     * Assigns a priority to each one-way demand. Two-way demands are dropped, because both of their directions would
     * need the same priority.
     */
    private static Problem withPriorities(Problem problem, IntSupplier priority) {
        return problem.withDemands(problem.demands().stream()
                .filter(demand -> demand.policy().endpoints().direction() == Endpoints.DemandDirection.ONE_WAY)
                .map(demand -> demand.with(new Demand.DemandPolicy(
                        null,
                        priority.getAsInt(),
                        false,
                        demand.policy().constraints(),
                        demand.policy().endpoints())))
                .toList());
    }

    private static List<Integer> inOrderOfService(Problem problem) {
        return IntStream.range(0, problem.demands().size())
                .boxed()
                .sorted(Comparator.comparingInt(
                        i -> problem.demands().get(i).policy().priority()))
                .toList();
    }
}
