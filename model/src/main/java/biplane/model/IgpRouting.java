package biplane.model;

import java.util.List;

/**
 * What a plan holds beside its flows when traffic follows the IGP.
 *
 * @param segmentFlows the segment lists of each demand, in order; empty if no demand uses segment routing
 * @param backgroundMbps the load on each link that belongs to none of the plan's demands; empty if there is none
 * @param metricChanges the changes that lead to the plan's metrics, in the order in which to make them
 */
public record IgpRouting(
        List<List<SegmentFlow>> segmentFlows, List<Double> backgroundMbps, List<MetricChange> metricChanges) {
    public static final IgpRouting NONE = new IgpRouting(List.of(), List.of(), List.of());

    /** One change of a link's metric, and the maximum link utilisation once the IGP has converged after it. */
    public record MetricChange(int link, double oldMetric, double newMetric, double peakAfter) {}

    public List<SegmentFlow> segmentFlowsOf(int demand) {
        return segmentFlows.isEmpty() ? List.of() : segmentFlows.get(demand);
    }
}
