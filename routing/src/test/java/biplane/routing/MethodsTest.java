package biplane.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import biplane.model.Plan;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MethodsTest {
    @Test
    void namesComeInOrder() {
        assertThat(Methods.names()).containsSubsequence("min-max", "shortest");
    }

    @Test
    void anUnknownNameIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Methods.named("best"))
                .withMessageContaining("best");
    }

    @ParameterizedTest
    @MethodSource("biplane.routing.Methods#names")
    void aDemandWithNoPathOrNoTrafficGetsNoFlows(String name) {
        var fixture = new ProblemFixture(3)
                .link(0, 1, 10)
                .demand(1, 0, 5)
                .demand(0, 2, 5)
                .demand(0, 1, 0)
                .demand(0, 1, 5);

        Plan plan = Methods.named(name).solve(fixture.problem());

        assertThat(plan.flows()).map(List::size).containsExactly(0, 0, 0, 1);
        assertThat(plan.maxUtilization()).isEqualTo(0.5);
    }

    @ParameterizedTest
    @MethodSource("biplane.routing.Methods#names")
    void anEmptyProblemHasAnEmptyPlan(String name) {
        Method method = Methods.named(name);

        assertThat(method.solve(new ProblemFixture(0).problem()).flows()).isEmpty();
        assertThat(method.solve(new ProblemFixture(2).link(0, 1, 10).problem()).flows())
                .isEmpty();
        assertThat(method.solve(new ProblemFixture(2).demand(0, 1, 5).problem()).flows())
                .containsExactly(List.of());
    }
}
