package biplane.routing.igp;

import biplane.model.PathMetrics;
import biplane.routing.path.Graph;
import biplane.routing.path.ShortestPaths;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The result of one SPF computation (RFC 2328 §16.1): all the shortest paths from a root or, on the reversed graph, to it.
 * No path passes through an overloaded router.
 */
public final class ShortestPathGraph {
    private final Graph graph;
    private final double[] metrics;
    private final double[] distances;
    private final int root;
    private int @Nullable [] order;

    ShortestPathGraph(Graph graph, double[] allMetrics, BitSet overloaded, int root, ShortestPaths search) {
        this.graph = graph;
        this.root = root;
        metrics = overloaded.isEmpty() ? allMetrics : allMetrics.clone();
        overloaded.stream()
                .filter(router -> router != root && router < graph.routers())
                .flatMap(router -> Arrays.stream(graph.linksOutOf(router)))
                .forEach(link -> metrics[link] = Double.POSITIVE_INFINITY);
        search.searchFrom(root, metrics);
        distances = new double[graph.routers()];
        Arrays.setAll(distances, search::distanceTo);
    }

    /** Returns the distance between the root and a router, which is infinite if there is no path. */
    public double distance(int router) {
        return router < distances.length ? distances[router] : Double.POSITIVE_INFINITY;
    }

    public boolean reaches(int router) {
        return distance(router) < Double.POSITIVE_INFINITY;
    }

    /** Returns whether a link lies on one of the shortest paths. */
    public boolean contains(int link) {
        double near = distances[graph.tail(link)];
        double far = distances[graph.head(link)];
        return near < far && near + metrics[link] <= PathMetrics.longestTie(far) && far < Double.POSITIVE_INFINITY;
    }

    /** Returns the routers that have a path, nearest to the root first. The caller must not change the array. */
    public int[] nearestFirst() {
        if (order == null) {
            order = IntStream.range(0, distances.length).filter(this::reaches).toArray();
            IntArrays.mergeSort(order, (a, b) -> Double.compare(distances[a], distances[b]));
        }
        return order;
    }

    /** Returns, for each router, the links by which the shortest paths to it leave the root, in ascending order. */
    public int[][] firstLinks() {
        int[][] first = new int[distances.length][];
        Arrays.fill(first, IntArrays.EMPTY_ARRAY);
        for (int router : nearestFirst()) {
            for (int link : graph.linksOutOf(router)) {
                if (contains(link)) {
                    int next = graph.head(link);
                    first[next] = union(first[next], router == root ? new int[] {link} : first[router]);
                }
            }
        }
        return first;
    }

    private static int[] union(int[] some, int[] others) {
        return some.length == 0 || Arrays.equals(some, others)
                ? others
                : IntStream.concat(Arrays.stream(some), Arrays.stream(others))
                        .distinct()
                        .sorted()
                        .toArray();
    }
}
