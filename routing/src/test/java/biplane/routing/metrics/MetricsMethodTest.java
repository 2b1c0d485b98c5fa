package biplane.routing.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.IgpRouting;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.routing.Methods;
import biplane.routing.PlanningFixture;
import biplane.routing.Problem;
import biplane.routing.ProblemFixture;
import biplane.routing.RandomMesh;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetricsMethodTest {
    @Test
    void itEvensOutTwoPathsWithOneChange() {
        Problem problem = new ProblemFixture(3)
                .link(0, 2, 100)
                .chain(100, 0, 1, 2)
                .demand(0, 2, 120)
                .problem();

        Plan plan = Methods.named("metrics")
                .solve(PlanningFixture.with("te.max_changes", 1).applyTo(problem));

        assertThat(plan.igp().metricChanges()).containsExactly(new IgpRouting.MetricChange(0, 1, 2, 0.6));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void eachChangeGivesThePeakThatEcmpFindsFromScratch(int seed) {
        Problem problem = RandomMesh.of(seed, 7, 7).problem();
        double before = Methods.named("ecmp").solve(problem).maxUtilization();

        Plan plan = Methods.named("metrics").solve(problem);

        List<Link> links = new ArrayList<>(problem.network().links());
        for (IgpRouting.MetricChange change : plan.igp().metricChanges()) {
            links.set(change.link(), links.get(change.link()).withMetric(change.newMetric()));
            Plan ecmp = Methods.named("ecmp")
                    .solve(problem.withNetwork(new Network(problem.network().routers(), links)));
            assertThat(change.peakAfter())
                    .isCloseTo(ecmp.maxUtilization(), within(1e-9))
                    .isLessThanOrEqualTo(1);
        }
        assertThat(plan.network().links())
                .isEqualTo(links)
                .allMatch(link -> link.metric() >= 1 && link.metric() == Math.rint(link.metric()));
        assertThat(plan.maxUtilization())
                .isGreaterThanOrEqualTo(plan.lowerBound().orElseThrow())
                .isLessThan(before);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void itChangesNoMoreLinksThanAllowed(int most) {
        Problem problem = RandomMesh.of(5, 7, 7).problem();

        Plan plan = Methods.named("metrics")
                .solve(PlanningFixture.with("te.max_changes", most).applyTo(problem));

        assertThat(plan.igp().metricChanges().stream()
                        .map(change -> change.link() / 2)
                        .distinct())
                .hasSizeBetween(1, most);
    }
}
