package biplane.routing.igp;

import biplane.model.Flow;
import biplane.model.PathMetrics;
import biplane.model.Route;
import biplane.model.TePath;
import biplane.routing.path.Graph;
import biplane.routing.path.ShortestPaths;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The shortest paths of one algorithm in an {@link IgpDomain}. Each SPF is computed when first needed, and then kept. */
public final class IgpTopology {
    private final Graph graph;
    private final double[] metrics;
    private final BitSet overloaded;
    private final int algorithm;
    private final ShortestPaths search;
    private final @Nullable ShortestPathGraph[] bySource;
    private final @Nullable ShortestPathGraph[] byDestination;
    /** The equal-cost next hops, by destination and then by router. */
    private final ForwardingGraph.Branch[][][] nextHops;

    private final ForwardingGraph walker = new ForwardingGraph();
    private @Nullable Graph reversed;
    private @Nullable ShortestPaths reverseSearch;

    IgpTopology(Graph graph, double[] metrics, BitSet overloaded, int algorithm) {
        this.graph = graph;
        this.metrics = metrics;
        this.overloaded = overloaded;
        this.algorithm = algorithm;
        search = new ShortestPaths(graph);
        bySource = new ShortestPathGraph[graph.routers()];
        byDestination = new ShortestPathGraph[graph.routers()];
        nextHops = new ForwardingGraph.Branch[graph.routers()][][];
    }

    public Graph graph() {
        return graph;
    }

    public int algorithm() {
        return algorithm;
    }

    /** Returns a link's length, which is infinite if the link is down, unknown or left out by the algorithm. */
    public double metric(int link) {
        return link < metrics.length ? metrics[link] : Double.POSITIVE_INFINITY;
    }

    public boolean isOverloaded(int router) {
        return overloaded.get(router);
    }

    public boolean reaches(int from, int to) {
        return Math.max(from, to) < graph.routers() && to(to).reaches(from);
    }

    public ShortestPathGraph from(int source) {
        ShortestPathGraph paths = bySource[source];
        if (paths == null) {
            paths = new ShortestPathGraph(graph, metrics, overloaded, source, search);
            bySource[source] = paths;
        }
        return paths;
    }

    public ShortestPathGraph to(int destination) {
        ShortestPathGraph paths = byDestination[destination];
        if (paths == null) {
            if (reverseSearch == null) {
                reverseSearch = new ShortestPaths(reversed());
            }
            paths = new ShortestPathGraph(reversed(), metrics, overloaded, destination, reverseSearch);
            byDestination[destination] = paths;
        }
        return paths;
    }

    /** Returns the shortest paths from a router once some links have failed. */
    ShortestPathGraph fromAfterFailure(int source, IntList failedLinks) {
        double[] left = metrics.clone();
        failedLinks.forEach(link -> left[link] = Double.POSITIVE_INFINITY);
        return new ShortestPathGraph(graph, left, overloaded, source, search);
    }

    void forgetPaths() {
        Arrays.fill(bySource, null);
        Arrays.fill(byDestination, null);
        Arrays.fill(nextHops, null);
    }

    int[] linksInto(int router) {
        return reversed().linksOutOf(router);
    }

    /** Returns every router's equal-cost next hops to a destination. The caller must not change the arrays. */
    public ForwardingGraph.Branch[][] nextHopsTo(int destination) {
        ForwardingGraph.Branch[][] byRouter = nextHops[destination];
        if (byRouter == null) {
            ShortestPathGraph paths = to(destination);
            byRouter = new ForwardingGraph.Branch[graph.routers()][];
            var links = new IntArrayList();
            for (int router = 0; router < byRouter.length; router++) {
                links.clear();
                for (int link : graph.linksOutOf(router)) {
                    if (paths.contains(link)) {
                        links.add(link);
                    }
                }
                byRouter[router] = new ForwardingGraph.Branch[links.size()];
                for (int i = 0; i < links.size(); i++) {
                    byRouter[router][i] = new ForwardingGraph.Branch(
                            links.getInt(i), graph.head(links.getInt(i)), 1.0 / links.size());
                }
            }
            nextHops[destination] = byRouter;
        }
        return byRouter;
    }

    /** Visits each link with the share of the traffic between two routers that ECMP puts on it. */
    public void forEachShare(int from, int to, TePath.LinkShareVisitor visitor) {
        ForwardingGraph.Branch[][] byRouter = nextHopsTo(to);
        walker.forEachShare(from, router -> byRouter[router], visitor);
    }

    /** Returns whole paths that load the links as ECMP does with 1 Mbit/s between two routers, of which the first must reach the second. */
    public List<Flow> paths(int from, int to) {
        ForwardingGraph.Branch[][] byRouter = nextHopsTo(to);
        return walker.decompose(from, router -> byRouter[router]).stream()
                .map(walk -> new Flow(walk.route(), walk.share()))
                .toList();
    }

    /** Returns whether the hops of a route from {@code start} up to {@code end} are the only shortest path between their ends. */
    boolean isOnlyPath(Route route, int start, int end) {
        ForwardingGraph.Branch[][] byRouter = nextHopsTo(graph.head(route.link(end - 1)));
        return IntStream.range(start, end)
                .map(route::link)
                .allMatch(
                        link -> byRouter[graph.tail(link)].length == 1 && byRouter[graph.tail(link)][0].link() == link);
    }

    /** Returns whether some shortest path between two routers crosses a link. */
    boolean isOnShortestPath(int link, int from, int to) {
        if (metric(link) == Double.POSITIVE_INFINITY || Math.max(from, to) >= graph.routers()) {
            return false;
        }
        int head = graph.head(link);
        return from(from).contains(link)
                && (head == to
                        || (!isOverloaded(head)
                                && from(from).reaches(to)
                                && from(from).distance(head) + from(head).distance(to)
                                        <= PathMetrics.longestTie(from(from).distance(to))));
    }

    private Graph reversed() {
        if (reversed == null) {
            reversed = graph.reversed();
        }
        return reversed;
    }
}
