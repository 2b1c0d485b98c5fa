package biplane.routing.path;

import biplane.model.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Lists the k shortest paths that meet a query's constraints, in order of weight, by A*Prune as Mitchell (2004, §5)
 * describes it. The partial path with the lowest bound on its final weight is extended first, and a partial path that
 * breaks a constraint is pruned.
 *
 * <p>Plain A*Prune explores every dead end when fewer paths exist than were asked for. To avoid that, the partial path
 * at the front of the queue is completed by the exact search, or dropped at once if it has no completion.
 */
final class AStarPrune {
    /** A partial or complete path that represents all the paths that begin with its first {@code fixedHops} links. */
    private record SearchBranch(PartialPath path, int fixedHops) implements Comparable<SearchBranch> {
        @Override
        public int compareTo(SearchBranch other) {
            return path.compareTo(other.path);
        }
    }

    private final Graph graph;
    private final ExactConstrainedSearch search;
    private final PathQuery query;
    private final PriorityQueue<SearchBranch> branches = new PriorityQueue<>();

    /** The search must already have been prepared for the query, by {@link ExactConstrainedSearch#prepare}. */
    AStarPrune(Graph graph, ExactConstrainedSearch search, PathQuery query) {
        this.graph = graph;
        this.search = search;
        this.query = query;
        branches.add(new SearchBranch(PartialPath.startingAt(query.from), 0));
    }

    List<Route> listPaths(int count, double maxWeight) {
        List<Route> routes = new ArrayList<>();
        while (routes.size() < count && !branches.isEmpty() && branches.element().path.weightBound <= maxWeight) {
            SearchBranch branch = branches.remove();
            if (branch.path.router != query.to) {
                PartialPath completed = search.complete(branch.path);
                if (completed != null) {
                    branches.add(new SearchBranch(completed, branch.fixedHops));
                }
            } else {
                routes.add(branch.path.route());
                if (routes.size() < count) {
                    addDeviations(branch);
                }
            }
        }
        return routes;
    }

    /** Queues every partial path that deviates from a listed path at some router after its fixed links. */
    private void addDeviations(SearchBranch listed) {
        for (PartialPath taken = listed.path;
                taken.parent != null && taken.hops > listed.fixedHops;
                taken = taken.parent) {
            PartialPath fork = taken.parent;
            for (int i = graph.firstOut[fork.router]; i < graph.firstOut[fork.router + 1]; i++) {
                int link = graph.outgoing[i];
                PartialPath other =
                        link == taken.link || fork.visits(graph.head[link]) ? null : search.extend(fork, link);
                if (other != null) {
                    branches.add(new SearchBranch(other, other.hops));
                }
            }
        }
    }
}
