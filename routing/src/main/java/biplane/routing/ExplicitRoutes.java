package biplane.routing;

import biplane.model.Demand;
import biplane.model.ExplicitRoute;
import biplane.model.ExplicitRoute.ExplicitHop;
import biplane.model.Flow;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.PathMetrics;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.routing.path.Graph;
import biplane.routing.path.PathConstraints;
import biplane.routing.path.PathFinder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Converts a plan's paths into the strict or loose explicit routes that an operator would configure, and expands such
 * routes back into paths. A loose route lists only the hops that the shortest path by metric would miss (Mitchell 2004,
 * §13), and any hop that is needed to choose between equal-cost paths.
 */
public final class ExplicitRoutes {

    private final Network network;
    private final PathFinder finder;
    private final Graph graph;
    private final double[] metrics;
    private final Map<Integer, double[]> distancesByTarget = new HashMap<>();

    public ExplicitRoutes(Network network) {
        this.network = network;
        finder = PathFinder.of(network);
        graph = finder.graph();
        metrics = network.links().stream().mapToDouble(Link::metric).toArray();
    }

    /** Returns one explicit route for each path of the plan, in the order of the plan's demands. */
    public static List<ExplicitRoute> of(Plan plan, boolean loose) {
        var routes = new ExplicitRoutes(plan.network());
        List<ExplicitRoute> all = new ArrayList<>();
        for (int i = 0; i < plan.demands().size(); i++) {
            Demand demand = plan.demands().get(i);
            for (Flow flow : plan.flows().get(i)) {
                all.add(new ExplicitRoute(
                        plan.network().from(flow.route()),
                        loose ? routes.looseHops(flow.route()) : routes.strictHops(flow.route()),
                        loose,
                        flow.mbps(),
                        demand.policy().trafficClass(),
                        demand.id()));
            }
        }
        return all;
    }

    /** Returns the links that an explicit route takes, or empty if one of its hops cannot be reached as specified. */
    public Optional<Route> expand(ExplicitRoute route) {
        List<Integer> links = new ArrayList<>();
        int at = route.ingress();
        for (ExplicitHop hop : route.hops()) {
            while (at != hop.router()) {
                int[] nextLinks = hop.link() != null
                        ? new int[] {hop.link()}
                        : route.loose() ? shortestPathNextLinks(at, hop.router()) : directLinks(at, hop.router());
                if (nextLinks.length == 0 || graph.tail(nextLinks[0]) != at || links.size() == graph.routers()) {
                    return Optional.empty();
                }
                links.add(nextLinks[0]);
                at = graph.head(nextLinks[0]);
            }
        }
        return Optional.of(Route.of(links));
    }

    private List<ExplicitHop> strictHops(Route route) {
        return route.links()
                .mapToObj(link -> new ExplicitHop(
                        graph.head(link), directLinks(graph.tail(link), graph.head(link)).length > 1 ? link : null))
                .toList();
    }

    private List<ExplicitHop> looseHops(Route route) {
        List<ExplicitHop> hops = new ArrayList<>();
        int start = 0;
        while (start < route.hopCount()) {
            int end = start;
            while (end < route.hopCount() && isOnlyShortest(route, start, end)) {
                end++;
            }
            int last = route.link(Math.max(start, end - 1));
            hops.add(new ExplicitHop(graph.head(last), end == start ? last : null));
            start = Math.max(start + 1, end);
        }
        return hops;
    }

    /**
     * Returns whether the route's links from index {@code first} to {@code last}, inclusive, form the only shortest
     * path between their end routers.
     */
    private boolean isOnlyShortest(Route route, int first, int last) {
        int target = graph.head(route.link(last));
        for (int hop = first; hop <= last; hop++) {
            int[] nextLinks = shortestPathNextLinks(graph.tail(route.link(hop)), target);
            if (nextLinks.length != 1 || nextLinks[0] != route.link(hop)) {
                return false;
            }
        }
        return true;
    }

    private int[] shortestPathNextLinks(int router, int target) {
        double[] distanceToTarget = distancesByTarget.computeIfAbsent(
                target, key -> finder.distancesTo(key, PathConstraints.NONE, metrics));
        return Arrays.stream(graph.linksOutOf(router))
                .filter(link -> distanceToTarget[graph.head(link)] < distanceToTarget[router]
                        && metrics[link] + distanceToTarget[graph.head(link)]
                                <= PathMetrics.longestTie(distanceToTarget[router]))
                .toArray();
    }

    private int[] directLinks(int router, int neighbor) {
        return Arrays.stream(graph.linksOutOf(router))
                .filter(link -> network.link(link).to() == neighbor)
                .toArray();
    }
}
