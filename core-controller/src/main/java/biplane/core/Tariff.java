package biplane.core;

import biplane.model.settings.CoreSettings;
import biplane.model.settings.CostModel;
import biplane.model.settings.LinkCostFunction;
import biplane.model.settings.ThresholdRegime;

import biplane.api.LinkCost;
import biplane.model.agent.Context;
import biplane.model.plugin.Guard;
import biplane.model.plugin.Plug;
import biplane.model.plugin.PluginException;
import biplane.routing.incremental.LinkCosts;
import org.jspecify.annotations.Nullable;

/** What a link costs under a scenario's choice of cost and regime (Bagula 2002, §3.2 and §3.3), as in the planners. */
public final class Tariff {
    /** A probe carries floats, and a balancer divides by them. */
    private static final double LEAST = 1e-30;

    private static final double MOST = 1e30;

    private final LinkCosts costs;
    private final LinkCost plain;
    private final boolean usual;
    /** Half the width over which a slope is taken. That of stepped weights must span a step. */
    private final double reach;

    /** The built-in cost stands in for a plug-in's while that is set aside. */
    public Tariff(Context context, CoreSettings core, @Nullable Plug<LinkCost> plug) {
        costs = new LinkCosts(core.costs(), core.regime(), core.excessPower());
        plain = plug == null ? costs : guarded(new Guard<>(context, plug), costs);
        usual = plug == null
                && core.costs().equals(CostModel.DEFAULT)
                && core.regime() != ThresholdRegime.DTR;
        reach = core.costs().link() == LinkCostFunction.STEPS ? 0.05 : 0.005;
    }

    public double cost(double capacityMbps, long delayMicros, double utilization, double threshold, int interference) {
        if (usual) {
            return QueueingCost.cost(capacityMbps, utilization);
        }
        double cost = plain.cost(capacityMbps, delayMicros, utilization, threshold, interference);
        return Math.max(LEAST, Math.min(MOST, cost * costs.surcharge(utilization, threshold)));
    }

    /** The cost's slope times the load. */
    double stiffness(double capacityMbps, long delayMicros, double utilization, double threshold, int interference) {
        if (usual) {
            return QueueingCost.stiffness(capacityMbps, utilization);
        }
        double below = Math.max(0, utilization - reach);
        double above = utilization + reach;
        double rise = cost(capacityMbps, delayMicros, above, threshold, interference)
                - cost(capacityMbps, delayMicros, below, threshold, interference);
        return utilization * Math.max(0, rise) / (above - below);
    }

    private static LinkCost guarded(Guard<LinkCost> guard, LinkCost standIn) {
        return (capacityMbps, delayMicros, utilization, threshold, interference) -> guard.ask(
                        own -> PluginException.unlessNegative(
                                own.cost(capacityMbps, delayMicros, utilization, threshold, interference)))
                .orElseGet(() -> standIn.cost(capacityMbps, delayMicros, utilization, threshold, interference));
    }
}
