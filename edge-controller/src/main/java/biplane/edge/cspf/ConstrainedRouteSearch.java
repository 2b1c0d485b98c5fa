package biplane.edge.cspf;

import biplane.edge.tunnel.Tunnel;
import biplane.model.Route;
import biplane.proto.DemandTerms;
import biplane.routing.DemandTermsCodec;
import biplane.routing.UnplannableException;
import biplane.routing.incremental.Suurballe;
import biplane.routing.path.PathConstraints;
import biplane.routing.path.PathFinder;
import biplane.routing.path.PathQuery;
import biplane.routing.path.WeightAggregation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The exact route search for a tunnel with constraints, such as hop or delay limits or several egresses, on one view of
 * the TED.
 */
final class ConstrainedRouteSearch {
    private record EgressCandidate(PathQuery query, double penalty) {}

    private record RouteToEgress(Route route, double weight) {}

    private final PathFinder finder;
    private final int self;

    ConstrainedRouteSearch(TedView view, int self) {
        this.self = self;
        finder = new PathFinder(view.graph, view.delayMicros, view.cost);
    }

    /**
     * Returns the route of lowest weight to any of the tunnel's egresses. An egress's penalty, multiplied by the given
     * factor, adds to the weight.
     */
    Optional<Route> shortestRoute(Tunnel tunnel, double[] weights, double egressPenaltyWeight) {
        return shortestRoute(tunnel.terms, tunnel.egress, weights, egressPenaltyWeight);
    }

    Optional<Route> shortestRoute(DemandTerms terms, int egress, double[] weights, double egressPenaltyWeight) {
        try {
            return egressCandidates(terms, egress).stream()
                    .flatMap(candidate -> finder.shortest(candidate.query, weights, WeightAggregation.SUM).stream()
                            .map(route -> new RouteToEgress(
                                    route,
                                    WeightAggregation.SUM.weightOf(route, weights)
                                            + egressPenaltyWeight * candidate.penalty)))
                    .min(Comparator.comparingDouble(RouteToEgress::weight))
                    .map(RouteToEgress::route);
        } catch (UnplannableException e) {
            // A router cannot raise an error to the user. The demand gets no route, and is reported as unserved.
            return Optional.empty();
        }
    }

    /** Returns up to {@code count} routes to any of the tunnel's egresses, lowest weight first. */
    List<Route> kShortestRoutes(Tunnel tunnel, double[] weights, WeightAggregation aggregation, int count) {
        try {
            return egressCandidates(tunnel).stream()
                    .flatMap(candidate ->
                            finder.shortest(candidate.query, weights, aggregation, count, Double.MAX_VALUE).stream())
                    .sorted(Comparator.comparingDouble(route -> aggregation.weightOf(route, weights)))
                    .limit(count)
                    .toList();
        } catch (UnplannableException e) {
            return List.of();
        }
    }

    /**
     * Returns whether a route exceeds the tunnel's hop limit. A limit that is relative to the shortest route tightens
     * when a shorter route appears.
     */
    boolean exceedsHopLimit(Tunnel tunnel, Route route) {
        int last = route.link(route.hopCount() - 1);
        try {
            return last < finder.graph().links()
                    && egressCandidates(tunnel).stream()
                            .map(EgressCandidate::query)
                            .anyMatch(query ->
                                    query.to() == finder.graph().head(last) && route.hopCount() > query.maxHops());
        } catch (UnplannableException e) {
            return false;
        }
    }

    /** Returns the link-disjoint pair of least total weight to the tunnel's first egress, or fewer routes if there is none. The routes respect the tunnel's exclusions, but may break its limits. */
    List<Route> linkDisjointPair(Tunnel tunnel, double[] weights) {
        try {
            return egressCandidates(tunnel).stream()
                    .findFirst()
                    .map(candidate -> new Suurballe(finder.graph(), weights).routes(candidate.query, 2))
                    .orElse(List.of());
        } catch (UnplannableException e) {
            return List.of();
        }
    }

    /** Returns whether a route meets the tunnel's constraints. */
    boolean allows(Tunnel tunnel, Route route) {
        return egressCandidates(tunnel).stream().anyMatch(candidate -> finder.allows(candidate.query, route));
    }

    private List<EgressCandidate> egressCandidates(Tunnel tunnel) {
        return egressCandidates(tunnel.terms, tunnel.egress);
    }

    private List<EgressCandidate> egressCandidates(DemandTerms terms, int egress) {
        PathConstraints pathConstraints = DemandTermsCodec.pathConstraints(terms);
        List<EgressCandidate> egressCandidates = new ArrayList<>();
        addCandidate(egress, 0, pathConstraints, egressCandidates);
        for (DemandTerms.Egress other : terms.getOtherEgressesList()) {
            addCandidate(other.getRouter(), other.getPenalty(), pathConstraints, egressCandidates);
        }
        return egressCandidates;
    }

    private void addCandidate(
            int egress, double penalty, PathConstraints pathConstraints, List<EgressCandidate> egressCandidates) {
        if (egress != self && egress < finder.graph().routers()) {
            egressCandidates.add(new EgressCandidate(finder.query(self, egress, pathConstraints), penalty));
        }
    }
}
