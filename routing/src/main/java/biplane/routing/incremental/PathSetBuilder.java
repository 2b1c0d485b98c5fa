package biplane.routing.incremental;

import static java.util.Objects.requireNonNull;

import biplane.model.Route;
import biplane.model.settings.IncrementalSettings;
import biplane.model.settings.PathActivation;
import biplane.model.settings.PathSetAlgorithm;
import biplane.model.settings.ThresholdMarking;
import biplane.model.settings.ThresholdRegime;
import biplane.model.settings.ThresholdService;
import biplane.routing.Problem;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.RoutableTraffic;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Builds every commodity's path set: it identifies the paths, ranks them, and assigns their thresholds (Bagula 2002,
 * §2.2.2 and §3.4).
 */
public final class PathSetBuilder {
    private final LoadedLinks links;
    private final IncrementalSettings options;
    /** For each link, the number of identified paths that cross it, over all commodities. */
    private final int[] pathsPerLink;

    private PathSetBuilder(RoutableTraffic traffic, LoadedLinks links) {
        this.links = links;
        options = traffic.problem().settings().incremental();
        pathsPerLink = new int[traffic.network().links().size()];
    }

    static Map<Commodity, IncrementalPathSet> buildAll(
            RoutableTraffic traffic, LoadedLinks links, PathSetAlgorithm algorithm) {
        return new PathSetBuilder(traffic, links).build(traffic, algorithm);
    }

    /**
     * Returns each demand's routes, best first, keyed by the demand's index in the problem. Edge controllers use this
     * to preselect their paths.
     */
    public static Map<Integer, List<Route>> rankedRoutes(Problem problem) {
        IncrementalSettings options = problem.settings().incremental();
        var traffic = new RoutableTraffic(problem);
        var links =
                new LoadedLinks(problem.network(), new LinkCostFormula(options.costs(), ThresholdRegime.NONE, 1), 1);
        Map<Integer, List<Route>> routes = new TreeMap<>();
        new PathSetBuilder(traffic, links)
                .rank(
                        traffic,
                        requireNonNull(options.pathSet()),
                        problem.settings().te().paths())
                .forEach((commodity, paths) -> routes.put(
                        commodity.index(),
                        paths.stream().map(CandidatePath::forward).toList()));
        return routes;
    }

    /**
     * Returns the path thresholds in the order in which they are assigned to paths, starting with that of the
     * best-ranked path.
     */
    public static List<Double> thresholdsByRank(List<Double> thresholds, ThresholdMarking marking) {
        return thresholds.stream()
                .sorted(
                        marking == ThresholdMarking.BEST_TO_HIGHEST
                                ? Comparator.<Double>reverseOrder()
                                : Comparator.<Double>naturalOrder())
                .toList();
    }

    private Map<Commodity, List<CandidatePath>> rank(RoutableTraffic traffic, PathSetAlgorithm algorithm, int count) {
        var identification = new PathIdentification(traffic, algorithm, links.searchWeights(), options.seed());
        Map<Commodity, List<CandidatePath>> found = new LinkedHashMap<>();
        traffic.commodities().forEach(commodity -> found.put(commodity, identification.find(commodity, count)));
        found.values().stream()
                .flatMap(List::stream)
                .flatMapToInt(CandidatePath::links)
                .forEach(link -> pathsPerLink[link]++);
        found.replaceAll((commodity, paths) -> paths.stream()
                .sorted(Comparator.comparingDouble(path -> -preference(path)))
                .toList());
        return found;
    }

    private Map<Commodity, IncrementalPathSet> build(RoutableTraffic traffic, PathSetAlgorithm algorithm) {
        int count = options.pathThresholds().isEmpty()
                ? traffic.problem().settings().te().paths()
                : options.pathThresholds().size();

        int initiallyActive = options.activePaths() != null
                ? options.activePaths()
                : options.activation() == PathActivation.STATIC ? count : 1;
        Map<Commodity, IncrementalPathSet> pathSets = new LinkedHashMap<>();
        rank(traffic, algorithm, count).forEach((commodity, paths) -> {
            List<LoadedPath> ranked = paths.stream().map(LoadedPath::new).toList();
            assignThresholds(ranked);
            pathSets.put(commodity, new IncrementalPathSet(commodity, links, ranked, initiallyActive));
        });
        return pathSets;
    }

    /**
     * Returns a path's ranking score, where higher is better: G1 or G2 of equation 1, or the inverse of the number of
     * paths on its most shared link.
     */
    private double preference(CandidatePath path) {
        double length = LinkCostFormula.power(path.hops() + path.gatewayPenalty(), options.lengthPower());
        return switch (options.ranking()) {
            case G1 -> 1 / length;
            case G2 -> links.bottleneckMbps(path) / length;
            case INTERFERENCE ->
                1.0 / path.links().map(link -> pathsPerLink[link]).max().orElseThrow();
        };
    }

    /**
     * Gives each path its threshold. Under path-differentiated service that lowers the thresholds of the path's links.
     * Under path-multiplexed service it raises the bandwidth that the path reserves on them.
     */
    private void assignThresholds(List<LoadedPath> ranked) {
        List<Double> levels = thresholdsByRank(options.pathThresholds(), options.marking());
        for (int i = 0; i < Math.min(ranked.size(), levels.size()); i++) {
            if (options.service() == ThresholdService.DIFFERENTIATED) {
                links.lowerThreshold(ranked.get(i).candidate, levels.get(i));
            } else {
                ranked.get(i).reservationFactor = 1 / levels.get(i);
            }
        }
    }
}
