package biplane.routing.traffic;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Flow;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.Units;
import biplane.routing.Problem;
import biplane.routing.path.ConstraintResolver;
import biplane.routing.path.PathConstraints;
import biplane.routing.path.PathFinder;
import biplane.routing.path.PathQuery;
import biplane.routing.path.WeightAggregation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Explains why a demand has no path, by applying its constraints one after another until no path remains. */
public final class NoPathDiagnosis {
    private final PathFinder finder;
    private final ConstraintResolver constraintResolver;
    private final double[] hops;
    private final double[] delaysMicros;
    private final double[] costs;

    private NoPathDiagnosis(Problem problem) {
        Network network = problem.network();
        finder = PathFinder.of(network);
        constraintResolver = new ConstraintResolver(network, problem.downLinks());
        hops = network.links().stream().mapToDouble(link -> 1).toArray();
        delaysMicros = network.links().stream().mapToDouble(Link::delayMicros).toArray();
        costs = network.links().stream().mapToDouble(Link::cost).toArray();
    }

    /** Returns the plan with a reason added for each demand that has traffic but has neither a path nor a reason. */
    public static Plan withReasons(Problem problem, Plan plan) {
        Map<Integer, String> reasons = new TreeMap<>(plan.findings().unservedReasons());
        NoPathDiagnosis diagnosis = null;
        List<List<Flow>> flows = plan.flows();
        for (int i = 0, count = flows.size(); i < count; i++) {
            if (flows.get(i).isEmpty() && plan.demands().get(i).mbps() > 0 && !reasons.containsKey(i)) {
                diagnosis = diagnosis == null ? new NoPathDiagnosis(problem) : diagnosis;
                reasons.put(i, diagnosis.reasonFor(plan.demands().get(i)));
            }
        }
        return diagnosis == null ? plan : plan.with(plan.findings().withUnservedReasons(reasons));
    }

    private String reasonFor(Demand demand) {
        Constraints constraints = demand.policy().constraints();
        PathConstraints pathConstraints = constraintResolver.resolve(constraints);
        PathConstraints unlimited = pathConstraints.withoutLimits();
        if (!hasPath(demand, constraintResolver.resolve(Constraints.NONE))) {
            return "its egress is unreachable from its ingress";
        } else if (!hasPath(demand, unlimited.withVia(List.of()))) {
            return "every path uses a router or link that it must avoid: " + String.join(", ", constraints.avoid());
        } else if (!hasPath(demand, unlimited)) {
            return "no loop-free path passes its waypoints in order: " + String.join(", ", constraints.via());
        } else if (hasPath(demand, pathConstraints)) {
            return "it is two-way, and the other direction has no path between the same ingress and egress";
        }
        double minHops = minPathWeight(demand, unlimited, hops);
        double minDelayMicros = minPathWeight(demand, unlimited, delaysMicros);
        double minCost = minPathWeight(demand, unlimited, costs);
        if (minHops > pathConstraints.maxHops()) {
            return "it needs " + formatNumber(minHops) + " hops, and max_hops is " + pathConstraints.maxHops();
        } else if (minDelayMicros > pathConstraints.maxDelayMicros()) {
            return "its fastest path takes " + formatNumber(minDelayMicros / Units.MILLISECOND)
                    + " ms, and max_delay is "
                    + formatNumber((double) pathConstraints.maxDelayMicros() / Units.MILLISECOND) + " ms";
        } else if (minCost > pathConstraints.maxCost()) {
            return "its cheapest path costs " + formatNumber(minCost) + ", and max_cost is "
                    + formatNumber(pathConstraints.maxCost());
        }
        return "no path meets its limits on hops, delay and cost together";
    }

    private boolean hasPath(Demand demand, PathConstraints pathConstraints) {
        return minPathWeight(demand, pathConstraints, hops) < Double.POSITIVE_INFINITY;
    }

    private double minPathWeight(Demand demand, PathConstraints pathConstraints, double[] weights) {
        Endpoints endpoints = demand.policy().endpoints();
        List<PathQuery> queries = new ArrayList<>();
        for (Endpoints.Gateway ingress : RoutableTraffic.allGateways(demand.from(), endpoints.otherIngresses())) {
            for (Endpoints.Gateway egress : RoutableTraffic.allGateways(demand.to(), endpoints.otherEgresses())) {
                if (ingress.router() != egress.router()) {
                    queries.add(finder.query(ingress.router(), egress.router(), pathConstraints));
                }
            }
        }
        return queries.stream()
                .flatMap(query -> finder.shortest(query, weights, WeightAggregation.SUM).stream())
                .mapToDouble(route -> WeightAggregation.SUM.weightOf(route, weights))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static String formatNumber(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(9))
                .stripTrailingZeros()
                .toPlainString();
    }
}
