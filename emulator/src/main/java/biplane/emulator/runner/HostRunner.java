package biplane.emulator.runner;

import biplane.host.ConnectionSources;
import biplane.host.HostAgent;
import biplane.model.Demand;
import biplane.model.event.EventAction;
import biplane.model.event.ScaleTraffic;
import biplane.model.plugin.ConfiguredPlugins;
import biplane.model.scenario.Scenario;
import biplane.model.settings.ArrivalSettings;
import biplane.proto.Packet;
import biplane.routing.DemandTermsCodec;
import biplane.routing.path.ConstraintResolver;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Runs the host agent of one router, which holds the traffic sources of the demands that enter the network there. */
final class HostRunner extends AgentRunner {
    private final int router;
    private final HostAgent host;
    private final ArrivalSettings arrivals;
    private final ConnectionSources connections;
    private final Map<Integer, Demand> connectionDemands = new LinkedHashMap<>();

    HostRunner(
            int address,
            Map<Integer, Demand> demands,
            Scenario scenario,
            ConfiguredPlugins configuredPlugins,
            Wiring wiring,
            RuntimeDriver driver) {
        super(address, scenario, wiring, driver);
        router = address - wiring.routerCount();
        var constraintResolver = new ConstraintResolver(scenario.network(), Set.of());
        arrivals = scenario.settings().arrivals();
        Map<Integer, Demand> rateDemands = new LinkedHashMap<>();
        demands.forEach(
                (index, demand) -> (arrivals.appliesTo(demand) ? connectionDemands : rateDemands).put(index, demand));
        boolean shortcuts = scenario.settings().igp().shortcuts();
        var terms = new EncodedTerms(policy -> DemandTermsCodec.encode(policy, constraintResolver, shortcuts));
        connections = new ConnectionSources(this, scenario.settings(), terms);
        host = new HostAgent(this, scenario.settings(), configuredPlugins, rateDemands, terms);
    }

    @Override
    void startAgent() {
        host.start();
        connectionDemands.forEach(connections::define);
        connections.start();
    }

    @Override
    public void receive(int port, Packet packet) {
        host.receive(port, packet);
        connections.receive(packet);
    }

    @Override
    void apply(EventAction action) {
        if (action instanceof ScaleTraffic scale) {
            host.scale(scale);
            connections.scale(scale);
        }
    }

    @Override
    void defineDemand(int index, Demand demand) {
        if (demand.from() == router && arrivals.appliesTo(demand)) {
            connections.define(index, demand);
        } else if (demand.from() == router) {
            host.define(index, demand);
        }
    }
}
