package biplane.core;

import biplane.api.LinkCost;
import biplane.model.agent.AgentContext;
import biplane.model.plugin.ConfiguredPlugin;
import biplane.model.plugin.PluginException;
import biplane.model.plugin.PluginGuard;
import biplane.model.settings.CoreSettings;
import biplane.model.settings.LinkCostFunction;
import biplane.routing.incremental.LinkCostFormula;
import biplane.routing.incremental.QueueingCost;
import org.jspecify.annotations.Nullable;

/**
 * The link cost function that a scenario selects, built in or from a plug-in, with the surcharge of its threshold
 * regime (Bagula 2002, §3.2 and §3.3). The planners use the same costs.
 */
public final class ConfiguredLinkCost {
    /**
     * Costs are kept positive and within the range of a float, because a probe carries floats and a balancer divides by
     * them.
     */
    private static final double MIN_COST = 1e-30;

    private static final double MAX_COST = 1e30;

    private final LinkCostFormula costs;
    private final LinkCost baseCost;
    private final boolean isQueueingCost;
    /**
     * Half the range of utilisation over which the cost's slope is estimated. For stepped weights the range must span a
     * step.
     */
    private final double slopeHalfWidth;

    /**
     * Creates the cost function. The built-in cost applies instead of a plug-in's while the plug-in is suspended after
     * a fault.
     */
    public ConfiguredLinkCost(AgentContext context, CoreSettings core, @Nullable ConfiguredPlugin<LinkCost> plugin) {
        costs = new LinkCostFormula(core.costs(), core.regime(), core.excessPower());
        baseCost = plugin == null ? costs : guarded(new PluginGuard<>(context, plugin), costs);
        isQueueingCost = plugin == null
                && core.costs().link() == LinkCostFunction.QUEUE
                && core.costs().power() == 1;
        slopeHalfWidth = core.costs().link() == LinkCostFunction.STEPS ? 0.05 : 0.005;
    }

    public double cost(double capacityMbps, long delayMicros, double utilization, double threshold, int interference) {

        double cost = baseCost.cost(capacityMbps, delayMicros, utilization, threshold, interference);
        return Math.max(MIN_COST, Math.min(MAX_COST, cost * costs.surcharge(utilization, threshold)));
    }

    /** Returns the slope of the cost times the load. */
    double stiffness(double capacityMbps, long delayMicros, double utilization, double threshold, int interference) {
        if (isQueueingCost && costs.surcharge(utilization + slopeHalfWidth, threshold) == 1) {
            return QueueingCost.stiffness(capacityMbps, utilization);
        }
        double below = Math.max(0, utilization - slopeHalfWidth);
        double above = utilization + slopeHalfWidth;
        double rise = cost(capacityMbps, delayMicros, above, threshold, interference)
                - cost(capacityMbps, delayMicros, below, threshold, interference);
        return utilization * Math.max(0, rise) / (above - below);
    }

    private static LinkCost guarded(PluginGuard<LinkCost> guard, LinkCost fallback) {
        return (capacityMbps, delayMicros, utilization, threshold, interference) -> guard.call(
                        pluginCost -> PluginException.checkFiniteNonNegative(
                                pluginCost.cost(capacityMbps, delayMicros, utilization, threshold, interference)))
                .orElseGet(() -> fallback.cost(capacityMbps, delayMicros, utilization, threshold, interference));
    }
}
