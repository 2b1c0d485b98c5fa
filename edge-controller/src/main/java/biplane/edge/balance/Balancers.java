package biplane.edge.balance;

import biplane.api.Balancer;
import biplane.model.agent.AgentContext;
import biplane.model.plugin.ConfiguredPlugin;
import biplane.model.plugin.ConfiguredPlugins;
import biplane.model.settings.EdgeSettings;
import biplane.model.settings.Settings;
import biplane.model.settings.ThresholdRegime;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;

/** The table of built-in balancers that {@code edge.balancer} can name, and the factory of a head end's balancer. */
public final class Balancers {
    private static final Map<String, Function<EdgeSettings, Balancer>> BY_NAME = Map.of(
            "fld-increase", settings -> FlowDeviation.INCREASE,
            "fld-decrease", settings -> FlowDeviation.DECREASE,
            "wtd", settings -> new WeightedDistribution(settings.beta()));

    private Balancers() {}

    public static SortedSet<String> names() {
        return new TreeSet<>(BY_NAME.keySet());
    }

    /**
     * Returns one head end's balancer, built in or from a plug-in, or empty if balancing is off. Dynamic link isolation
     * confines its answers if {@code core.regime} is {@code dli}.
     */
    public static Optional<AsyncBalancer> of(AgentContext context, Settings settings, ConfiguredPlugins plugins) {
        ConfiguredPlugin<Balancer> plugin = plugins.balancer();
        Optional<AsyncBalancer> named = plugin != null
                ? Optional.of(new PluginBalancer(context, plugin, plugins.lockstep()))
                : of(settings.edge()).map(balancer -> immediate(balancer, settings.edge()));
        return settings.core().regime() == ThresholdRegime.DLI ? named.map(Balancers::withLinkIsolation) : named;
    }

    private static AsyncBalancer immediate(Balancer named, EdgeSettings settings) {
        if (named instanceof FlowDeviation deviation) {
            return (load, apply) -> apply.accept(PenalizedFlowDeviation.rebalance(deviation, load));
        }
        Balancer balancer =
                named instanceof WeightedDistribution fixed && settings.dynamicBeta() ? fixed.withDynamicBeta() : named;
        return (load, apply) -> apply.accept(balancer.rebalance(load.choice()));
    }

    private static AsyncBalancer withLinkIsolation(AsyncBalancer unconfined) {
        return (load, apply) -> unconfined.rebalance(
                load,
                shares ->
                        apply.accept(DynamicLinkIsolation.confine(load.choice().paths(), shares)));
    }

    static Optional<Balancer> of(EdgeSettings settings) {
        if (settings.balancer().equals(Settings.NONE)) {
            return Optional.empty();
        }
        var factory = BY_NAME.get(settings.balancer());
        if (factory == null) {
            throw new IllegalArgumentException("no balancer is named " + settings.balancer());
        }
        return Optional.of(factory.apply(settings));
    }
}
