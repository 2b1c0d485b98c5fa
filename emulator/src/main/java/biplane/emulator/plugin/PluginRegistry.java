package biplane.emulator.plugin;

import biplane.api.Balancer;
import biplane.api.LinkCost;
import biplane.api.LocalAgent;
import biplane.api.Plugin;
import biplane.api.RateControl;
import biplane.api.Registry;
import biplane.api.Setup;
import biplane.api.TeMethod;
import biplane.edge.balance.Balancers;
import biplane.formats.InputException;
import biplane.formats.value.EnumType;
import biplane.model.plugin.OfferedPlugin;
import biplane.model.plugin.PluginException;
import biplane.model.plugin.PluginRole;
import biplane.model.settings.LinkCostFunction;
import biplane.model.settings.RateControlAlgorithm;
import biplane.model.settings.Settings;
import biplane.routing.Methods;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Collects the controllers that plug-ins register. It refuses a name that is already taken, or that a scenario could
 * not use.
 */
final class PluginRegistry implements Registry {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]{0,63}");

    private final List<OfferedPlugin> offeredPlugins = new ArrayList<>();

    private PluginRegistry() {}

    static List<OfferedPlugin> collectOffers(List<Plugin> plugins) {
        var registry = new PluginRegistry();
        new RemotePlugin().register(registry);
        for (Plugin plugin : plugins) {
            try {
                PluginException.wrapFailures(() -> {
                    plugin.register(registry);
                    return plugin;
                });
            } catch (PluginException e) {
                throw new InputException("the plug-in " + plugin.getClass().getName() + " " + e);
            }
        }
        return List.copyOf(registry.offeredPlugins);
    }

    @Override
    public void balancer(String name, Function<Setup, Balancer> factory) {
        add(new OfferedPlugin(PluginRole.BALANCER, name, factory), Balancers.names());
    }

    @Override
    public void linkCost(String name, Function<Setup, LinkCost> factory) {
        add(new OfferedPlugin(PluginRole.LINK_COST, name, factory), new EnumType<>(LinkCostFunction.class).names());
    }

    @Override
    public void rateControl(String name, Function<Setup, RateControl> factory) {
        add(
                new OfferedPlugin(PluginRole.RATE_CONTROL, name, factory),
                new EnumType<>(RateControlAlgorithm.class).names());
    }

    @Override
    public void method(String name, Function<Setup, TeMethod> factory) {
        add(new OfferedPlugin(PluginRole.METHOD, name, factory), Methods.names());
    }

    @Override
    public void agent(String name, Function<Setup, LocalAgent> factory) {
        add(new OfferedPlugin(PluginRole.AGENT, name, factory), List.of());
    }

    private void add(OfferedPlugin next, Collection<String> builtIn) {
        String name = next.name();
        boolean taken = name.equals(Settings.NONE)
                || builtIn.contains(name)
                || offeredPlugins.stream()
                        .anyMatch(other ->
                                other.role() == next.role() && other.name().equals(name));
        if (taken || !NAME.matcher(name).matches()) {
            throw new PluginException("gives its " + next.role().displayName() + " the name '" + name + "'"
                    + (taken ? ", which is taken; choose another" : "; use lower-case letters, digits and hyphens"));
        }
        offeredPlugins.add(next);
    }
}
