package biplane.routing;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.ExplicitRoute;
import biplane.model.ExplicitRoute.ExplicitHop;
import biplane.model.Flow;
import biplane.model.Plan;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplicitRoutesTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyRouteExpandsToThePathThatItCameFrom(boolean loose) {
        for (int seed = 1; seed <= 30; seed++) {
            Problem problem = RandomProblem.splittable(seed, 7, 10);
            Plan plan = Methods.named("wtd").solve(problem);
            var expansion = new ExplicitRoutes(problem.network());

            assertThat(ExplicitRoutes.of(plan, loose))
                    .map(route -> expansion.expand(route).orElseThrow())
                    .isEqualTo(plan.flows().stream()
                            .flatMap(List::stream)
                            .map(Flow::route)
                            .toList());
        }
    }

    @Test
    void aLooseRouteKeepsOnlyTheHopThatTheShortestPathWouldMiss() {
        assertThat(ExplicitRoutes.of(square().solve("min-max"), true))
                .map(route -> route.hops().stream().map(ExplicitHop::router).toList())
                .containsExactlyInAnyOrder(List.of(4), List.of(3, 4));
    }

    @Test
    void routesReadBackAreTheOnlyCandidates() {
        Problem problem = square().problem();
        var longer =
                new ExplicitRoute(0, List.of(new ExplicitHop(3, null), new ExplicitHop(4, null)), true, 1, null, null);
        var stray = new ExplicitRoute(1, List.of(new ExplicitHop(4, null)), false, 1, null, null);

        Plan plan = Methods.named("min-max").solve(problem.withRoutes(List.of(longer, stray)));

        assertThat(plan.loadsMbps()).containsExactly(0, 0, 10, 10, 10);
        assertThat(plan.findings().notes()).anyMatch(note -> note.contains("left out") && note.endsWith("1"));
    }

    private static ProblemFixture square() {
        return new ProblemFixture(5).chain(10, 0, 1, 4).chain(10, 0, 2, 3, 4).demand(0, 4, 10);
    }
}
