package biplane.routing.segments;

import biplane.model.Demand;
import biplane.model.SegmentFlow;
import java.util.List;

/** One demand while its segment lists are being chosen. It is compared by identity. */
final class SteeredDemand {
    final int index;
    final Demand demand;
    /** The lists that it costs nothing to keep: those in place, or else the IGP's own route. */
    final List<SegmentFlow> initial;
    /** Immutable, and replaced on each change. It may hold lists with no traffic, as candidates. */
    List<SegmentFlow> flows;

    SteeredDemand(int index, Demand demand, List<SegmentFlow> initial) {
        this.index = index;
        this.demand = demand;
        this.initial = initial;
        flows = initial;
    }

    /** Returns whether the demand has a cap on its paths, and so takes a single list. */
    boolean isUnsplittable() {
        return demand.policy().constraints().maxPaths() != null;
    }

    boolean hasMoved() {
        return !carrying().equals(initial);
    }

    List<SegmentFlow> carrying() {
        return flows.stream().allMatch(flow -> flow.mbps() > 0)
                ? flows
                : flows.stream().filter(flow -> flow.mbps() > 0).toList();
    }
}
