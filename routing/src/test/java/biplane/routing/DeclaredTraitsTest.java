package biplane.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Flow;
import biplane.model.MethodTrait;
import biplane.model.Plan;
import biplane.model.Route;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks that the traits that each built-in method declares are true of its behaviour. */
class DeclaredTraitsTest {
    @ParameterizedTest
    @MethodSource("biplane.routing.Methods#names")
    void onlyALinearProgrammeAcceptsEdgeBased(String name) {
        Problem problem = PlanningFixture.with("te.edge_based", true)
                .applyTo(triangle().demand(0, 2, 8).problem());

        if (!has(name, MethodTrait.SOLVES_LINEAR_PROGRAM)) {
            assertThatThrownBy(() -> Methods.named(name).solve(problem))
                    .isInstanceOf(UnplannableException.class)
                    .hasMessageContainingAll("--edge-based needs", name);
        } else if (name.equals("min-paths")) {
            assertThatThrownBy(() -> Methods.named(name).solve(problem))
                    .isInstanceOf(UnplannableException.class)
                    .hasMessageContaining("cannot minimise the number of LSPs");
        } else {
            assertThat(PlanAssertions.assertValid(problem, Methods.named(name).solve(problem))
                            .unservedMbps(0))
                    .isZero();
        }
    }

    /** The edge-based model refuses a waypoint, which shows that the algorithm has built that model. */
    @ParameterizedTest
    @MethodSource("biplane.routing.PlanAssertions#explicitPathMethods")
    void onlyALinearProgrammeBuildsTheEdgeBasedModel(String name) {
        Problem problem = PlanningFixture.with("te.edge_based", true)
                .applyTo(triangle()
                        .demand(0, 2, 8)
                        .constrainedBy(SingleConstraint.via("r1"))
                        .problem());

        Throwable thrown = catchThrowable(() -> algorithm(name).solve(problem));

        if (has(name, MethodTrait.SOLVES_LINEAR_PROGRAM)) {
            assertThat(thrown).hasMessageContaining("the edge-based model cannot route demand d0");
        } else {
            assertThat(thrown).isNull();
        }
    }

    @ParameterizedTest
    @MethodSource("biplane.routing.PlanAssertions#explicitPathMethods")
    void onlyAMethodThatMinimizesThePeakProvesABoundOnIt(String name) {
        Plan plan = triangle().demand(0, 2, 8).solve(name);

        assertThat(plan.lowerBound().isPresent()).isEqualTo(has(name, MethodTrait.MINIMIZES_PEAK));
        plan.lowerBound()
                .ifPresent(bound -> assertThat(plan.maxUtilization())
                        .isCloseTo(0.4, within(1e-3))
                        .isGreaterThanOrEqualTo(bound));
    }

    @ParameterizedTest
    @MethodSource("biplane.routing.Methods#names")
    void onlyAMethodThatWeighsReroutingReadsTheMinimumGain(String name) {

        Problem overloaded =
                triangle().demand(0, 2, 12).problem().withCurrentFlows(List.of(List.of(new Flow(Route.of(0), 12))));

        assertThat(Methods.named(name).solve(overloaded).findings().efficiency() != null)
                .isEqualTo(has(name, MethodTrait.WEIGHS_REROUTING));
        assertThat(plansDiffer(name, with(overloaded, "te.min_gain", 1.1), with(overloaded, "te.min_gain", 5.0)))
                .isEqualTo(has(name, MethodTrait.WEIGHS_REROUTING));
    }

    @ParameterizedTest
    @MethodSource("biplane.routing.Methods#names")
    void onlyMinMaxAndTheMethodsThatStartFromTheCurrentLspsDependOnThem(String name) {
        Problem problem = new ProblemFixture(2)
                .link(0, 1, 10)
                .link(0, 1, 10)
                .demand(0, 1, 2)
                .problem();

        assertThat(plansDiffer(
                        name,
                        problem.withCurrentFlows(List.of(List.of(new Flow(Route.of(0), 2)))),
                        problem.withCurrentFlows(List.of(List.of(new Flow(Route.of(1), 2))))))
                .isEqualTo(has(name, MethodTrait.STARTS_FROM_CURRENT_LSPS) || has(name, MethodTrait.MINIMIZES_PEAK));
    }

    /** The demand is installed on the two-hop path, which is cheaper than the direct link at a discount below 0.5. */
    @ParameterizedTest
    @MethodSource("biplane.routing.Methods#names")
    void onlyAMethodThatReadsTheDiscountDependsOnIt(String name) {
        Problem problem =
                triangle().demand(0, 2, 5).problem().withCurrentFlows(List.of(List.of(new Flow(Route.of(1, 2), 5))));

        assertThat(plansDiffer(name, with(problem, "te.discount", 0.4), with(problem, "te.discount", 0.6)))
                .isEqualTo(has(name, MethodTrait.READS_DISCOUNT));
    }

    @Test
    void aMethodThatDecidesAdmissionPreemptsALowerPriority() {
        Problem problem = new ProblemFixture(2)
                .link(0, 1, 10)
                .demand(0, 1, 6)
                .priority(5)
                .demand(0, 1, 7)
                .priority(0)
                .problem()
                .withCurrentFlows(List.of(List.of(new Flow(Route.of(0), 6)), List.of()));

        assertThat(methodsWith(MethodTrait.DECIDES_ADMISSION))
                .isNotEmpty()
                .allSatisfy(
                        name -> assertThat(Methods.named(name).solve(problem).flows())
                                .map(List::size)
                                .containsExactly(0, 1));
    }

    @Test
    void aMethodThatIgnoresPriorityByDefaultHonoursItOnlyIfAsked() {
        Problem alike = withFirstDemandAt(7);
        Problem prioritized = withFirstDemandAt(0);

        assertThat(methodsWith(MethodTrait.IGNORES_PRIORITY_BY_DEFAULT))
                .isNotEmpty()
                .allSatisfy(name -> {
                    assertThat(plansDiffer(name, alike, prioritized)).isFalse();
                    assertThat(plansDiffer(name, with(alike, "te.strata", true), with(prioritized, "te.strata", true)))
                            .isTrue();
                });
    }

    private static Problem withFirstDemandAt(int priority) {
        return triangle()
                .demand(0, 2, 4)
                .priority(priority)
                .demand(0, 2, 4)
                .priority(7)
                .constrainedBy(SingleConstraint.maxHops(1))
                .problem();
    }

    private static boolean plansDiffer(String name, Problem one, Problem other) {
        return !algorithm(name)
                .solve(one)
                .flows()
                .equals(algorithm(name).solve(other).flows());
    }

    /** Returns the method without the checks that the table makes on the strength of its traits. */
    private static Method algorithm(String name) {
        return Methods.all().stream()
                .filter(method -> method.name().equals(name))
                .findFirst()
                .orElseThrow()
                .algorithm();
    }

    private static List<String> methodsWith(MethodTrait trait) {
        return Methods.names().stream().filter(name -> has(name, trait)).toList();
    }

    private static boolean has(String name, MethodTrait trait) {
        return Methods.traitsOf(name).contains(trait);
    }

    private static Problem with(Problem problem, String key, Object value) {
        return problem.withSettings(problem.settings().with(key, value));
    }

    private static ProblemFixture triangle() {
        return new ProblemFixture(3).link(0, 2, 10).chain(10, 0, 1, 2);
    }
}
