package biplane.routing;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Enumerates by brute force every path that a demand may take, as a test oracle that shares no code with the path
 * search.
 */
public final class BruteForcePaths {
    private final Problem problem;
    private final Network network;

    public BruteForcePaths(Problem problem) {
        this.problem = problem;
        network = problem.network();
    }

    public static List<Endpoints.Gateway> gateways(int own, List<Endpoints.Gateway> others) {
        return Stream.concat(Stream.of(new Endpoints.Gateway(own, 0)), others.stream())
                .toList();
    }

    /** Returns every path within the demand's constraints, from any of its ingresses to any of its egresses. */
    public List<Route> of(Demand demand) {
        List<Route> routes = new ArrayList<>();
        for (Endpoints.Gateway from :
                gateways(demand.from(), demand.policy().endpoints().otherIngresses())) {
            for (Endpoints.Gateway to :
                    gateways(demand.to(), demand.policy().endpoints().otherEgresses())) {
                routes.addAll(
                        between(from.router(), to.router(), demand.policy().constraints()));
            }
        }
        return routes;
    }

    public List<Route> between(int from, int to, Constraints limits) {
        List<Route> all = new ArrayList<>();
        if (from != to) {
            walk(List.of(from), List.of(), to, all);
        }
        List<Route> open = all.stream()
                .filter(route -> route.links().noneMatch(link -> isExcluded(link, limits)))
                .filter(route ->
                        routersOf(route).filter(limits.via()::contains).toList().equals(limits.via()))
                .toList();
        int fewest = open.stream().mapToInt(Route::hopCount).min().orElse(0);
        return open.stream()
                .filter(route -> limits.maxHops() == null || route.hopCount() <= limits.maxHops())
                .filter(route -> limits.extraHops() == null || route.hopCount() <= fewest + limits.extraHops())
                .filter(route -> limits.maxDelayMicros() == null
                        || links(route).mapToLong(Link::delayMicros).sum() <= limits.maxDelayMicros())
                .filter(route -> limits.maxCost() == null
                        || links(route).mapToDouble(Link::cost).sum() <= limits.maxCost())
                .toList();
    }

    private void walk(List<Integer> routers, List<Integer> links, int to, List<Route> found) {
        int at = routers.get(routers.size() - 1);
        if (at == to) {
            found.add(Route.of(links));
            return;
        }
        for (int link = 0; link < network.links().size(); link++) {
            if (network.link(link).from() == at
                    && !routers.contains(network.link(link).to())) {
                walk(plus(routers, network.link(link).to()), plus(links, link), to, found);
            }
        }
    }

    private boolean isExcluded(int index, Constraints limits) {
        Link link = network.link(index);
        Stream<String> names = Stream.of(
                network.routerName(link.from()),
                network.routerName(link.to()),
                link.id(),
                network.link(network.reverseLink(index).orElse(index)).id());
        return problem.downLinks().contains(index)
                || Stream.concat(names, link.attributes().colors().stream()).anyMatch(limits.avoid()::contains);
    }

    private Stream<String> routersOf(Route route) {
        return Stream.concat(
                        Stream.of(network.link(route.link(0)).from()),
                        links(route).map(Link::to))
                .map(network::routerName);
    }

    private Stream<Link> links(Route route) {
        return route.links().mapToObj(network::link);
    }

    private static List<Integer> plus(List<Integer> list, int more) {
        return Stream.concat(list.stream(), Stream.of(more)).toList();
    }
}
