package biplane.routing;

import static biplane.routing.incremental.IncrementDistribution.CHEAPEST;
import static biplane.routing.incremental.IncrementDistribution.DEVIATION;
import static biplane.routing.incremental.IncrementDistribution.WEIGHTED;

import biplane.model.MethodTrait;
import biplane.model.Plan;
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
import biplane.routing.online.DsTeMethod;
import biplane.routing.online.MinRerouteMethod;
import biplane.routing.online.PolicyEnforcement;
import biplane.routing.online.PreemptRerouteMethod;
import biplane.routing.path.WeightAggregation;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The table of built-in routing methods, which {@code optimize --method} and {@code te.method} select by name. */
public final class Methods {
    /** A group of methods that give similar guarantees and read the same options. */
    public enum Family {
        BASELINE("Baselines and heuristics"),
        OBJECTIVE("Objectives, each with a proven bound"),
        INCREMENTAL("Incremental planners"),
        ONLINE("From what is in place"),
        CAPACITY("Capacity planning");

        private final String title;

        Family(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    /** A row of the table: a method with its name, its description and the paper that it comes from. */
    public record Entry(String name, Family family, String summary, String source, Method algorithm) implements Method {
        @Override
        public Plan solve(Problem problem) {
            if (problem.settings().te().edgeBased() && !traits().contains(MethodTrait.SOLVES_LINEAR_PROGRAM)) {
                throw new UnplannableException(
                        "--edge-based needs a method that solves one linear programme for all the" + " traffic, and "
                                + name + " does not; drop the flag, or use --method min-max");
            }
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
            return new Entry(name, family, summary, source, algorithm.inSeries());
        }
    }

    private static final String LEE = "Lee, Seok and Choi 2004";
    private static final String MITCHELL = "Mitchell 2004";
    private static final String BAGULA = "Bagula 2002";
    private static final String BHATIA = "Bhatia, Kodialam and Lakshman 2005";
    private static final String ATZORI = "Atzori and others 2010";

    private static final List<Entry> ALL = List.of(
            new Entry(
                    "shortest",
                    Family.BASELINE,
                    "One shortest path by metric, whatever the load",
                    LEE,
                    new ShortestPathMethod()),
            new Entry("ecmp", Family.BASELINE, "Equal shares at each hop of the shortest paths", LEE, new EcmpMethod()),
            new Entry(
                    "cspf",
                    Family.BASELINE,
                    "In turn, whole, on the shortest path that has room",
                    MITCHELL,
                    new CspfMethod()),
            new Entry(
                    "hst-shortest",
                    Family.BASELINE,
                    "In turn, over the M paths of least summed utilisation",
                    LEE,
                    new HstMethod(WeightAggregation.SUM)),
            new Entry(
                    "hst-widest",
                    Family.BASELINE,
                    "In turn, over the M paths of least peak utilisation",
                    LEE,
                    new HstMethod(WeightAggregation.MAX)),
            new Entry(
                    "min-max",
                    Family.OBJECTIVE,
                    "The least peak utilisation, then the least usage",
                    LEE,
                    ObjectiveMethods.minMax()),
            new Entry(
                    "min-cost",
                    Family.OBJECTIVE,
                    "The least routing cost: rate times link cost",
                    MITCHELL,
                    ObjectiveMethods.minimizing(ObjectiveCriterion.COST)),
            new Entry(
                    "min-delay",
                    Family.OBJECTIVE,
                    "The least rate times link delay",
                    MITCHELL,
                    ObjectiveMethods.minimizing(ObjectiveCriterion.DELAY)),
            new Entry(
                    "min-average",
                    Family.OBJECTIVE,
                    "The least average utilisation",
                    MITCHELL,
                    ObjectiveMethods.minimizing(ObjectiveCriterion.AVERAGE)),
            new Entry(
                    "max-average",
                    Family.OBJECTIVE,
                    "The least 1000 times the peak plus the average",
                    MITCHELL,
                    ObjectiveMethods.linearProgram(ObjectiveMethods::peakAndAverage)),
            new Entry(
                    "load-balance",
                    Family.OBJECTIVE,
                    "The least convex, piecewise cost of utilisation",
                    MITCHELL,
                    ObjectiveMethods.minimizing(ObjectiveCriterion.BALANCE)),
            new Entry(
                    "max-served",
                    Family.OBJECTIVE,
                    "The most traffic that fits",
                    MITCHELL,
                    ObjectiveMethods.linearProgram(ObjectiveMethods::maxServed)),
            new Entry(
                    "min-paths",
                    Family.OBJECTIVE,
                    "The fewest LSPs",
                    MITCHELL,
                    ObjectiveMethods.minimizing(ObjectiveCriterion.PATHS)),
            new Entry(
                    "hybrid",
                    Family.OBJECTIVE,
                    "The criteria under 'hybrid', normalised and summed",
                    MITCHELL,
                    ObjectiveMethods.linearProgram(ObjectiveMethods::hybrid)),
            new Entry(
                    "flow-deviation",
                    Family.INCREMENTAL,
                    "Moves traffic from dearer paths to cheaper ones",
                    BAGULA,
                    new IncrementalPlanner(DEVIATION, null, null)),
            new Entry(
                    "wtd",
                    Family.INCREMENTAL,
                    "Shares traffic in inverse proportion to path cost",
                    BAGULA,
                    new IncrementalPlanner(WEIGHTED, null, null)),
            new Entry(
                    "lwo",
                    Family.INCREMENTAL,
                    "The cheapest path under weights that step up with load",
                    BAGULA,
                    new IncrementalPlanner(CHEAPEST, LinkCostFunction.STEPS, null)),
            new Entry(
                    "dli",
                    Family.INCREMENTAL,
                    "Flow deviation that shuts a link at its threshold",
                    BAGULA,
                    new IncrementalPlanner(DEVIATION, null, ThresholdRegime.DLI)),
            new Entry(
                    "dtr",
                    Family.INCREMENTAL,
                    "Flow deviation with a surcharge above the threshold",
                    BAGULA,
                    new IncrementalPlanner(DEVIATION, null, ThresholdRegime.DTR)),
            new Entry(
                    "min-reroute",
                    Family.ONLINE,
                    "The cheapest moves that raise the efficiency by the gain",
                    BHATIA,
                    new MinRerouteMethod()),
            new Entry(
                    "ds-te",
                    Family.ONLINE,
                    "Old and new requests together, each whole, by priority",
                    ATZORI,
                    new DsTeMethod()),
            new Entry(
                    "preempt-reroute",
                    Family.ONLINE,
                    "In turn: route, or else preempt, then reroute the victims",
                    ATZORI,
                    new PreemptRerouteMethod()),
            new Entry(
                    "min-bandwidth",
                    Family.CAPACITY,
                    "The least capacity to add so that all fits",
                    MITCHELL,
                    ObjectiveMethods.linearProgram(CapacityUpgrades::minAddedBandwidth)),
            new Entry(
                    "min-upgrades",
                    Family.CAPACITY,
                    "The fewest links to upgrade so that all fits",
                    MITCHELL,
                    ObjectiveMethods.linearProgram(CapacityUpgrades::minUpgradedLinks)),
            new Entry(
                    "dcr",
                    Family.CAPACITY,
                    "Flow deviation that resizes a link above its threshold",
                    BAGULA,
                    new IncrementalPlanner(DEVIATION, null, ThresholdRegime.DCR)));

    private Methods() {}

    /** Returns every built-in method, grouped by family. */
    public static List<Entry> all() {
        return ALL;
    }

    public static SortedSet<String> names() {
        return ALL.stream().map(Entry::name).collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the traits of a built-in method. A plug-in's method, and {@code none}, have no traits. */
    public static Set<MethodTrait> traitsOf(String name) {
        return traitsByName().getOrDefault(name, Set.of());
    }

    public static Map<String, Set<MethodTrait>> traitsByName() {
        return ALL.stream().collect(Collectors.toMap(Entry::name, Entry::traits));
    }

    /** Returns the names of the methods that have a trait, joined by "or" for a message. */
    public static String namesWith(MethodTrait trait) {
        return ALL.stream()
                .filter(entry -> entry.traits().contains(trait))
                .map(Entry::name)
                .collect(Collectors.joining(" or "));
    }

    public static Method named(String name) {
        return ALL.stream()
                .filter(entry -> entry.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no method is named " + name));
    }
}
