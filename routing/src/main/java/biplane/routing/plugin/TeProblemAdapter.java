package biplane.routing.plugin;

import biplane.api.TeProblem;
import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Flow;
import biplane.model.Link;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.model.plugin.PluginException;
import biplane.routing.DemandTermsCodec;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.path.ConstraintResolver;
import biplane.routing.path.PathConstraints;
import biplane.routing.path.PathFinder;
import biplane.routing.path.PathQuery;
import biplane.routing.path.WeightAggregation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Presents a {@link Problem} to a plug-in through the public {@link TeProblem} interface. It also validates the flows
 * that the plug-in returns, and converts them into a plan.
 */
public final class TeProblemAdapter implements TeProblem {
    /**
     * The fraction by which a demand's flows may exceed or fall short of its rate, to allow for an external solver's
     * numerical tolerance.
     */
    private static final double RATE_TOLERANCE = 1e-6;

    private final Problem problem;
    private final Supplier<List<List<biplane.model.Flow>>> current;
    private final ConstraintResolver constraintResolver;
    private final PathFinder finder;

    /** Every link, including those that are down, in the order of the problem's network. */
    private final List<Link> allLinks = new ArrayList<>();

    /** Maps each link that is up to its index in the problem's network. */
    private final Map<Link, Integer> upLinkIndexes = new LinkedHashMap<>();

    private final Map<Demand, Integer> demandIndexes = new HashMap<>();
    private final List<Demand> demands;

    private TeProblemAdapter(
            Problem problem,
            Supplier<List<List<biplane.model.Flow>>> current,
            IntUnaryOperator linkIds,
            IntUnaryOperator demandIds) {
        this.problem = problem;
        this.current = current;
        constraintResolver = new ConstraintResolver(problem.network(), problem.downLinks());
        finder = PathFinder.of(problem.network());
        for (var original : problem.network().links()) {
            int index = allLinks.size();
            var link = new Link(
                    linkIds.applyAsInt(index),
                    original.from(),
                    original.to(),
                    original.capacityMbps(),
                    original.delayMicros(),
                    original.metric(),
                    original.cost());
            allLinks.add(link);
            if (!problem.downLinks().contains(index)) {
                upLinkIndexes.put(link, index);
            }
        }
        demands = IntStream.range(0, problem.demands().size())
                .mapToObj(index -> {
                    var original = problem.demands().get(index);
                    return new Demand(
                            demandIds.applyAsInt(index),
                            original.from(),
                            original.to(),
                            original.mbps(),
                            original.policy().priority());
                })
                .toList();
        demands.forEach(demand -> demandIndexes.put(demand, demandIndexes.size()));
    }

    /**
     * Returns an adapter for a problem that covers a whole scenario, so that the id of a link or demand is its index.
     * {@code current} supplies each demand's installed flows, or an empty list.
     */
    public static TeProblemAdapter forScenario(Problem problem, Supplier<List<List<biplane.model.Flow>>> current) {
        return new TeProblemAdapter(problem, current, index -> index, index -> index);
    }

    /**
     * Returns an adapter for a problem that an agent built from its TED. The names of that problem's links and demands
     * hold their indexes in the scenario, which become the ids that the plug-in sees.
     */
    public static TeProblemAdapter forTed(Problem problem, Supplier<List<List<biplane.model.Flow>>> current) {
        return new TeProblemAdapter(
                problem,
                current,
                index -> DemandTermsCodec.linkNumber(
                        problem.network().link(index).id()),
                index -> Integer.parseInt(problem.demands().get(index).id()));
    }

    @Override
    public int routers() {
        return problem.network().routers().size();
    }

    @Override
    public List<Link> links() {
        return List.copyOf(upLinkIndexes.keySet());
    }

    @Override
    public List<Demand> demands() {
        return demands;
    }

    @Override
    public List<Flow> current() {
        return flatten(current.get());
    }

    @Override
    public Limits limits(Demand demand) {
        Constraints constraints = policyOf(demand).constraints();
        if (constraints.equals(Constraints.NONE)) {
            return new Limits(
                    Integer.MAX_VALUE,
                    Integer.MAX_VALUE,
                    Long.MAX_VALUE,
                    Double.POSITIVE_INFINITY,
                    Set.of(),
                    List.of());
        }
        PathQuery query = query(demand, demand.from(), demand.to());
        PathConstraints pathConstraints = query.pathConstraints();
        Set<Link> avoided = new LinkedHashSet<>();
        upLinkIndexes.forEach((link, index) -> {
            if (pathConstraints.excludes(finder.graph(), index)) {
                avoided.add(link);
            }
        });
        return new Limits(
                Objects.requireNonNullElse(constraints.maxPaths(), Integer.MAX_VALUE),
                query.maxHops() < PathConstraints.NO_HOP_LIMIT ? query.maxHops() : Integer.MAX_VALUE,
                pathConstraints.maxDelayMicros(),
                pathConstraints.maxCost(),
                Collections.unmodifiableSet(avoided),
                pathConstraints.via());
    }

    @Override
    public boolean allows(Demand demand, List<Link> path) {
        return violationOf(demand, path).isEmpty();
    }

    @Override
    public Optional<List<Link>> lightestPath(Demand demand, ToDoubleFunction<Link> weight) {
        double[] weights = new double[allLinks.size()];
        Arrays.fill(weights, Double.POSITIVE_INFINITY);
        upLinkIndexes.forEach((link, index) -> {
            weights[index] = weight.applyAsDouble(link);
            if (!(weights[index] >= 0)) {
                throw new PluginException(
                        "gave link " + link.id() + " the weight " + weights[index] + ", where 0 or more is needed");
            }
        });
        return finder.shortest(query(demand, demand.from(), demand.to()), weights, WeightAggregation.SUM)
                .map(this::pathOf);
    }

    @Override
    public List<Flow> routeBy(String method) {
        if (!Methods.names().contains(method)) {
            throw new PluginException("asked for the method '" + method + "', which is not built in");
        }
        return flatten(Methods.named(method).solve(problem).flows());
    }

    /**
     * Converts the plug-in's flows into a plan. Throws a {@link PluginException} at the first flow with an invalid path
     * or rate, and for a demand that is given too much traffic or too many paths.
     */
    public Plan toCheckedPlan(@Nullable List<Flow> flows) {
        List<Map<Route, Double>> rates = Stream.<Map<Route, Double>>generate(LinkedHashMap::new)
                .limit(demands.size())
                .toList();
        for (Flow flow : PluginException.checkNotNull(flows)) {
            violationOf(flow.demand(), flow.path()).ifPresent(violation -> {
                throw invalidAnswer(
                        flow.demand(),
                        "the path " + flow.path().stream().map(Link::id).toList() + ", which " + violation);
            });
            if (!(flow.mbps() >= -RATE_TOLERANCE * flow.demand().mbps())) {
                throw invalidAnswer(flow.demand(), "a flow of " + flow.mbps() + " Mbit/s");
            }
            if (flow.mbps() > 0) {
                rates.get(indexOf(flow.demand())).merge(routeOf(flow.path()), flow.mbps(), Double::sum);
            }
        }
        var plan = new Plan(
                problem.network(),
                problem.demands(),
                demands.stream()
                        .map(demand -> checkedFlows(demand, rates.get(indexOf(demand))))
                        .toList(),
                OptionalDouble.empty());
        return plan.with(plan.findings()
                .withUnservedReasons(IntStream.range(0, demands.size())
                        .filter(index -> plan.unservedMbps(index) > 0)
                        .boxed()
                        .collect(Collectors.toMap(
                                index -> index, index -> "the plug-in's method did not route all of it"))));
    }

    private List<biplane.model.Flow> checkedFlows(Demand demand, Map<Route, Double> rates) {
        double mbps = rates.values().stream().mapToDouble(rate -> rate).sum();
        if (mbps > demand.mbps() * (1 + RATE_TOLERANCE)) {
            throw invalidAnswer(demand, mbps + " Mbit/s, and its rate is " + demand.mbps());
        }
        Integer maxPaths = policyOf(demand).constraints().maxPaths();
        if (maxPaths != null && rates.size() > maxPaths) {
            throw invalidAnswer(demand, rates.size() + " paths, and its max_paths is " + maxPaths);
        }
        double factor = mbps > demand.mbps() * (1 - RATE_TOLERANCE) ? demand.mbps() / mbps : 1;
        return rates.entrySet().stream()
                .map(rate -> new biplane.model.Flow(rate.getKey(), rate.getValue() * factor))
                .toList();
    }

    private Optional<String> violationOf(Demand demand, List<Link> path) {
        var policy = policyOf(demand);
        if (path.isEmpty() || !upLinkIndexes.keySet().containsAll(path)) {
            return Optional.of("is empty or has a link that is not one of the problem's links");
        }
        int from = path.get(0).from();
        int to = from;
        Set<Integer> visited = new HashSet<>(List.of(from));
        for (Link link : path) {
            if (link.from() != to || !visited.add(link.to())) {
                return Optional.of("has a gap or a loop at link " + link.id());
            }
            to = link.to();
        }
        if (!isEndpoint(from, demand.from(), policy.endpoints().otherIngresses())
                || !isEndpoint(to, demand.to(), policy.endpoints().otherEgresses())) {
            return Optional.of("does not run from the demand's ingress to its egress");
        }
        return policy.constraints().equals(Constraints.NONE) || finder.allows(query(demand, from, to), routeOf(path))
                ? Optional.empty()
                : Optional.of("violates the demand's constraints");
    }

    private static boolean isEndpoint(int router, int primary, List<Endpoints.Gateway> others) {
        return router == primary || others.stream().anyMatch(other -> other.router() == router);
    }

    private static PluginException invalidAnswer(Demand demand, String given) {
        return new PluginException("gave demand " + demand.id() + " " + given);
    }

    private PathQuery query(Demand demand, int from, int to) {
        return finder.query(
                from, to, constraintResolver.resolve(policyOf(demand).constraints()));
    }

    private biplane.model.Demand.DemandPolicy policyOf(Demand demand) {
        return problem.demands().get(indexOf(demand)).policy();
    }

    private int indexOf(Demand demand) {
        Integer index = demandIndexes.get(demand);
        if (index == null) {
            throw new PluginException("referred to a demand that is not one of the problem's demands: " + demand);
        }
        return index;
    }

    private Route routeOf(List<Link> path) {
        return Route.of(path.stream()
                .mapToInt(link -> Objects.requireNonNull(upLinkIndexes.get(link)))
                .toArray());
    }

    private List<Link> pathOf(Route route) {
        return route.links().mapToObj(allLinks::get).toList();
    }

    private List<Flow> flatten(List<List<biplane.model.Flow>> byDemand) {
        return IntStream.range(0, byDemand.size())
                .boxed()
                .flatMap(index -> byDemand.get(index).stream()
                        .map(flow -> new Flow(demands.get(index), pathOf(flow.route()), flow.mbps())))
                .toList();
    }
}
