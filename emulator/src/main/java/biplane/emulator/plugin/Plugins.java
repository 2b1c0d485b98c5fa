package biplane.emulator.plugin;

import biplane.api.Balancer;
import biplane.api.LinkCost;
import biplane.api.LocalAgent;
import biplane.api.Plugin;
import biplane.api.RateControl;
import biplane.api.TeMethod;
import biplane.edge.balance.Balancers;
import biplane.emulator.observer.OptimalRouting;
import biplane.formats.AlgorithmCatalog;
import biplane.formats.InputException;
import biplane.formats.PluginSetup;
import biplane.model.plugin.ConfiguredPlugin;
import biplane.model.plugin.ConfiguredPlugins;
import biplane.model.plugin.OfferedPlugin;
import biplane.model.plugin.PluginException;
import biplane.model.plugin.PluginRole;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.routing.Method;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.plugin.PluginMethod;
import biplane.routing.plugin.TeProblemAdapter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/** The controllers that a scenario can name: the built-in controllers, and those that the loaded plug-ins offer. */
public final class Plugins {
    public static final Plugins NONE = of(List.of());

    private final List<OfferedPlugin> offeredPlugins;
    private final PluginJars jars;

    private Plugins(List<OfferedPlugin> offeredPlugins, PluginJars jars) {
        this.offeredPlugins = offeredPlugins;
        this.jars = jars;
    }

    /**
     * Registers plug-in objects directly. They have no jars, so worker processes cannot load them. Like {@link #load},
     * throws an {@link InputException} if a plug-in cannot be registered.
     */
    public static Plugins of(List<Plugin> plugins) {
        return new Plugins(PluginRegistry.collectOffers(plugins), PluginJars.NONE);
    }

    public static Plugins load(List<Path> files) {
        if (files.isEmpty()) {
            return NONE;
        }
        PluginJars jars = PluginJars.of(files);
        return new Plugins(PluginRegistry.collectOffers(jars.loadPlugins()), jars);
    }

    public PluginJars jars() {
        return jars;
    }

    /**
     * Returns a copy that runs a callback whenever it creates a controller. A run creates a controller only when it
     * first needs one, so the callback shows that a plug-in was used.
     */
    public Plugins withCreationListener(Runnable onCreate) {
        return new Plugins(
                offeredPlugins.stream()
                        .map(offered -> new OfferedPlugin(offered.role(), offered.name(), setup -> {
                            onCreate.run();
                            return offered.factory().apply(setup);
                        }))
                        .toList(),
                jars);
    }

    public AlgorithmCatalog catalog() {
        return new AlgorithmCatalog(Methods.traitsByName(), Balancers.names(), OptimalRouting::peak, offeredPlugins);
    }

    /** Returns the names of the TE methods that plug-ins offer, without the built-in methods. */
    public List<String> methodNames() {
        return offeredPlugins.stream()
                .filter(offered -> offered.role() == PluginRole.METHOD)
                .map(OfferedPlugin::name)
                .toList();
    }

    public ConfiguredPlugins configureFor(Scenario scenario, boolean lockstep) {

        String balancer = scenario.settings().edge().balancer();
        boolean builtIn = balancer.equals(Settings.NONE) || Balancers.names().contains(balancer);
        String linkCost = scenario.settings().core().linkCost().plugin();
        String rateControl = scenario.settings().users().control().plugin();
        return new ConfiguredPlugins(
                builtIn ? null : configure(scenario, PluginRole.BALANCER, balancer, Balancer.class),
                linkCost == null ? null : configure(scenario, PluginRole.LINK_COST, linkCost, LinkCost.class),
                rateControl == null
                        ? null
                        : configure(scenario, PluginRole.RATE_CONTROL, rateControl, RateControl.class),
                scenario.settings().plugins().agents().stream()
                        .map(name -> configure(scenario, PluginRole.AGENT, name, LocalAgent.class))
                        .toList(),
                lockstep);
    }

    /**
     * Returns the named method for one TE server instance. A restarted server must ask for a new method, because a
     * plug-in's method may keep state.
     */
    public Method serverMethod(Scenario scenario, String name) {
        return Methods.names().contains(name)
                ? Methods.named(name)
                : pluginMethod(scenario, name, problem -> TeProblemAdapter.forTed(problem, problem::currentFlows));
    }

    /**
     * Returns the named method for offline planning of a whole scenario. Any thread may use it, because each solve gets
     * a new instance of a plug-in's method. The message of a plug-in's fault names the method.
     */
    public Method planningMethod(Scenario scenario, String name) {
        if (Methods.names().contains(name)) {
            return Methods.named(name);
        }
        return problem -> {
            try {
                return pluginMethod(scenario, name, whole -> TeProblemAdapter.forScenario(whole, whole::currentFlows))
                        .solve(problem);
            } catch (PluginException e) {
                throw new PluginException("the method '" + name + "' " + e);
            }
        };
    }

    private Method pluginMethod(Scenario scenario, String name, Function<Problem, TeProblemAdapter> adapterFactory) {
        ConfiguredPlugin<TeMethod> plugin = configure(scenario, PluginRole.METHOD, name, TeMethod.class);
        var random = new SplittableRandom(scenario.seed());
        return new PluginMethod(() -> plugin.factory().apply(random), adapterFactory);
    }

    private <T> ConfiguredPlugin<T> configure(Scenario scenario, PluginRole role, String name, Class<T> type) {
        OfferedPlugin offeredPlugin = offeredPlugins.stream()
                .filter(offered -> offered.role() == role && offered.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no " + role.displayName() + " is named " + name));
        Map<String, String> options = scenario.settings().plugins().optionsOf(name);
        return new ConfiguredPlugin<>(
                role,
                name,
                random -> type.cast(PluginException.checkNotNull(
                        offeredPlugin.factory().apply(new PluginSetup(options, scenario.seed(), random)))));
    }
}
