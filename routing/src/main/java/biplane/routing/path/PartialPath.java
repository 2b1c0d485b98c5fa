package biplane.routing.path;

import biplane.model.Route;
import org.jspecify.annotations.Nullable;

/**
 * A path from the source of a search, stored as its last link, its parent path, and the weight, hops, delay and cost
 * accumulated so far. The literature on constrained shortest paths calls this a label. Partial paths sort by their
 * weight bound, and then by hop count.
 */
final class PartialPath implements Comparable<PartialPath> {
    final @Nullable PartialPath parent;
    final int link;
    final int router;
    final int hops;
    int waypointsPassed;

    double weight;
    /** A lower bound on the weight of this path once it is extended to the target. */
    double weightBound;

    long delayMicros;
    double cost;
    /** A bit for each visited router among those that the search is watching for loops. */
    long watchedRoutersVisited;
    /** The previous partial path that was settled at the same router with the same number of waypoints passed. */
    @Nullable
    PartialPath previousSettled;

    PartialPath(@Nullable PartialPath parent, int link, int router) {
        this.parent = parent;
        this.link = link;
        this.router = router;
        hops = parent == null ? 0 : parent.hops + 1;
    }

    static PartialPath startingAt(int source) {
        return new PartialPath(null, -1, source);
    }

    boolean visits(int other) {
        for (PartialPath at = this; at != null; at = at.parent) {
            if (at.router == other) {
                return true;
            }
        }
        return false;
    }

    double weightBy(double[] weights) {
        double sum = 0;
        for (PartialPath at = this; at.parent != null; at = at.parent) {
            sum += weights[at.link];
        }
        return sum;
    }

    Route route() {
        int[] links = new int[hops];
        for (PartialPath at = this; at.parent != null; at = at.parent) {
            links[at.hops - 1] = at.link;
        }
        return Route.of(links);
    }

    @Override
    public int compareTo(PartialPath other) {
        return weightBound < other.weightBound ? -1 : weightBound > other.weightBound ? 1 : hops - other.hops;
    }
}
