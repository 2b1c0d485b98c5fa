package biplane.routing.traffic;

import biplane.model.Demand;
import biplane.model.ExplicitRoute;
import biplane.model.Route;
import biplane.routing.ExplicitRoutes;
import biplane.routing.Problem;
import biplane.routing.path.Request;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lists in advance the only ways that each commodity may take: the user's, and the few of fewest hops. */
final class Candidates {
    private record Pair(int ingress, int egress) {}

    private final Traffic traffic;
    private final Problem problem;
    private final ExplicitRoutes expansion;
    private final Map<Pair, List<ExplicitRoute>> given;
    private final Map<String, Demand> byId;
    private final Set<ExplicitRoute> used = new HashSet<>();

    Candidates(Traffic traffic) {
        this.traffic = traffic;
        problem = traffic.problem();
        expansion = new ExplicitRoutes(problem.network());
        given = problem.routes().stream()
                .collect(Collectors.groupingBy(route -> new Pair(route.ingress(), route.egress())));
        byId = problem.demands().stream().collect(Collectors.toMap(Demand::id, demand -> demand, (a, b) -> a));
    }

    /** Gives every commodity its candidates. Returns what the user should know of them. */
    List<String> list() {
        int generated = problem.settings().te().candidates();
        int unlisted = 0;
        for (Commodity commodity : traffic.commodities()) {
            Set<Way> ways = new LinkedHashSet<>();
            for (Commodity.Gateways gateways : commodity.gateways()) {
                Traffic.ways(
                                gateways,
                                given(gateways.out(), commodity.index),
                                given(gateways.back(), commodity.index + 1))
                        .forEach(ways::add);
            }
            unlisted += ways.isEmpty() && generated == 0 ? 1 : 0;
            if (ways.isEmpty() || generated > 0) {
                ways.addAll(traffic.lightest(commodity, traffic.hops(), Math.max(1, generated), Double.MAX_VALUE));
            }
            commodity.candidates = List.copyOf(ways);
        }
        List<String> notes = new ArrayList<>();
        long unused =
                problem.routes().stream().filter(route -> !used.contains(route)).count();
        if (unused > 0) {
            notes.add("listed routes left out, as they match no demand or break its constraints: " + unused);
        }
        if (unlisted > 0) {
            notes.add("demands with no listed route, each given its path of fewest hops: " + unlisted);
        }
        return notes;
    }

    private List<Route> given(@Nullable Request request, int demand) {
        if (request == null) {
            return List.of();
        }
        List<Route> routes = new ArrayList<>();
        for (ExplicitRoute listed : given.getOrDefault(new Pair(request.from(), request.to()), List.of())) {
            if (isFor(listed, problem.demands().get(demand))) {
                Optional<Route> route = expansion.expand(listed);
                if (route.isPresent() && traffic.finder().allows(request, route.get())) {
                    routes.add(route.get());
                    used.add(listed);
                }
            }
        }
        return routes;
    }

    /** Ids are often mere row numbers, so a route is kept for one demand only if that demand has its ends. */
    private boolean isFor(ExplicitRoute route, Demand demand) {
        Demand named = route.demand() == null ? null : byId.get(route.demand());
        if (named != null && (named.id().equals(demand.id()) || joins(route, named))) {
            return named.id().equals(demand.id());
        }
        return route.trafficClass() == null
                || route.trafficClass().equals(demand.policy().trafficClass());
    }

    private static boolean joins(ExplicitRoute route, Demand demand) {
        return route.ingress() == demand.from() && route.egress() == demand.to();
    }
}
