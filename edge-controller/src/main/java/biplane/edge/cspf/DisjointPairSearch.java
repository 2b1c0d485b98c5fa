package biplane.edge.cspf;

import biplane.edge.tunnel.Tunnel;
import biplane.model.Route;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Chooses two routes together, with no link or shared-risk link group (SRLG) in common, where the shortest route leaves no second one: a trap topology.
 *
 * <p>Suurballe's algorithm finds a pair whenever one exists, but knows nothing of SRLGs, limits or bandwidth, with which the problem is NP-complete. If its routes will not do, a bounded search excludes one link of each failed candidate after another.
 */
final class DisjointPairSearch {
    private static final int MAX_CANDIDATES = 64;

    private final TedView view;
    private final ConstrainedRouteSearch search;
    private final Tunnel tunnel;
    private final double[] weights;

    /** Creates a search in which the secondary route may use any link of finite weight. */
    DisjointPairSearch(TedView view, ConstrainedRouteSearch search, Tunnel tunnel, double[] weights) {
        this.view = view;
        this.search = search;
        this.tunnel = tunnel;
        this.weights = weights;
    }

    /** Returns a primary route and then its secondary, or no route. The primary uses only links of finite {@code primaryWeights}. */
    List<Route> find(double[] primaryWeights) {
        List<Route> linkDisjoint = search.linkDisjointPair(tunnel, weights);
        if (linkDisjoint.size() < 2 && tunnel.terms.getOtherEgressesCount() == 0) {
            return List.of();
        }
        Optional<List<Route>> pair = linkDisjoint.stream()
                .filter(route -> Double.isFinite(route.sumOverLinks(primaryWeights)) && search.allows(tunnel, route))
                .sorted(Comparator.comparingDouble(route -> route.sumOverLinks(primaryWeights)))
                .flatMap(route -> withSecondary(route).stream())
                .findFirst();
        if (pair.isPresent() || linkDisjoint.stream().limit(1).anyMatch(this::crossesUnavoidableSrlg)) {
            return pair.orElse(List.of());
        }
        return searchByExclusion(primaryWeights);
    }

    private boolean crossesUnavoidableSrlg(Route route) {
        return FailureRisks.of(view, route).srlgs().stream()
                .anyMatch(srlg -> shortestAvoiding(FailureRisks.ofSrlg(srlg)).isEmpty());
    }

    /** Searches breadth first. Any other primary route lacks a link of a failed candidate, so only the bound can hide one. */
    private List<Route> searchByExclusion(double[] primaryWeights) {
        Deque<Set<Integer>> exclusions = new ArrayDeque<>(List.of(Set.of()));
        Set<Set<Integer>> queued = new HashSet<>();
        for (int tried = 0; tried < MAX_CANDIDATES && !exclusions.isEmpty(); tried++) {
            Set<Integer> excluded = exclusions.remove();
            double[] remaining = primaryWeights.clone();
            excluded.forEach(link -> remaining[link] = Double.POSITIVE_INFINITY);
            Optional<Route> candidate = search.shortestRoute(tunnel, remaining, 1);
            Optional<List<Route>> pair = candidate.flatMap(this::withSecondary);
            if (pair.isPresent()) {
                return pair.get();
            }
            for (int link : candidate.map(Route::asList).orElse(List.of())) {
                Set<Integer> more = new TreeSet<>(excluded);
                more.add(link);
                if (queued.add(more)) {
                    exclusions.add(more);
                }
            }
        }
        return List.of();
    }

    private Optional<List<Route>> withSecondary(Route primary) {
        FailureRisks risks = FailureRisks.of(view, primary);
        return shortestAvoiding(risks)
                .or(() -> shortestAvoiding(risks.withoutRouters()))
                .map(secondary -> List.of(primary, secondary));
    }

    private Optional<Route> shortestAvoiding(FailureRisks risks) {
        double[] remaining = weights.clone();
        risks.excludeLinks(view, remaining);
        return search.shortestRoute(tunnel, remaining, 1);
    }
}
