package biplane.routing.traffic;

import biplane.model.Demand;
import biplane.model.ExplicitRoute;
import biplane.model.Route;
import biplane.routing.ExplicitRoutes;
import biplane.routing.Problem;
import biplane.routing.path.PathQuery;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Lists in advance the only paths that each commodity may take: the explicit routes that the user supplied, and the
 * requested number of paths with the fewest hops.
 */
final class CandidatePathLister {
    private record ListedRouteEndpoints(int ingress, int egress) {}

    private final RoutableTraffic traffic;
    private final Problem problem;
    private final ExplicitRoutes expansion;
    private final Map<ListedRouteEndpoints, List<ExplicitRoute>> listedByEndpoints;
    private final Map<String, Demand> demandsById;
    private final Set<ExplicitRoute> used = new HashSet<>();

    CandidatePathLister(RoutableTraffic traffic) {
        this.traffic = traffic;
        problem = traffic.problem();
        expansion = new ExplicitRoutes(problem.network());
        listedByEndpoints = problem.routes().stream()
                .collect(Collectors.groupingBy(route -> new ListedRouteEndpoints(route.ingress(), route.egress())));
        demandsById = problem.demands().stream().collect(Collectors.toMap(Demand::id, demand -> demand, (a, b) -> a));
    }

    /**
     * Sets the candidate paths of every commodity. Returns notes for the user about listed routes that were not used
     * and demands that had none.
     */
    List<String> assignCandidates() {
        int generated = problem.settings().te().candidates();
        int unlisted = 0;
        for (Commodity commodity : traffic.commodities()) {
            Set<CandidatePath> paths = new LinkedHashSet<>();
            for (Commodity.GatewayPair gateways : commodity.gateways()) {
                RoutableTraffic.combineRoutes(
                                gateways,
                                useListedRoutes(gateways.forward(), commodity.index),
                                useListedRoutes(gateways.reverse(), commodity.index + 1))
                        .forEach(paths::add);
            }
            unlisted += paths.isEmpty() && generated == 0 ? 1 : 0;
            if (paths.isEmpty() || generated > 0) {
                paths.addAll(
                        traffic.shortest(commodity, traffic.hopWeights(), Math.max(1, generated), Double.MAX_VALUE));
            }
            commodity.candidates = List.copyOf(paths);
        }
        List<String> notes = new ArrayList<>();
        long unused =
                problem.routes().stream().filter(route -> !used.contains(route)).count();
        if (unused > 0) {
            notes.add("listed routes left out because they match no demand, or violate their demand's constraints: "
                    + unused);
        }
        if (unlisted > 0) {
            notes.add("demands with no listed route, each given its path of fewest hops: " + unlisted);
        }
        return notes;
    }

    /** Returns the listed routes that a demand may take for a query, and marks them as used. */
    private List<Route> useListedRoutes(@Nullable PathQuery query, int demand) {
        if (query == null) {
            return List.of();
        }
        List<Route> routes = new ArrayList<>();
        for (ExplicitRoute listed :
                listedByEndpoints.getOrDefault(new ListedRouteEndpoints(query.from(), query.to()), List.of())) {
            if (appliesTo(listed, problem.demands().get(demand))) {
                Optional<Route> route = expansion.expand(listed);
                if (route.isPresent() && traffic.finder().allows(query, route.get())) {
                    routes.add(route.get());
                    used.add(listed);
                }
            }
        }
        return routes;
    }

    /**
     * Returns whether a listed route applies to a demand. Demand ids are often only row numbers, so a route that names
     * a demand is withheld from the other demands only if the named demand has the route's ingress and egress.
     * Otherwise the traffic class decides.
     */
    private boolean appliesTo(ExplicitRoute route, Demand demand) {
        Demand named = route.demand() == null ? null : demandsById.get(route.demand());
        if (named != null && (named.id().equals(demand.id()) || hasSameEndpoints(route, named))) {
            return named.id().equals(demand.id());
        }
        return route.trafficClass() == null
                || route.trafficClass().equals(demand.policy().trafficClass());
    }

    private static boolean hasSameEndpoints(ExplicitRoute route, Demand demand) {
        return route.ingress() == demand.from() && route.egress() == demand.to();
    }
}
