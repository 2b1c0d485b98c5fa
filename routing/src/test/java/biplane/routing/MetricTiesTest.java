package biplane.routing;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Plan;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricTiesTest {
    @ParameterizedTest
    @CsvSource({
        "2147483646, 1, 2147483648, false",
        "999999999998, 1, 1e12, false",
        "2147483646, 1, 2147483647, true",
        "0.1, 0.2, 0.3, true",
        "0.1, 0.2, 0.3001, false"
    })
    void onlyEqualSumsTie(double first, double second, double direct, boolean tie) {
        Supplier<ProblemFixture> triangle = () -> new ProblemFixture(3)
                .link(0, 1, 100, first)
                .link(1, 2, 100, second)
                .link(0, 2, 100, direct)
                .demand(0, 2, 60);
        double[] loads = tie ? new double[] {30, 30, 30} : new double[] {60, 60, 0};
        Plan shortest = triangle.get().solve("shortest");

        assertThat(triangle.get().solve("ecmp").loadsMbps()).containsExactly(loads);
        assertThat(triangle.get()
                        .constrainedBy(SingleConstraint.maxHops(2))
                        .solve("ecmp")
                        .loadsMbps())
                .containsExactly(loads);
        if (!tie) {
            assertThat(triangle.get().solve("cspf").loadsMbps()).containsExactly(loads);
            assertThat(ExplicitRoutes.of(shortest, true).get(0).hops())
                    .as("a loose route needs no hop to choose the only shortest path")
                    .hasSize(1);
        }
    }
}
