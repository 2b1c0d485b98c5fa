package biplane.emulator.plugin;

import biplane.formats.InputException;

import biplane.api.Balancer;
import biplane.api.LinkCost;
import biplane.api.LocalAgent;
import biplane.api.Plugin;
import biplane.api.RateControl;
import biplane.api.TeMethod;
import biplane.edge.balance.Balancers;
import biplane.emulator.observer.Optimum;
import biplane.formats.Catalog;
import biplane.formats.PluginSetup;
import biplane.model.plugin.Plug;
import biplane.model.plugin.PluginException;
import biplane.model.plugin.Plugs;
import biplane.model.plugin.Provision;
import biplane.model.plugin.Role;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.routing.Method;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.plugin.Brief;
import biplane.routing.plugin.PluggedMethod;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/** The controllers that a scenario can name: the built-in ones, and those that some plug-ins offer. */
public final class Plugins {
    public static final Plugins NONE = of(List.of());

    private final List<Provision> provisions;
    private final PluginJars jars;

    private Plugins(List<Provision> provisions, PluginJars jars) {
        this.provisions = provisions;
        this.jars = jars;
    }

    /** These cannot reach another process. Each way to load throws an {@link InputException} if it cannot. */
    public static Plugins of(List<Plugin> plugins) {
        return new Plugins(Enrolment.of(plugins), PluginJars.NONE);
    }

    public static Plugins load(List<Path> files) {
        if (files.isEmpty()) {
            return NONE;
        }
        PluginJars jars = PluginJars.of(files);
        return new Plugins(Enrolment.of(jars.plugins()), jars);
    }

    public PluginJars jars() {
        return jars;
    }

    /** The same, but it says whenever it makes a controller. A run makes none before it has a question for it. */
    public Plugins telling(Runnable made) {
        return new Plugins(
                provisions.stream()
                        .map(offered -> new Provision(offered.role(), offered.name(), setup -> {
                            made.run();
                            return offered.factory().apply(setup);
                        }))
                        .toList(),
                jars);
    }

    public Catalog catalog() {
        return new Catalog(Methods.traitsByName(), Balancers.names(), Optimum::peak, provisions);
    }

    /** Those of the plug-ins alone. */
    public List<String> methodNames() {
        return provisions.stream()
                .filter(offered -> offered.role() == Role.METHOD)
                .map(Provision::name)
                .toList();
    }

    public Plugs plugs(Scenario scenario, boolean lockstep) {
        
        String balancer = scenario.settings().edge().balancer();
        boolean builtIn = balancer.equals(Settings.NONE) || Balancers.names().contains(balancer);
        String linkCost = scenario.settings().core().linkCost().plugin();
        String rateControl = scenario.settings().users().control().plugin();
        return new Plugs(
                builtIn ? null : plug(scenario, Role.BALANCER, balancer, Balancer.class),
                linkCost == null ? null : plug(scenario, Role.LINK_COST, linkCost, LinkCost.class),
                rateControl == null ? null : plug(scenario, Role.RATE_CONTROL, rateControl, RateControl.class),
                scenario.settings().plugins().agents().stream()
                        .map(name -> plug(scenario, Role.AGENT, name, LocalAgent.class))
                        .toList(),
                lockstep);
    }

    /** For one life of the TE server. */
    public Method serverMethod(Scenario scenario, String name) {
        return Methods.names().contains(name)
                ? Methods.named(name)
                : plugged(scenario, name, problem -> Brief.learnt(problem, problem::currentFlows));
    }

    /** For whole scenarios, on any threads: each solve gets a new instance. A fault names the method. */
    public Method planningMethod(Scenario scenario, String name) {
        if (Methods.names().contains(name)) {
            return Methods.named(name);
        }
        return problem -> {
            try {
                return plugged(scenario, name, whole -> Brief.whole(whole, whole::currentFlows))
                        .solve(problem);
            } catch (PluginException e) {
                throw new PluginException("the method '" + name + "' " + e);
            }
        };
    }

    private Method plugged(Scenario scenario, String name, Function<Problem, Brief> briefing) {
        Plug<TeMethod> plug = plug(scenario, Role.METHOD, name, TeMethod.class);
        var random = new SplittableRandom(scenario.seed());
        return new PluggedMethod(() -> plug.factory().apply(random), briefing);
    }

    private <T> Plug<T> plug(Scenario scenario, Role role, String name, Class<T> type) {
        Provision provision = provisions.stream()
                .filter(offered -> offered.role() == role && offered.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no " + role.noun() + " is named " + name));
        Map<String, String> options = scenario.settings().plugins().optionsOf(name);
        return new Plug<>(
                role,
                name,
                random -> type.cast(PluginException.unlessNull(
                        provision.factory().apply(new PluginSetup(options, scenario.seed(), random)))));
    }
}
