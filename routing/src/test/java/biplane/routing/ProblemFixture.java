package biplane.routing;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.Router;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Builds a test problem link by link. Routers are given by number, and links and demands are numbered in the order in
 * which they are added.
 */
public final class ProblemFixture {
    private final List<Router> routers;
    private final List<Link> links = new ArrayList<>();
    private final List<Demand> demands = new ArrayList<>();

    public ProblemFixture(int routers) {
        this.routers =
                IntStream.range(0, routers).mapToObj(i -> new Router("r" + i)).toList();
    }

    public ProblemFixture link(int from, int to, double capacityMbps, double metric) {
        links.add(new Link("l" + links.size(), from, to, capacityMbps, 0, metric));
        return this;
    }

    public ProblemFixture link(int from, int to, double capacityMbps) {
        return link(from, to, capacityMbps, 1);
    }

    public ProblemFixture bidirectionalLink(int a, int b, double capacityMbps) {
        return link(a, b, capacityMbps).link(b, a, capacityMbps);
    }

    public ProblemFixture demand(int from, int to, double mbps) {
        demands.add(new Demand("d" + demands.size(), from, to, mbps));
        return this;
    }

    public ProblemFixture link(Link link) {
        links.add(link);
        return this;
    }

    /** Adds one-way links of equal capacity from each of the given routers to the next. */
    public ProblemFixture chain(double capacityMbps, int... routers) {
        for (int i = 1; i < routers.length; i++) {
            link(routers[i - 1], routers[i], capacityMbps);
        }
        return this;
    }

    /**
     * Changes the policy of the most recently added demand. If that makes it a two-way demand, its return direction is
     * added too.
     */
    public ProblemFixture policy(UnaryOperator<Demand.DemandPolicy> change) {
        Demand last = demands.get(demands.size() - 1);
        last = last.with(change.apply(last.policy()));
        demands.set(demands.size() - 1, last);
        if (last.policy().endpoints().direction() == Endpoints.DemandDirection.OUT) {
            demands.add(last.reverseDemand());
        }
        return this;
    }

    public ProblemFixture constrainedBy(Constraints constraints) {
        return policy(policy -> policy.with(constraints));
    }

    public ProblemFixture priority(int priority) {
        return policy(
                policy -> new Demand.DemandPolicy(null, priority, false, policy.constraints(), policy.endpoints()));
    }

    public Plan solve(String method) {
        return solve(method, new PlanningFixture());
    }

    /** Solves the problem with the named method, asserts that the plan is valid, and returns it. */
    public Plan solve(String method, PlanningFixture options) {
        Problem problem = options.applyTo(problem());
        return PlanAssertions.assertValid(problem, Methods.named(method).solve(problem));
    }

    public ProblemFixture fullMesh(double mbps) {
        for (int from = 0; from < routers.size(); from++) {
            for (int to = 0; to < routers.size(); to++) {
                if (from != to) {
                    demand(from, to, mbps);
                }
            }
        }
        return this;
    }

    public Problem problem(double gap) {
        return new Problem(new Network(routers, links), demands, gap);
    }

    public Problem problem() {
        return problem(0.001);
    }
}
