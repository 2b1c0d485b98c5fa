package biplane.routing.path;

import biplane.model.Route;
import java.util.Arrays;

/**
 * Dijkstra's shortest-path algorithm, in O(links · log links) time, or linear time when all weights are equal. Its
 * arrays are reused, so each search overwrites the results of the previous one. Link weights must be zero or more, and
 * an infinite weight removes its link.
 */
public final class ShortestPaths {
    private static final int NONE = -1;

    private final Graph graph;
    private final double[] distance;
    private final int[] incomingLink;
    private final int[] hops;
    private final boolean[] settled;
    private final DijkstraQueue queue;

    public ShortestPaths(Graph graph) {
        this.graph = graph;
        distance = new double[graph.routers()];
        incomingLink = new int[graph.routers()];
        hops = new int[graph.routers()];
        settled = new boolean[graph.routers()];
        queue = new DijkstraQueue(graph.links() + 1);
    }

    /** Computes the shortest-path tree from the source to every router. */
    public void searchFrom(int source, double[] weights) {
        search(source, NONE, weights);
    }

    /**
     * Finds the shortest path to one target. The search stops there, so the results for other routers are not valid.
     */
    public void search(int source, int target, double[] weights) {
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        Arrays.fill(settled, false);
        distance[source] = 0;
        hops[source] = 0;
        queue.startAt(source);
        while (!queue.isEmpty()) {
            int router = queue.takeNearest();
            if (router == target) {
                return;
            }
            if (!settled[router]) {
                settle(router, weights);
            }
        }
    }

    private void settle(int router, double[] weights) {
        settled[router] = true;
        for (int i = graph.firstOut[router], end = graph.firstOut[router + 1]; i < end; i++) {
            int link = graph.outgoing[i];
            int next = graph.head[link];
            double through = distance[router] + weights[link];
            if (through < distance[next]) {
                distance[next] = through;
                incomingLink[next] = link;
                hops[next] = hops[router] + 1;
                queue.add(next, through, weights[link]);
            }
        }
    }

    public boolean reaches(int router) {
        return distance[router] < Double.POSITIVE_INFINITY;
    }

    public double distanceTo(int router) {
        return distance[router];
    }

    double[] distancesTo(int[] routers, int count) {
        double[] distances = new double[count];
        for (int i = 0; i < count; i++) {
            distances[i] = distance[routers[i]];
        }
        return distances;
    }

    /**
     * Returns the sum of the given link weights, which need not be those of the search, along the shortest path to a
     * router that the search {@link #reaches}.
     */
    double lengthTo(int router, double[] weights) {
        double length = 0;
        for (int at = router, left = hops[router]; left > 0; at = graph.tail[incomingLink[at]], left--) {
            length += weights[incomingLink[at]];
        }
        return length;
    }

    /** Returns the shortest path to a router that the search {@link #reaches}. */
    public Route routeTo(int router) {
        int[] links = new int[reaches(router) ? hops[router] : 0];
        for (int at = router, left = links.length; left > 0; at = graph.tail[incomingLink[at]]) {
            links[--left] = incomingLink[at];
        }
        return Route.of(links);
    }
}
