package biplane.routing.path;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Groups path queries by source router and kind of constraint, so that a few searches answer them all. */
public final class PathQueryGroups {
    private final PathFinder finder;
    private final WeightAggregation aggregation;
    private final List<List<PathQueryGroup>> bySource = new ArrayList<>();
    private @Nullable PathQueryGroup lastGroup;
    private int queryCount;

    public PathQueryGroups(PathFinder finder, WeightAggregation aggregation) {
        this.finder = finder;
        this.aggregation = aggregation;
        for (int router = 0; router < finder.graph().routers(); router++) {
            bySource.add(new ArrayList<>());
        }
    }

    // A fast path: a large traffic matrix is listed source by source, and its demands share one constraints object.
    @SuppressWarnings("ReferenceEquality")
    public void add(int from, int to, PathConstraints pathConstraints) {
        PathQueryGroup queryGroup = lastGroup;
        if (queryGroup == null
                || queryGroup.source != from
                || queryGroup.pathConstraints != pathConstraints
                || !(queryGroup instanceof UnconstrainedQueryGroup)) {
            queryGroup = findOrAddGroup(from, pathConstraints);
            lastGroup = queryGroup;
        }
        queryGroup.add(queryCount++, to, pathConstraints);
    }

    /** Returns the groups in order of source router. */
    public List<PathQueryGroup> all() {
        List<PathQueryGroup> all = new ArrayList<>();
        for (List<PathQueryGroup> ofSource : bySource) {
            all.addAll(ofSource);
        }
        return all;
    }

    private PathQueryGroup findOrAddGroup(int from, PathConstraints pathConstraints) {
        for (PathQueryGroup queryGroup : bySource.get(from)) {
            if (queryGroup.pathConstraints.canShareSearchWith(pathConstraints)) {
                return queryGroup;
            }
        }
        PathQueryGroup queryGroup = aggregation == WeightAggregation.SUM && pathConstraints.hasOnlyExclusions()
                ? new UnconstrainedQueryGroup(from, pathConstraints, finder)
                : new ConstrainedQueryGroup(from, pathConstraints, finder, aggregation);
        bySource.get(from).add(queryGroup);
        return queryGroup;
    }
}
