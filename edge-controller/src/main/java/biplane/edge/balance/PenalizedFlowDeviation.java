package biplane.edge.balance;

import biplane.api.PathLoad;
import biplane.edge.cspf.CongestionPenalty;
import biplane.edge.cspf.TedView;
import java.util.Arrays;

/**
 * Flow deviation as a head end applies it to an inelastic tunnel. It equalises the costs under the {@link
 * CongestionPenalty}, above the threshold by damped Newton steps on their logarithms.
 *
 * <p>All head ends act on the same probes. A step therefore starts from the assumption that all the traffic on the
 * congested link makes the same move, onto the smallest link that is new to it. The tunnel's adaptive gain then
 * corrects that assumption, up to the step that would be right if the tunnel moved alone.
 */
final class PenalizedFlowDeviation {
    private static final double DAMPING = 0.6;

    /** Two paths whose utilisations differ by less than this are taken to have the same busiest link. */
    private static final double SAME_UTILIZATION = 1e-6;

    private final TunnelLoad load;
    private final double[] logCosts;

    private PenalizedFlowDeviation(TunnelLoad load) {
        this.load = load;
        logCosts = new double[load.excess().size()];
        Arrays.setAll(
                logCosts,
                i -> CongestionPenalty.logCost(
                        load.choice().paths().get(i).cost(), load.excess().get(i)));
    }

    /** Makes one step: adapts the tunnel's gain, and returns the new shares. An elastic tunnel takes the plain step. */
    static double[] rebalance(FlowDeviation deviation, TunnelLoad load) {
        if (load.elastic()) {
            return deviation.rebalance(load.choice());
        }
        var step = new PenalizedFlowDeviation(load);
        // The decrease version takes the costly paths in turn, which the gain would mistake for overshooting.
        double[] unitStep = FlowDeviation.INCREASE.deviate(
                new double[step.logCosts.length], step.logCosts, (from, to) -> step.shareToMove(from, to, 1));
        double gain = load.gain().applyAsDouble(unitStep);
        return deviation.deviate(load.choice().shares(), step.logCosts, (from, to) -> step.shareToMove(from, to, gain));
    }

    private double shareToMove(int from, int to, double gain) {
        PathLoad source = load.choice().paths().get(from);
        PathLoad target = load.choice().paths().get(to);
        double gap = logCosts[from] - logCosts[to];
        if (gap <= 0 || source.share() == 0) {
            return 0;
        }
        if (Math.max(load.excess().get(from), load.excess().get(to)) <= 0
                || Math.abs(source.utilization() - target.utilization()) < SAME_UTILIZATION) {
            return FlowDeviation.shareToMove(source, target, gain);
        }
        double ownMbps = source.share() * load.choice().mbps();
        double congestedMbps = Math.max(ownMbps, source.utilization() * busiestLinkCapacityMbps(source));
        if (congestedMbps == 0) {
            return FlowDeviation.shareToMove(source, target, gain);
        }
        // The slopes of the gap, against the fraction of the congested link's traffic that moves.
        double sourceSlope = elasticity(source)
                + elasticity(target)
                + (load.excess().get(from) > 0 ? CongestionPenalty.STEEPNESS * source.utilization() : 0);
        double targetSlope = CongestionPenalty.STEEPNESS * congestedMbps / minNewCapacityMbps(source, target);
        double freeOfPenalty =
                CongestionPenalty.STEEPNESS * Math.max(0, -load.excess().get(to));
        double fraction = Math.min(gap / sourceSlope, (gap + freeOfPenalty) / (sourceSlope + targetSlope));
        return source.share() * Math.min(1, DAMPING * fraction * Math.min(gain, congestedMbps / ownMbps));
    }

    private static double elasticity(PathLoad path) {
        return path.cost() > 0 ? path.stiffness() / path.cost() : 0;
    }

    private double busiestLinkCapacityMbps(PathLoad path) {
        TedView view = load.ted().get();
        int busiest = -1;
        for (int link : path.links()) {
            if (view.isUp(link) && (busiest < 0 || view.utilization[link] > view.utilization[busiest])) {
                busiest = link;
            }
        }
        return busiest < 0 ? 0 : view.capacityMbps[busiest];
    }

    private double minNewCapacityMbps(PathLoad from, PathLoad to) {
        TedView view = load.ted().get();
        double minMbps = Double.POSITIVE_INFINITY;
        for (int link : to.links()) {
            if (view.isUp(link) && !from.links().contains(link)) {
                minMbps = Math.min(minMbps, view.capacityMbps[link]);
            }
        }
        return minMbps;
    }
}
