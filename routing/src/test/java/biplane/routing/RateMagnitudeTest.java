package biplane.routing;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.PlanFindings;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Tests every method on capacities and rates that differ by orders of magnitude, as access links and trunks do in real
 * networks.
 */
class RateMagnitudeTest {
    private static final int SEEDS = Integer.getInteger("seeds", 8);

    @ParameterizedTest
    @MethodSource("biplane.routing.PlanAssertions#explicitPathMethods")
    void ratesThatAreOrdersOfMagnitudeApartStillGiveSoundPlansWithinTheirGap(String method) {
        for (int seed = 1; seed <= SEEDS; seed++) {
            Problem problem = spread(RandomProblem.splittable(seed, 7, 12), new Random(seed * 101L));

            Plan plan =
                    PlanAssertions.assertValid(problem, Methods.named(method).solve(problem));

            PlanFindings.ObjectiveScore score = plan.findings().score();
            if (score != null && !method.equals("min-paths")) {
                assertThat(Math.abs(score.value() - score.bound().orElseThrow()))
                        .as("seed %d: %s", seed, score)
                        .isLessThanOrEqualTo(0.0011 * score.value());
            }
            if (score != null && plan.findings().addedMbps().isEmpty()) {
                assertThat(plan.maxUtilization()).as("seed %d", seed).isLessThanOrEqualTo(1 + 1e-5);
            }
        }
    }

    private static Problem spread(Problem problem, Random random) {
        double unit = Math.pow(10, random.nextInt(7) - 3);
        var network = new Network(
                problem.network().routers(),
                problem.network().links().stream()
                        .map(link -> link.withCapacity(link.capacityMbps() * unit * Math.pow(10, random.nextInt(5))))
                        .toList());
        List<Demand> demands = new ArrayList<>();
        double factor = 1;
        for (Demand demand : problem.demands()) {
            if (demand.policy().endpoints().direction() != Endpoints.DemandDirection.BACK) {
                factor = unit * Math.pow(10, random.nextInt(7) - 3);
            }
            demands.add(demand.scaled(factor));
        }
        return new Problem(network, demands, problem.gap());
    }
}
