package biplane.routing.path;

import biplane.model.Route;

/** A group of queries with additive weights, no limits and no waypoints, which one shortest-path tree answers. */
final class UnconstrainedQueryGroup extends PathQueryGroup {
    UnconstrainedQueryGroup(int source, PathConstraints pathConstraints, PathFinder finder) {
        super(source, pathConstraints, finder);
    }

    @Override
    public double[] search(double[] weights) {
        finder.tree.searchFrom(source, finder.graph().maskExcluded(pathConstraints, weights));
        return finder.tree.distancesTo(targets, size());
    }

    @Override
    public double length(int member, double[] weights) {
        return finder.tree.lengthTo(targets[member], weights);
    }

    @Override
    public Route route(int member) {
        return finder.tree.routeTo(targets[member]);
    }
}
