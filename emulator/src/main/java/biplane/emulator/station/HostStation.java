package biplane.emulator.station;

import biplane.model.event.EventAction;
import biplane.model.event.ScaleTraffic;

import biplane.model.settings.ArrivalSettings;

import biplane.host.Connections;
import biplane.host.HostAgent;
import biplane.model.Demand;
import biplane.model.plugin.Plugs;
import biplane.model.event.Event;
import biplane.model.scenario.Scenario;
import biplane.proto.Packet;
import biplane.routing.Terms;
import biplane.routing.path.Rulebook;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Seats the sources behind one router. */
final class HostStation extends Station {
    private final int router;
    private final HostAgent host;
    private final ArrivalSettings arrivals;
    private final Connections connections;
    private final Map<Integer, Demand> trunks = new LinkedHashMap<>();

    HostStation(
            int address, Map<Integer, Demand> demands, Scenario scenario, Plugs plugs, Wiring wiring, Driver driver) {
        super(address, scenario, wiring, driver);
        router = address - wiring.routers();
        var rulebook = new Rulebook(scenario.network(), Set.of());
        arrivals = scenario.settings().arrivals();
        Map<Integer, Demand> flows = new LinkedHashMap<>();
        demands.forEach((index, demand) -> (arrivals.appliesTo(demand) ? trunks : flows).put(index, demand));
        connections = new Connections(this, scenario.settings(), policy -> Terms.of(policy, rulebook));
        host = new HostAgent(this, scenario.settings(), plugs, flows, policy -> Terms.of(policy, rulebook));
    }

    @Override
    void startAgent() {
        host.start();
        trunks.forEach(connections::define);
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
    void define(int index, Demand demand) {
        if (demand.from() == router && arrivals.appliesTo(demand)) {
            connections.define(index, demand);
        } else if (demand.from() == router) {
            host.define(index, demand);
        }
    }
}
