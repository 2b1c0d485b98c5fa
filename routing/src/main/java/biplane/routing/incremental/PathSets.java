package biplane.routing.incremental;

import biplane.model.settings.IncrementalSettings;
import biplane.model.settings.PathActivation;
import biplane.model.settings.PathSetAlgorithm;
import biplane.model.settings.ThresholdMarking;
import biplane.model.settings.ThresholdRegime;
import biplane.model.settings.ThresholdService;

import static java.util.Objects.requireNonNull;

import biplane.model.Route;
import biplane.routing.Problem;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.Traffic;
import biplane.routing.traffic.Way;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Identifies, ranks and marks the paths of every commodity (Bagula 2002, §2.2.2 and §3.4). */
public final class PathSets {
    private final Links links;
    private final IncrementalSettings options;
    /** By link, how many of all the identified paths cross it. */
    private final int[] crossings;

    private PathSets(Traffic traffic, Links links) {
        this.links = links;
        options = traffic.problem().settings().incremental();
        crossings = new int[traffic.network().links().size()];
    }

    static Map<Commodity, PathSet> of(Traffic traffic, Links links, PathSetAlgorithm method) {
        return new PathSets(traffic, links).build(traffic, method);
    }

    /** For an edge controller: the routes of each demand by its place in the problem, the best first. */
    public static Map<Integer, List<Route>> rankedRoutes(Problem problem) {
        IncrementalSettings options = problem.settings().incremental();
        var traffic = new Traffic(problem);
        var links = new Links(problem.network(), new LinkCosts(options.costs(), ThresholdRegime.NONE, 1), 1);
        Map<Integer, List<Route>> routes = new TreeMap<>();
        new PathSets(traffic, links)
                .rank(
                        traffic,
                        requireNonNull(options.pathSet()),
                        problem.settings().te().paths())
                .forEach((commodity, ways) -> routes.put(
                        commodity.index(), ways.stream().map(Way::out).toList()));
        return routes;
    }

    /** Path thresholds in the order in which ranked paths get them. */
    public static List<Double> inOrderOfRank(List<Double> thresholds, ThresholdMarking marking) {
        return thresholds.stream()
                .sorted(
                        marking == ThresholdMarking.BEST_TO_HIGHEST
                                ? Comparator.<Double>reverseOrder()
                                : Comparator.<Double>naturalOrder())
                .toList();
    }

    private Map<Commodity, List<Way>> rank(Traffic traffic, PathSetAlgorithm method, int count) {
        var identification = new PathIdentification(traffic, method, links.openCosts(), options.seed());
        Map<Commodity, List<Way>> found = new LinkedHashMap<>();
        traffic.commodities().forEach(commodity -> found.put(commodity, identification.find(commodity, count)));
        found.values().stream().flatMap(List::stream).flatMapToInt(Way::links).forEach(link -> crossings[link]++);
        found.replaceAll((commodity, ways) -> ways.stream()
                .sorted(Comparator.comparingDouble(way -> -preference(way)))
                .toList());
        return found;
    }

    private Map<Commodity, PathSet> build(Traffic traffic, PathSetAlgorithm method) {
        int count = options.pathThresholds().isEmpty()
                ? traffic.problem().settings().te().paths()
                : options.pathThresholds().size();

        int activeAtFirst = options.activePaths() != null
                ? options.activePaths()
                : options.activation() == PathActivation.STATIC ? count : 1;
        Map<Commodity, PathSet> sets = new LinkedHashMap<>();
        rank(traffic, method, count).forEach((commodity, ways) -> {
            List<Path> ranked = ways.stream().map(Path::new).toList();
            mark(ranked);
            sets.put(commodity, new PathSet(commodity, links, ranked, activeAtFirst));
        });
        return sets;
    }

    /** Equation 1, or the inverse of the number of paths that share the way's busiest link. */
    private double preference(Way way) {
        double length = LinkCosts.power(way.hops() + way.penalty(), options.lengthPower());
        return switch (options.ranking()) {
            case G1 -> 1 / length;
            case G2 -> links.bottleneckMbps(way) / length;
            case INTERFERENCE ->
                1.0 / way.links().map(link -> crossings[link]).max().orElseThrow();
        };
    }

    /** Gives each path its threshold, which lowers those of its links or raises what it books on them. */
    private void mark(List<Path> ranked) {
        List<Double> levels = inOrderOfRank(options.pathThresholds(), options.marking());
        for (int i = 0; i < Math.min(ranked.size(), levels.size()); i++) {
            if (options.service() == ThresholdService.DIFFERENTIATED) {
                links.lowerThreshold(ranked.get(i).way, levels.get(i));
            } else {
                ranked.get(i).booking = 1 / levels.get(i);
            }
        }
    }
}
