package biplane.routing.online;

import static biplane.routing.online.ReroutingFixture.flowOn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Plan;
import biplane.model.settings.Protection;
import biplane.model.settings.Settings;
import biplane.routing.Methods;
import biplane.routing.PlanAssertions;
import biplane.routing.Problem;
import biplane.routing.ProblemFixture;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathShorteningTest {
    private static double length(Problem problem) {
        double[] metrics =
                problem.network().links().stream().mapToDouble(Link::metric).toArray();
        return problem.currentFlows().stream()
                .flatMap(List::stream)
                .mapToDouble(flow -> flow.mbps() * flow.route().sumOverLinks(metrics))
                .sum();
    }

    /** One link of metric 10, beside two links of metric 1 in a row. The demand is on the single link. */
    private static ProblemFixture triangle() {
        return new ProblemFixture(3)
                .link(0, 2, 100, 10)
                .link(0, 1, 100, 1)
                .link(1, 2, 100, 1)
                .demand(0, 2, 10);
    }

    private static Problem onLongLink(ProblemFixture fixture) {
        return fixture.problem().withCurrentFlows(List.of(List.of(flowOn(10, 0))));
    }

    @Test
    void shorterMeansByMetricAndNotByHops() {
        assertThat(PathShortening.shorten(onLongLink(triangle()), 0.5)
                        .orElseThrow()
                        .flows())
                .containsExactly(List.of(flowOn(10, 1, 2)));
    }

    @Test
    void aPinnedDemandAndAShareOfZeroMoveNothing() {
        Problem pinned = onLongLink(triangle().policy(policy -> policy.with(ReroutingFixture.service(0, 1, true))));
        Problem off = onLongLink(triangle()).withSettings(Settings.DEFAULT.with("te.shorten_share", 0.0));

        assertThat(PathShortening.shorten(pinned, 0.5)).isEmpty();
        assertThat(PathShortening.shorten(off, 0.5)).isEmpty();
    }

    @Test
    void anLspGivesUpAFullLinkToOneThatSavesMoreByIt() {
        Problem problem = new ProblemFixture(4)
                .link(0, 2, 100, 1)
                .link(1, 2, 100, 1)
                .link(2, 3, 10, 1)
                .link(0, 3, 10, 3)
                .link(1, 3, 10, 30)
                .demand(0, 3, 5)
                .demand(1, 3, 5)
                .problem()
                .withSettings(Settings.DEFAULT.with("te.shorten_share", 1.0))
                .withCurrentFlows(List.of(List.of(flowOn(5, 0, 2)), List.of(flowOn(5, 4))));

        Plan plan = PathShortening.shorten(problem, 0.5).orElseThrow();

        assertThat(length(problem.withCurrentFlows(plan.flows()))).isCloseTo(5 * 3 + 5 * 2, within(0.1));
    }

    @Test
    void underPathProtectionAnLspStaysOffAPathThatLeavesNoDisjointOne() {
        Problem trap = new ProblemFixture(4)
                .link(0, 1, 100, 1)
                .link(1, 2, 100, 1)
                .link(2, 3, 100, 1)
                .link(0, 2, 100, 3)
                .link(1, 3, 100, 3)
                .demand(0, 3, 10)
                .problem()
                .withCurrentFlows(List.of(List.of(flowOn(10, 0, 4))));

        assertThat(PathShortening.shorten(trap, 0.5)).isPresent();
        assertThat(PathShortening.shorten(trap.withSettings(Settings.DEFAULT.with(Protection.PATH)), 0.5))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
    void roundsMoveABoundedShareKeepThePeakAndEndNearTheShortestRouting(int seed) {
        Problem mesh = LeastReroutingMethodTest.installedMesh(seed, 6 + seed % 7, Constraints.NONE)
                .withCurrentFlows(List.of());
        Plan byHops = Methods.named("min-max").solve(mesh);
        double peak = byHops.maxUtilization();
        double totalMbps = mesh.demands().stream().mapToDouble(Demand::mbps).sum();
        Problem problem = mesh.withCurrentFlows(byHops.flows());

        for (int round = 0; ; round++) {
            assertThat(round).isLessThan(15);
            Optional<Plan> shorter = PathShortening.shorten(problem, peak);
            if (shorter.isEmpty()) {
                break;
            }
            Plan plan = PlanAssertions.assertValid(problem, shorter.get());
            assertThat(Arrays.stream(ReroutingFixture.movedMbps(problem.currentFlows(), plan))
                            .sum())
                    .isLessThanOrEqualTo(Settings.DEFAULT.te().shortenShare() * totalMbps + 1e-6);
            assertThat(plan.maxUtilization()).isLessThanOrEqualTo(peak * 1.003);
            problem = problem.withCurrentFlows(plan.flows());
        }

        Plan shortest = Methods.named("min-cost")
                .solve(mesh.withSettings(Settings.DEFAULT.with("te.ceiling", peak * (1 + 1e-9))));
        assertThat(length(problem)).isLessThanOrEqualTo(1.01 * length(mesh.withCurrentFlows(shortest.flows())));
    }
}
