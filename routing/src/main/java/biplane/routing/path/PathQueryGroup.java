package biplane.routing.path;

import biplane.model.Route;
import java.util.Arrays;

/**
 * A group of path queries from one source router, all of which a single search answers. Members are numbered in the
 * order in which they were added. The search uses the working memory of a {@link PathFinder}, so the answers are valid
 * only until that finder's next search.
 */
public abstract sealed class PathQueryGroup permits UnconstrainedQueryGroup, ConstrainedQueryGroup {
    final int source;
    /** The constraints of the group's first member. */
    final PathConstraints pathConstraints;

    /** The finder that ran the latest search, and so holds its answers. */
    PathFinder finder;

    int[] targets = new int[8];
    private int[] queryIndexes = new int[8];
    private int size;

    PathQueryGroup(int source, PathConstraints pathConstraints, PathFinder finder) {
        this.finder = finder;
        this.source = source;
        this.pathConstraints = pathConstraints;
    }

    public final int size() {
        return size;
    }

    /** Returns a member's index among all the queries that were added to the enclosing {@link PathQueryGroups}. */
    public final int queryIndex(int member) {
        return queryIndexes[member];
    }

    /** Runs the search and returns the weight of each member's shortest path, or infinity for a member with no path. */
    public abstract double[] search(double[] weights);

    /**
     * Runs the search in another finder's working memory. Groups that use different finders may search concurrently.
     */
    public final double[] search(double[] weights, PathFinder other) {
        finder = other;
        return search(weights);
    }

    /**
     * Returns the sum of the given link weights, which need not be those of the search, along a member's shortest path.
     * The member must have a path.
     */
    public abstract double length(int member, double[] weights);

    /** Returns a member's shortest path. The member must have a path. */
    public abstract Route route(int member);

    void add(int queryIndex, int target, PathConstraints memberConstraints) {
        if (size == queryIndexes.length) {
            queryIndexes = Arrays.copyOf(queryIndexes, 2 * size);
            targets = Arrays.copyOf(targets, 2 * size);
        }
        queryIndexes[size] = queryIndex;
        targets[size++] = target;
    }
}
