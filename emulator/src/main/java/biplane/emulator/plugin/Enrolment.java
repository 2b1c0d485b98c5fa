package biplane.emulator.plugin;

import biplane.model.settings.LinkCostFunction;
import biplane.model.settings.RateControlAlgorithm;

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
import biplane.model.plugin.PluginException;
import biplane.model.plugin.Provision;
import biplane.model.plugin.Role;
import biplane.model.settings.Settings;
import biplane.routing.Methods;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Takes down what plug-ins offer, and refuses a name that a scenario could not use or that is taken. */
final class Enrolment implements Registry {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]{0,63}");

    private final List<Provision> provisions = new ArrayList<>();

    private Enrolment() {}

    static List<Provision> of(List<Plugin> plugins) {
        var enrolment = new Enrolment();
        new RemotePlugin().register(enrolment);
        for (Plugin plugin : plugins) {
            try {
                PluginException.contain(() -> {
                    plugin.register(enrolment);
                    return plugin;
                });
            } catch (PluginException e) {
                throw new InputException("the plug-in " + plugin.getClass().getName() + " " + e);
            }
        }
        return List.copyOf(enrolment.provisions);
    }

    @Override
    public void balancer(String name, Function<Setup, Balancer> factory) {
        add(new Provision(Role.BALANCER, name, factory), Balancers.names());
    }

    @Override
    public void linkCost(String name, Function<Setup, LinkCost> factory) {
        add(new Provision(Role.LINK_COST, name, factory), new EnumType<>(LinkCostFunction.class).names());
    }

    @Override
    public void rateControl(String name, Function<Setup, RateControl> factory) {
        add(new Provision(Role.RATE_CONTROL, name, factory), new EnumType<>(RateControlAlgorithm.class).names());
    }

    @Override
    public void method(String name, Function<Setup, TeMethod> factory) {
        add(new Provision(Role.METHOD, name, factory), Methods.names());
    }

    @Override
    public void agent(String name, Function<Setup, LocalAgent> factory) {
        add(new Provision(Role.AGENT, name, factory), List.of());
    }

    private void add(Provision next, Collection<String> builtIn) {
        String name = next.name();
        boolean taken = name.equals(Settings.NONE)
                || builtIn.contains(name)
                || provisions.stream()
                        .anyMatch(other ->
                                other.role() == next.role() && other.name().equals(name));
        if (taken || !NAME.matcher(name).matches()) {
            throw new PluginException("gives its " + next.role().noun() + " the name '" + name + "'"
                    + (taken ? ", which is taken; choose another" : "; use lower-case letters, digits and hyphens"));
        }
        provisions.add(next);
    }
}
