package biplane.routing.traffic;

import biplane.model.Route;
import biplane.routing.Deadline;
import biplane.routing.path.PathQuery;
import biplane.routing.path.PathQueryGroup;
import biplane.routing.path.PathQueryGroups;
import biplane.routing.path.WeightAggregation;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shortest path of many commodities together, with about one search for each ingress. This is the pricing
 * step of column generation when the weights are dual prices.
 */
public final class BatchPathSearch {
    private final RoutableTraffic traffic;
    private final List<Commodity> commodities;
    /**
     * The searches that answer the path queries. Queries are numbered in the order of the commodities that have no
     * listed candidates, then of their gateway pairs, with the forward direction before the reverse.
     */
    private final List<PathQueryGroup> queryGroups;

    /** Prepares the searches. Every set of weights that is passed in later must use the same {@code aggregation}. */
    public BatchPathSearch(RoutableTraffic traffic, List<Commodity> commodities, WeightAggregation aggregation) {
        this.traffic = traffic;
        this.commodities = commodities;
        var wanted = new PathQueryGroups(traffic.finder(), aggregation);
        commodities.stream()
                .filter(commodity -> commodity.candidates == null)
                .flatMap(commodity -> commodity.gateways().stream())
                .forEach(gateways -> {
                    add(gateways.forward(), wanted);
                    add(gateways.reverse(), wanted);
                });
        queryGroups = wanted.all();
    }

    private static void add(@Nullable PathQuery query, PathQueryGroups wanted) {
        if (query != null) {
            wanted.add(query.from(), query.to(), query.pathConstraints());
        }
    }

    /**
     * Calls the listener with the shortest path of each commodity that has a path, in the order of the commodities. All
     * searches finish before the first call, so the listener may change the weights.
     */
    public void forEachShortestPath(PathWeights weights, BiConsumer<Commodity, CandidatePath> listener) {
        @Nullable Route[] routes = searchRoutes(weights);
        @Nullable CandidatePath[] shortest = new CandidatePath[commodities.size()];
        int next = 0;
        for (int i = 0; i < shortest.length; i++) {
            Commodity commodity = commodities.get(i);
            if (commodity.candidates != null) {
                shortest[i] = traffic.shortest(commodity, weights).orElse(null);
                continue;
            }
            for (Commodity.GatewayPair gateways : commodity.gateways()) {
                Route forward = routes[next++];
                Route reverse = gateways.reverse() == null ? null : routes[next++];
                if (forward != null && (reverse != null || gateways.reverse() == null)) {
                    var path = new CandidatePath(forward, reverse, gateways.penalty());
                    CandidatePath best = shortest[i];
                    shortest[i] = best == null || weights.of(path) < weights.of(best) ? path : best;
                }
            }
        }
        for (int i = 0; i < shortest.length; i++) {
            CandidatePath path = shortest[i];
            if (path != null) {
                listener.accept(commodities.get(i), path);
            }
        }
    }

    private @Nullable Route[] searchRoutes(PathWeights weights) {
        @Nullable
        Route[] routes =
                new Route[queryGroups.stream().mapToInt(PathQueryGroup::size).sum()];
        for (PathQueryGroup queryGroup : queryGroups) {
            Deadline.checkInterruption();
            double[] distances = queryGroup.search(weights.byLink);
            for (int member = 0; member < queryGroup.size(); member++) {
                routes[queryGroup.queryIndex(member)] =
                        distances[member] < Double.POSITIVE_INFINITY ? queryGroup.route(member) : null;
            }
        }
        return routes;
    }
}
