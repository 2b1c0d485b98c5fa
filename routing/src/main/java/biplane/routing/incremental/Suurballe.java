package biplane.routing.incremental;

import biplane.model.Route;
import biplane.routing.path.Graph;
import biplane.routing.path.PathQuery;
import biplane.routing.path.ShortestPaths;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.FlowDecomposition;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Suurballe's algorithm, which finds as many link-disjoint paths as possible at the least total cost. Each new path may
 * cancel links of the earlier paths, so unlike KSP it misses no path in a trap topology. It ignores limits and
 * waypoints while it searches, and afterwards discards any path that breaks them.
 *
 * <p>JGraphT has this algorithm, but its version throws when rounding leaves a reduced cost slightly off zero, which
 * happens with real link costs.
 */
public final class Suurballe {
    private final Graph graph;
    private final int links;
    private final double[] costs;
    /** The search over the residual graph, whose links are the network's links followed by the reverse of each. */
    private final ShortestPaths residual;

    public Suurballe(Graph graph, double[] costs) {
        this.costs = costs;
        this.graph = graph;
        links = graph.links();
        residual = new ShortestPaths(new Graph(
                graph.routers(),
                IntStream.range(0, 2 * links)
                        .map(i -> i < links ? graph.tail(i) : graph.head(i - links))
                        .toArray(),
                IntStream.range(0, 2 * links)
                        .map(i -> i < links ? graph.head(i) : graph.tail(i - links))
                        .toArray()));
    }

    /**
     * Returns up to {@code count} link-disjoint paths, between the commodity's first pair of ingress and egress that
     * yields any.
     */
    List<CandidatePath> find(RoutableTraffic traffic, Commodity commodity, int count) {
        List<CandidatePath> paths = new ArrayList<>();
        for (int i = 0; i < commodity.gateways().size() && paths.isEmpty(); i++) {
            Commodity.GatewayPair gateways = commodity.gateways().get(i);
            List<Route> forward = routes(gateways.forward(), count);
            List<Route> reverse = gateways.reverse() == null ? null : routes(gateways.reverse(), count);
            for (int index = 0; index < forward.size() && (reverse == null || index < reverse.size()); index++) {
                var path = new CandidatePath(
                        forward.get(index), reverse == null ? null : reverse.get(index), gateways.penalty());
                if (traffic.allows(commodity, path)) {
                    paths.add(path);
                }
            }
        }
        return paths;
    }

    /** Returns up to {@code count} link-disjoint routes that respect the query's exclusions. */
    public List<Route> routes(PathQuery query, int count) {
        boolean[] used = new boolean[links];
        double[] potential = new double[graph.routers()];
        int found = 0;
        for (; found < count; found++) {
            residual.searchFrom(query.from(), reducedCosts(query, used, potential));
            if (!residual.reaches(query.to())) {
                break;
            }
            residual.routeTo(query.to()).links().forEach(link -> used[link % links] = link < links);
            for (int router = 0; router < potential.length; router++) {
                potential[router] += Math.min(residual.distanceTo(router), residual.distanceTo(query.to()));
            }
        }
        var flows = new FlowDecomposition(graph);
        IntStream.range(0, links).filter(link -> used[link]).forEach(link -> flows.add(link, 1));
        return flows.extractPaths(query.from(), query.to(), found).stream()
                .map(share -> share.path().forward())
                .toList();
    }

    /**
     * Returns the reduced costs of the residual graph. A link that is in use can only be traversed in reverse, which
     * cancels it. The router potentials make every cost zero or more, as Dijkstra's algorithm requires.
     */
    private double[] reducedCosts(PathQuery query, boolean[] used, double[] potential) {
        double[] reduced = new double[2 * links];
        for (int link = 0; link < links; link++) {
            double cost = costs[link] + potential[graph.tail(link)] - potential[graph.head(link)];
            boolean open = !used[link] && !query.pathConstraints().excludes(graph, link);
            reduced[link] = open ? Math.max(0, cost) : Double.POSITIVE_INFINITY;
            reduced[links + link] = used[link] ? Math.max(0, -cost) : Double.POSITIVE_INFINITY;
        }
        return reduced;
    }
}
