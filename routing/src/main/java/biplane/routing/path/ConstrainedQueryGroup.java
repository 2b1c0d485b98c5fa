package biplane.routing.path;

import static java.util.Objects.requireNonNull;

import biplane.model.Route;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A group of queries that a shortest-path tree cannot answer, because they have limits or waypoints, or minimise the
 * maximum link weight. One search under the loosest of the members' limits leaves the best path for every member at its
 * target router.
 */
final class ConstrainedQueryGroup extends PathQueryGroup {

    private final WeightAggregation aggregation;
    private final List<PathQuery> queries = new ArrayList<>();
    private @Nullable PathQuery loosest;
    private @Nullable PartialPath found;

    ConstrainedQueryGroup(
            int source, PathConstraints pathConstraints, PathFinder finder, WeightAggregation aggregation) {
        super(source, pathConstraints, finder);
        this.aggregation = aggregation;
    }

    @Override
    void add(int queryIndex, int target, PathConstraints memberConstraints) {
        super.add(queryIndex, target, memberConstraints);
        PathQuery query = finder.query(source, target, memberConstraints);
        queries.add(query);
        loosest = loosest == null ? query : loosest.relaxedToCover(query);
    }

    @Override
    public double[] search(double[] weights) {
        PathQuery combined = requireNonNull(loosest);
        finder.search.prepare(
                combined, weights, aggregation, !combined.pathConstraints.via().isEmpty());
        found = finder.search.complete(PartialPath.startingAt(source));
        double[] distances = new double[size()];
        for (int member = 0; member < distances.length; member++) {
            PartialPath path = shortest(member);
            distances[member] = path == null ? Double.POSITIVE_INFINITY : path.weight;
        }
        return distances;
    }

    @Override
    public double length(int member, double[] weights) {
        return requireNonNull(shortest(member)).weightBy(weights);
    }

    @Override
    public Route route(int member) {
        return requireNonNull(shortest(member)).route();
    }

    private @Nullable PartialPath shortest(int member) {
        return queries.size() > 1 ? finder.search.shortest(queries.get(member)) : found;
    }
}
