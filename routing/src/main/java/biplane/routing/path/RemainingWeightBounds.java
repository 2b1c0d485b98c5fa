package biplane.routing.path;

import java.util.Arrays;
import java.util.List;

/**
 * Computes the A* heuristic that guides a search towards its target: a lower bound on the remaining weight from each
 * router, which ignores loops and the limits on hops, delay and cost.
 */
final class RemainingWeightBounds {
    private final Graph graph;
    private final ShortestPaths reverseTree;

    RemainingWeightBounds(Graph graph) {
        this.graph = graph;
        reverseTree = new ShortestPaths(graph.reversed());
    }

    /**
     * Returns the shortest distance from each router to the target, over the links that the constraints do not exclude.
     */
    double[] distancesTo(int target, PathConstraints pathConstraints, double[] weights) {
        reverseTree.searchFrom(target, graph.maskExcluded(pathConstraints, weights));
        double[] distances = new double[graph.routers()];
        Arrays.setAll(distances, reverseTree::distanceTo);
        return distances;
    }

    /**
     * Returns the shortest distance from each router to the target through the remaining waypoints, at index
     * {@code waypointsPassed * routers + router}.
     */
    double[] byWaypointsPassed(PathQuery query, double[] weights) {
        List<Integer> via = query.pathConstraints.via();
        int routers = graph.routers();
        double[] remainingWeight = new double[routers * (via.size() + 1)];
        for (int waypointsPassed = via.size(); waypointsPassed >= 0; waypointsPassed--) {
            int next = waypointsPassed < via.size() ? via.get(waypointsPassed) : query.to;
            if (next >= routers) {
                Arrays.fill(remainingWeight, Double.POSITIVE_INFINITY);
                break;
            }
            double beyond = waypointsPassed < via.size() ? remainingWeight[(waypointsPassed + 1) * routers + next] : 0;
            double[] distances = distancesTo(next, query.pathConstraints, weights);
            for (int router = 0; router < routers; router++) {
                remainingWeight[waypointsPassed * routers + router] = distances[router] + beyond;
            }
        }
        return remainingWeight;
    }
}
