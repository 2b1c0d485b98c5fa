package biplane.routing;

import static biplane.routing.incremental.IncrementDistribution.CHEAPEST;
import static biplane.routing.incremental.IncrementDistribution.DEVIATION;
import static biplane.routing.incremental.IncrementDistribution.WEIGHTED;

import biplane.model.Forwarding;
import biplane.model.MethodTrait;
import biplane.model.Plan;
import biplane.model.Transport;
import biplane.model.settings.LinkCostFunction;
import biplane.model.settings.ObjectiveCriterion;
import biplane.model.settings.ThresholdRegime;
import biplane.routing.greedy.CspfMethod;
import biplane.routing.greedy.EcmpMethod;
import biplane.routing.greedy.HstMethod;
import biplane.routing.greedy.ShortestPathMethod;
import biplane.routing.incremental.IncrementalPlanner;
import biplane.routing.lp.CapacityUpgrades;
import biplane.routing.lp.ObjectiveMethods;
import biplane.routing.metrics.MetricsMethod;
import biplane.routing.online.DsTeMethod;
import biplane.routing.online.LeastReroutingMethod;
import biplane.routing.online.MinRerouteMethod;
import biplane.routing.online.PolicyEnforcement;
import biplane.routing.online.PreemptRerouteMethod;
import biplane.routing.path.WeightAggregation;
import biplane.routing.transport.TransportPlanner;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The table of built-in routing methods, which {@code optimize --method} and {@code te.method} select by name. */
public final class Methods {
    /** A group of methods that give similar guarantees and read the same options. */
    public enum MethodFamily {
        BASELINE("Baselines and heuristics"),
        OBJECTIVE("Optimisers, each with a proven bound on its objective"),
        IGP("Optimisers for segment routing and the IGP"),
        INCREMENTAL("Incremental planners"),
        ONLINE("Online methods, which start from the LSPs in place"),
        CAPACITY("Capacity planning");

        private final String title;

        MethodFamily(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    /** A row of the table: a method with its name, its description and the paper that it comes from. */
    public record BuiltInMethod(String name, MethodFamily family, String summary, String source, Method algorithm)
            implements Method {
        @Override
        public Plan solve(Problem problem) {
            if (problem.settings().te().edgeBased() && !traits().contains(MethodTrait.SOLVES_LINEAR_PROGRAM)) {
                throw new UnplannableException(
                        "--edge-based needs a method that solves one linear programme for all the traffic, and " + name
                                + " does not; drop the flag, or use --method min-max");
            }
            if (traits().contains(MethodTrait.CHANGES_METRICS)) {
                return algorithm.solve(problem);
            }
            return TransportPlanner.solve(
                    traits().contains(MethodTrait.STEERS_BY_SEGMENTS) ? withSegmentsByDefault(problem) : problem,
                    traits(),
                    this::solveWithinPolicy);
        }

        private static Problem withSegmentsByDefault(Problem problem) {
            return problem.withDemands(problem.demands().stream()
                            .map(demand -> demand.forwarding().transport() == null
                                    ? demand.with(new Forwarding(
                                            Transport.SR, demand.forwarding().algorithm(), false))
                                    : demand)
                            .toList())
                    .withCurrentFlows(problem.currentFlows())
                    .with(problem.igp());
        }

        private Plan solveWithinPolicy(Problem problem) {
            Plan plan = algorithm.solve(problem);
            return traits().contains(MethodTrait.STARTS_FROM_CURRENT_LSPS)
                    ? plan
                    : PolicyEnforcement.enforce(problem, plan);
        }

        @Override
        public Set<MethodTrait> traits() {
            return algorithm.traits();
        }

        @Override
        public Method inSeries() {
            return new BuiltInMethod(name, family, summary, source, algorithm.inSeries());
        }
    }

    private static final String LEE = "Lee, Seok and Choi 2004";
    private static final String MITCHELL = "Mitchell 2004";
    private static final String BAGULA = "Bagula 2002";
    private static final String BHATIA = "Bhatia, Kodialam and Lakshman 2005";
    private static final String ATZORI = "Atzori and others 2010";

    private static final List<BuiltInMethod> ALL = List.of(
            new BuiltInMethod(
                    "shortest",
                    MethodFamily.BASELINE,
                    "Takes one shortest path by metric, regardless of load",
                    LEE,
                    new ShortestPathMethod()),
            new BuiltInMethod(
                    "ecmp",
                    MethodFamily.BASELINE,
                    "Splits equally over the equal-cost next hops at each router",
                    LEE,
                    new EcmpMethod()),
            new BuiltInMethod(
                    "cspf",
                    MethodFamily.BASELINE,
                    "Places each demand whole on the shortest path with enough unreserved bandwidth",
                    MITCHELL,
                    new CspfMethod()),
            new BuiltInMethod(
                    "hst-shortest",
                    MethodFamily.BASELINE,
                    "Splits each demand over the paths of least total utilisation",
                    LEE,
                    new HstMethod(WeightAggregation.SUM)),
            new BuiltInMethod(
                    "hst-widest",
                    MethodFamily.BASELINE,
                    "Splits each demand over the paths of least maximum utilisation",
                    LEE,
                    new HstMethod(WeightAggregation.MAX)),
            new BuiltInMethod(
                    "min-max",
                    MethodFamily.OBJECTIVE,
                    "Minimises the maximum link utilisation, then the total load",
                    LEE,
                    new LeastReroutingMethod(ObjectiveMethods.minMax())),
            new BuiltInMethod(
                    "min-cost",
                    MethodFamily.OBJECTIVE,
                    "Minimises the sum of rate times link cost",
                    MITCHELL,
                    ObjectiveMethods.minimizing(ObjectiveCriterion.COST)),
            new BuiltInMethod(
                    "min-delay",
                    MethodFamily.OBJECTIVE,
                    "Minimises the sum of rate times link delay",
                    MITCHELL,
                    ObjectiveMethods.minimizing(ObjectiveCriterion.DELAY)),
            new BuiltInMethod(
                    "min-average",
                    MethodFamily.OBJECTIVE,
                    "Minimises the mean link utilisation",
                    MITCHELL,
                    ObjectiveMethods.minimizing(ObjectiveCriterion.AVERAGE)),
            new BuiltInMethod(
                    "max-average",
                    MethodFamily.OBJECTIVE,
                    "Minimises 1000 times the maximum link utilisation plus the mean",
                    MITCHELL,
                    ObjectiveMethods.linearProgram(ObjectiveMethods::peakAndAverage)),
            new BuiltInMethod(
                    "load-balance",
                    MethodFamily.OBJECTIVE,
                    "Minimises a convex, piecewise linear cost of link utilisation",
                    MITCHELL,
                    ObjectiveMethods.minimizing(ObjectiveCriterion.BALANCE)),
            new BuiltInMethod(
                    "max-served",
                    MethodFamily.OBJECTIVE,
                    "Maximises the traffic carried within the link capacities",
                    MITCHELL,
                    ObjectiveMethods.linearProgram(ObjectiveMethods::maxServed)),
            new BuiltInMethod(
                    "min-paths",
                    MethodFamily.OBJECTIVE,
                    "Minimises the number of LSPs",
                    MITCHELL,
                    ObjectiveMethods.minimizing(ObjectiveCriterion.PATHS)),
            new BuiltInMethod(
                    "hybrid",
                    MethodFamily.OBJECTIVE,
                    "Minimises a weighted sum of the criteria under the 'hybrid' key",
                    MITCHELL,
                    ObjectiveMethods.linearProgram(ObjectiveMethods::hybrid)),
            new BuiltInMethod(
                    "segments",
                    MethodFamily.IGP,
                    "Minimises the maximum link utilisation with segment lists",
                    "Bhatia, Hao, Kodialam and Lakshman 2015",
                    new LeastReroutingMethod(ObjectiveMethods.minMax())
                            .withTraits(Set.of(
                                    MethodTrait.MINIMIZES_PEAK,
                                    MethodTrait.IGNORES_PRIORITY_BY_DEFAULT,
                                    MethodTrait.STEERS_BY_SEGMENTS))),
            new BuiltInMethod(
                    "metrics",
                    MethodFamily.IGP,
                    "Searches for the IGP metrics of least maximum link utilisation",
                    "Fortz and Thorup 2000",
                    new MetricsMethod()),
            new BuiltInMethod(
                    "flow-deviation",
                    MethodFamily.INCREMENTAL,
                    "Moves traffic from costlier paths to cheaper ones",
                    BAGULA,
                    new IncrementalPlanner(DEVIATION, null, null)),
            new BuiltInMethod(
                    "wtd",
                    MethodFamily.INCREMENTAL,
                    "Splits traffic in inverse proportion to path cost",
                    BAGULA,
                    new IncrementalPlanner(WEIGHTED, null, null)),
            new BuiltInMethod(
                    "lwo",
                    MethodFamily.INCREMENTAL,
                    "Takes the cheapest path under link weights that rise in steps with load",
                    BAGULA,
                    new IncrementalPlanner(CHEAPEST, LinkCostFunction.STEPS, null)),
            new BuiltInMethod(
                    "dli",
                    MethodFamily.INCREMENTAL,
                    "Flow deviation that stops loading a link at its threshold",
                    BAGULA,
                    new IncrementalPlanner(DEVIATION, null, ThresholdRegime.DLI)),
            new BuiltInMethod(
                    "dtr",
                    MethodFamily.INCREMENTAL,
                    "Flow deviation that raises the cost of a link above its threshold",
                    BAGULA,
                    new IncrementalPlanner(DEVIATION, null, ThresholdRegime.DTR)),
            new BuiltInMethod(
                    "min-reroute",
                    MethodFamily.ONLINE,
                    "Moves the least traffic that lets te.min_gain times as much fit",
                    BHATIA,
                    new MinRerouteMethod()),
            new BuiltInMethod(
                    "ds-te",
                    MethodFamily.ONLINE,
                    "Routes existing and new requests jointly, and admits them by priority",
                    ATZORI,
                    new DsTeMethod()),
            new BuiltInMethod(
                    "preempt-reroute",
                    MethodFamily.ONLINE,
                    "Admits each request by CSPF or preemption, and reroutes the preempted",
                    ATZORI,
                    new PreemptRerouteMethod()),
            new BuiltInMethod(
                    "min-bandwidth",
                    MethodFamily.CAPACITY,
                    "Adds the least capacity that lets all the traffic fit",
                    MITCHELL,
                    ObjectiveMethods.linearProgram(CapacityUpgrades::minAddedBandwidth)),
            new BuiltInMethod(
                    "min-upgrades",
                    MethodFamily.CAPACITY,
                    "Upgrades the fewest links that let all the traffic fit",
                    MITCHELL,
                    ObjectiveMethods.linearProgram(CapacityUpgrades::minUpgradedLinks)),
            new BuiltInMethod(
                    "dcr",
                    MethodFamily.CAPACITY,
                    "Flow deviation that adds capacity to a link above its threshold",
                    BAGULA,
                    new IncrementalPlanner(DEVIATION, null, ThresholdRegime.DCR)));

    private Methods() {}

    /** Returns every built-in method, grouped by family. */
    public static List<BuiltInMethod> all() {
        return ALL;
    }

    public static SortedSet<String> names() {
        return ALL.stream().map(BuiltInMethod::name).collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the traits of a built-in method. A plug-in's method, and {@code none}, have no traits. */
    public static Set<MethodTrait> traitsOf(String name) {
        return traitsByName().getOrDefault(name, Set.of());
    }

    public static Map<String, Set<MethodTrait>> traitsByName() {
        return ALL.stream().collect(Collectors.toMap(BuiltInMethod::name, BuiltInMethod::traits));
    }

    /** Returns the names of the methods that have a trait, joined by "or" for a message. */
    public static String namesWith(MethodTrait trait) {
        return ALL.stream()
                .filter(method -> method.traits().contains(trait))
                .map(BuiltInMethod::name)
                .collect(Collectors.joining(" or "));
    }

    public static Method named(String name) {
        return ALL.stream()
                .filter(method -> method.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no method is named " + name));
    }
}
