package biplane.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Flow;
import biplane.model.Plan;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Asserts the invariants that every method's plan must satisfy, such as valid paths and a reason for each unserved
 * demand.
 */
public final class PlanAssertions {
    private PlanAssertions() {}

    public static Plan assertValid(Problem problem, Plan plan) {
        var paths = new BruteForcePaths(problem);
        for (int i = 0; i < problem.demands().size(); i++) {
            Demand demand = problem.demands().get(i);
            List<Flow> flows = plan.flows().get(i);
            Integer cap = demand.policy().constraints().maxPaths();
            assertThat(flows).map(Flow::route).as(demand.id()).doesNotHaveDuplicates();
            assertThat(paths.of(demand))
                    .as(demand.id())
                    .containsAll(flows.stream().map(Flow::route).toList());
            assertThat(flows).allMatch(flow -> flow.mbps() > 0).hasSizeLessThanOrEqualTo(cap == null ? 1000 : cap);
            assertThat(flows.stream().mapToDouble(Flow::mbps).sum()).isLessThanOrEqualTo(demand.mbps() * (1 + 1e-9));
            assertThat(plan.findings().unservedReasons().containsKey(i))
                    .as("whether %s has a reason", demand.id())
                    .isEqualTo(plan.unservedMbps(i) > 0);
            if (demand.policy().endpoints().direction() == Endpoints.DemandDirection.OUT) {
                Map<String, Double> back = byGateways(plan, i + 1, true);
                assertThat(byGateways(plan, i, false))
                        .containsOnlyKeys(back.keySet())
                        .allSatisfy((ends, mbps) -> assertThat(mbps).isCloseTo(back.get(ends), within(1e-6)));
            }
        }
        return plan;
    }

    private static Map<String, Double> byGateways(Plan plan, int demand, boolean reversed) {
        Map<String, Double> rates = new TreeMap<>();
        for (Flow flow : plan.flows().get(demand)) {
            int from = plan.network().link(flow.route().link(0)).from();
            int to = plan.network()
                    .link(flow.route().link(flow.route().hopCount() - 1))
                    .to();
            rates.merge(reversed ? to + " " + from : from + " " + to, flow.mbps(), Double::sum);
        }
        return rates;
    }

    /** Returns the methods that plan explicit paths, and so must keep every demand to its constraints. */
    public static Stream<String> explicitPathMethods() {
        return Methods.all().stream()
                .filter(method -> method.family() != Methods.MethodFamily.IGP)
                .map(Methods.BuiltInMethod::name);
    }
}
