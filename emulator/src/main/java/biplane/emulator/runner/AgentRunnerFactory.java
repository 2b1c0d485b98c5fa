package biplane.emulator.runner;

import biplane.emulator.plugin.Plugins;
import biplane.model.Demand;
import biplane.model.Transport;
import biplane.model.plugin.ConfiguredPlugins;
import biplane.model.scenario.IgpUse;
import biplane.model.scenario.Scenario;
import biplane.routing.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Creates the runner of any agent of a scenario (a router, a host or the TE server) from the agent's address. */
public final class AgentRunnerFactory {
    private final Scenario scenario;
    private final Function<String, Method> methods;
    private final ConfiguredPlugins configuredPlugins;
    private final IgpUse igp;
    private final boolean floodsLoad;
    private final Wiring wiring;
    private final List<Map<Integer, Demand>> demandsByRouter;

    public AgentRunnerFactory(Scenario scenario) {
        this(scenario, Plugins.NONE, true);
    }

    /**
     * Creates a factory whose agents use the given plug-ins.
     *
     * @param lockstep whether time stands still while a plug-in's controller computes, as it does in virtual time
     */
    public AgentRunnerFactory(Scenario scenario, Plugins plugins, boolean lockstep) {
        this(scenario, name -> plugins.serverMethod(scenario, name), plugins.configureFor(scenario, lockstep));
    }

    /** Creates a factory without plug-ins, whose TE server looks up its method by name in the given function. */
    public AgentRunnerFactory(Scenario scenario, Function<String, Method> methods) {
        this(scenario, methods, Plugins.NONE.configureFor(scenario, true));
    }

    private AgentRunnerFactory(
            Scenario scenario, Function<String, Method> methods, ConfiguredPlugins configuredPlugins) {
        this.configuredPlugins = configuredPlugins;
        this.scenario = scenario;
        this.methods = methods;
        igp = IgpUse.of(scenario);
        // Where all traffic follows the IGP, no head end chooses a path by load.
        floodsLoad = scenario.settings().classes().transport() != Transport.IGP
                || scenario.demands().stream()
                        .anyMatch(demand -> demand.forwarding().transport() != Transport.IGP)
                || !configuredPlugins.agents().isEmpty();
        wiring = new Wiring(scenario.network());
        demandsByRouter = Stream.<Map<Integer, Demand>>generate(LinkedHashMap::new)
                .limit(wiring.routerCount())
                .toList();
        for (int index = 0; index < scenario.demands().size(); index++) {
            Demand demand = scenario.demands().get(index);
            demandsByRouter.get(demand.from()).put(index, demand);
        }
    }

    public Scenario scenario() {
        return scenario;
    }

    public Wiring wiring() {
        return wiring;
    }

    public AgentRunner create(int address, RuntimeDriver driver) {
        if (address == wiring.serverAddress()) {
            return new TeServerRunner(scenario, methods, wiring, driver);
        }
        return address < wiring.routerCount()
                ? new RouterRunner(address, scenario, configuredPlugins, igp, floodsLoad, wiring, driver)
                : new HostRunner(
                        address,
                        demandsByRouter.get(address - wiring.routerCount()),
                        scenario,
                        configuredPlugins,
                        wiring,
                        driver);
    }
}
