package biplane.edge.balance;

import biplane.model.settings.EdgeSettings;
import biplane.model.settings.ThresholdRegime;

import biplane.api.Balancer;
import biplane.model.agent.Context;
import biplane.model.plugin.Plug;
import biplane.model.plugin.Plugs;
import biplane.model.settings.Settings;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;

/** The built-in balancers that {@code edge.balancer} can name. */
public final class Balancers {
    private static final Map<String, Function<EdgeSettings, Balancer>> BY_NAME = Map.of(
            "fld-increase", settings -> FlowDeviation.INCREASE,
            "fld-decrease", settings -> FlowDeviation.DECREASE,
            "wtd", settings -> new WeightedDistribution(settings.beta()));

    private Balancers() {}

    public static SortedSet<String> names() {
        return new TreeSet<>(BY_NAME.keySet());
    }

    /** One head end's balancing, under the regime of its links, unless the settings turn it off. */
    public static Optional<Balancing> of(Context context, Settings settings, Plugs plugs) {
        Plug<Balancer> plug = plugs.balancer();
        Optional<Balancing> named = plug != null
                ? Optional.of(new PluggedBalancer(context, plug, plugs.lockstep()))
                : of(settings.edge()).map(balancer -> immediate(balancer, settings.edge()));
        return settings.core().regime() == ThresholdRegime.DLI ? named.map(Balancers::isolating) : named;
    }

    private static Balancing immediate(Balancer named, EdgeSettings settings) {
        Balancer balancer =
                named instanceof WeightedDistribution fixed && settings.dynamicBeta()
                        ? fixed.fallingWithLoad()
                        : named;
        return (choice, apply) -> apply.accept(balancer.rebalance(choice));
    }

    private static Balancing isolating(Balancing free) {
        return (choice, apply) ->
                free.rebalance(choice, shares -> apply.accept(Isolation.confine(choice.paths(), shares)));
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
