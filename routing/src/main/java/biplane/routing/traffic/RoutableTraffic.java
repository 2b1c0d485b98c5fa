package biplane.routing.traffic;

import static java.util.Comparator.comparingDouble;

import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Network;
import biplane.model.Route;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import biplane.routing.path.ConstraintResolver;
import biplane.routing.path.PathFinder;
import biplane.routing.path.PathQuery;
import biplane.routing.path.WeightAggregation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The demands of a problem as commodities, with the search for their paths. Every path that it returns meets the
 * constraints of its commodity, so a method that takes its paths from here has only the cap on the number of paths left
 * to enforce.
 */
public final class RoutableTraffic {
    private final Problem problem;
    private final PathFinder finder;
    private final ConstraintResolver constraintResolver;
    private final PathWeights hopWeights;
    private final List<Commodity> commodities = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    public RoutableTraffic(Problem problem) {
        this.problem = problem;
        finder = PathFinder.of(problem.network());
        constraintResolver = new ConstraintResolver(problem.network(), problem.downLinks());
        hopWeights = PathWeights.additive(problem.network(), link -> 1);
        List<Commodity> all = new ArrayList<>();
        for (int i = 0; i < problem.demands().size(); i++) {
            Demand demand = problem.demands().get(i);
            if (demand.mbps() > 0 && demand.policy().endpoints().direction() != Endpoints.DemandDirection.BACK) {
                all.add(new Commodity(i, demand, gatewaysOf(i)));
            }
        }
        new BatchPathSearch(this, all, WeightAggregation.SUM)
                .forEachShortestPath(hopWeights, (commodity, path) -> commodities.add(commodity));
        if (problem.hasCandidates()) {
            notes.addAll(new CandidatePathLister(this).assignCandidates());
        }
    }

    public Problem problem() {
        return problem;
    }

    public Network network() {
        return problem.network();
    }

    public PathFinder finder() {
        return finder;
    }

    /** Returns weights that count a path's hops, with each unit of gateway penalty counted as one more hop. */
    public PathWeights hopWeights() {
        return hopWeights;
    }

    /** Returns the commodities that have traffic and at least one path, in the order of their demands. */
    public List<Commodity> commodities() {
        return commodities;
    }

    /**
     * Returns the commodities grouped by priority, highest priority first, or all in one group. The key
     * {@code te.strata} chooses between the two; if it is not set, the argument does.
     */
    public List<List<Commodity>> priorityLevels(boolean byPriorityByDefault) {
        Boolean asked = problem.settings().te().byPriorityLevel();
        boolean byPriority = asked == null ? byPriorityByDefault : asked;
        return List.copyOf(commodities.stream()
                .collect(Collectors.groupingBy(
                        commodity -> byPriority ? commodity.demand().policy().priority() : 0,
                        TreeMap::new,
                        Collectors.toList()))
                .values());
    }

    public Optional<CandidatePath> shortest(Commodity commodity, PathWeights weights) {
        return shortest(commodity, weights, 1, Double.MAX_VALUE).stream().findFirst();
    }

    /** Returns up to {@code count} paths of a commodity that weigh at most {@code maxWeight}, shortest first. */
    public List<CandidatePath> shortest(Commodity commodity, PathWeights weights, int count, double maxWeight) {
        Deadline.checkInterruption();
        Stream<CandidatePath> paths = commodity.candidates != null
                ? commodity.candidates.stream()
                : commodity.gateways().stream()
                        .flatMap(gateways -> combineRoutes(
                                gateways,
                                shortestRoutes(gateways.forward(), weights, count, maxWeight),
                                shortestRoutes(gateways.reverse(), weights, count, maxWeight)));
        return paths.filter(path -> weights.of(path) <= maxWeight)
                .sorted(comparingDouble(weights::of).thenComparingInt(CandidatePath::hops))
                .limit(count)
                .toList();
    }

    /** Returns whether a commodity may take a path that did not come from this class's search. */
    public boolean allows(Commodity commodity, CandidatePath path) {
        if (commodity.candidates != null) {
            return commodity.candidates.contains(path);
        }
        return commodity.gateways().stream()
                .anyMatch(gateways -> finder.allows(gateways.forward(), path.forward())
                        && (gateways.reverse() == null
                                || (path.reverse() != null && finder.allows(gateways.reverse(), path.reverse()))));
    }

    /**
     * Returns a path for every pairing of a forward route with a reverse route between two gateways. The reverse routes
     * are ignored for a one-way commodity.
     */
    static Stream<CandidatePath> combineRoutes(
            Commodity.GatewayPair gateways, List<Route> forward, List<Route> reverse) {
        return forward.stream()
                .flatMap(forwardRoute -> gateways.reverse() == null
                        ? Stream.of(new CandidatePath(forwardRoute, null, gateways.penalty()))
                        : reverse.stream()
                                .map(reverseRoute ->
                                        new CandidatePath(forwardRoute, reverseRoute, gateways.penalty())));
    }

    List<String> notes() {
        return notes;
    }

    private List<Route> shortestRoutes(@Nullable PathQuery query, PathWeights weights, int count, double maxWeight) {
        if (query == null) {
            return List.of();
        }
        return count == 1
                ? finder.shortest(query, weights.byLink, weights.aggregation).stream()
                        .toList()
                : finder.shortest(query, weights.byLink, weights.aggregation, count, maxWeight);
    }

    private List<Commodity.GatewayPair> gatewaysOf(int index) {
        Demand forward = problem.demands().get(index);
        Endpoints endpoints = forward.policy().endpoints();
        Demand reverse = endpoints.direction() == Endpoints.DemandDirection.OUT ? reverseDemandOf(index) : null;
        List<Commodity.GatewayPair> pairs = new ArrayList<>(1);
        for (Endpoints.Gateway ingress : allGateways(forward.from(), endpoints.otherIngresses())) {
            for (Endpoints.Gateway egress : allGateways(forward.to(), endpoints.otherEgresses())) {
                if (ingress.router() != egress.router()) {
                    pairs.add(new Commodity.GatewayPair(
                            query(ingress, egress, forward),
                            reverse == null ? null : query(egress, ingress, reverse),
                            ingress.penalty() + egress.penalty()));
                }
            }
        }
        return pairs;
    }

    private Demand reverseDemandOf(int index) {
        List<Demand> demands = problem.demands();
        if (index + 1 == demands.size()
                || demands.get(index + 1).policy().endpoints().direction() != Endpoints.DemandDirection.BACK
                || demands.get(index + 1).mbps() != demands.get(index).mbps()) {
            throw new IllegalArgumentException("the two-way demand "
                    + demands.get(index).id() + " must be followed by its reverse demand, at the same rate");
        }
        return demands.get(index + 1);
    }

    private PathQuery query(Endpoints.Gateway from, Endpoints.Gateway to, Demand demand) {
        return finder.query(
                from.router(),
                to.router(),
                constraintResolver.resolve(demand.policy().constraints()));
    }

    static List<Endpoints.Gateway> allGateways(int own, List<Endpoints.Gateway> others) {
        List<Endpoints.Gateway> all = new ArrayList<>(List.of(new Endpoints.Gateway(own, 0)));
        all.addAll(others);
        return all;
    }
}
