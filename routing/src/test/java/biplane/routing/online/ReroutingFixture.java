package biplane.routing.online;

import biplane.model.BandwidthConstraints;
import biplane.model.Flow;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.model.ServicePolicy;
import biplane.model.settings.Settings;
import biplane.model.settings.TransitionSettings;
import biplane.routing.Methods;
import biplane.routing.PlanAssertions;
import biplane.routing.Problem;
import biplane.routing.ProblemFixture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Builds a test problem that has installed flows, and the rules for rerouting them. */
final class ReroutingFixture {
    final ProblemFixture fixture;
    double minGain = 1.02;
    double discount = Settings.DEFAULT.te().discount();
    BandwidthConstraints bandwidthConstraints = BandwidthConstraints.NONE;
    TransitionSettings transition = Settings.DEFAULT.transition();
    private final List<List<Flow>> flows = new ArrayList<>();

    ReroutingFixture(ProblemFixture fixture) {
        this.fixture = fixture;
    }

    /** Returns a flow of the given rate over the links with these numbers. */
    static Flow flowOn(double mbps, int... links) {
        return new Flow(Route.of(links), mbps);
    }

    static ServicePolicy service(int classType, double penalty, boolean pinned) {
        return new ServicePolicy(null, classType, false, null, penalty, pinned, null);
    }

    ReroutingFixture demand(int from, int to, double mbps, ServicePolicy service, Flow... currentFlows) {
        fixture.demand(from, to, mbps).policy(policy -> policy.with(service));
        flows.add(List.of(currentFlows));
        return this;
    }

    ReroutingFixture request(int from, int to, double mbps, int priority, Flow... currentFlows) {
        demand(from, to, mbps, ServicePolicy.DEFAULT, currentFlows).fixture.priority(priority);
        return this;
    }

    Plan solve(String method) {
        return solve(method, fixture.problem(), flows);
    }

    /** Solves any problem under this fixture's rerouting rules, asserts that the plan is valid, and returns it. */
    Plan solve(String method, Problem problem, List<List<Flow>> currentFlows) {
        Settings rules = problem.settings()
                .with(bandwidthConstraints)
                .with(transition)
                .with("te.discount", discount)
                .with("te.min_gain", minGain);
        return PlanAssertions.assertValid(
                problem, Methods.named(method).solve(problem.withSettings(rules).withCurrentFlows(currentFlows)));
    }

    /** Returns, for each demand, the installed traffic that the plan puts on different paths. */
    double[] movedMbps(Plan plan) {
        return movedMbps(flows, plan);
    }

    static double[] movedMbps(List<List<Flow>> before, Plan plan) {
        double[] moved = new double[before.size()];
        Arrays.setAll(moved, demand -> {
            List<Flow> now = plan.flows().get(demand);
            double staying = before.get(demand).stream()
                    .mapToDouble(old -> Math.min(
                            old.mbps(),
                            sum(now.stream().filter(flow -> flow.route().equals(old.route())))))
                    .sum();
            return Math.min(sum(before.get(demand).stream()), sum(now.stream())) - staying;
        });
        return moved;
    }

    static double[] servedMbps(Plan plan) {
        return plan.flows().stream().mapToDouble(own -> sum(own.stream())).toArray();
    }

    private static double sum(Stream<Flow> some) {
        return some.mapToDouble(Flow::mbps).sum();
    }
}
