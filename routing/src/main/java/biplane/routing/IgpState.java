package biplane.routing;

import biplane.model.SegmentFlow;
import java.util.List;
import java.util.Set;

/**
 * What a {@link Problem} says of the IGP beside its links.
 *
 * @param overloadedRouters the routers through which no shortest path passes
 * @param backgroundMbps the load on each link that no method can move; empty if there is none
 * @param currentSegments the segment lists that each demand follows now; empty if none is in place
 */
public record IgpState(
        Set<Integer> overloadedRouters, List<Double> backgroundMbps, List<List<SegmentFlow>> currentSegments) {
    public static final IgpState NONE = new IgpState(Set.of(), List.of(), List.of());

    public List<SegmentFlow> currentSegmentsOf(int demand) {
        return currentSegments.isEmpty() ? List.of() : currentSegments.get(demand);
    }

    public IgpState withCurrentSegments(List<List<SegmentFlow>> flows) {
        return new IgpState(overloadedRouters, backgroundMbps, flows);
    }
}
