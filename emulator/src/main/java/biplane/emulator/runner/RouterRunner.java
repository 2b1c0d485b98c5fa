package biplane.emulator.runner;

import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.event.EventAction;
import biplane.model.event.Impairment;
import biplane.model.plugin.ConfiguredPlugins;
import biplane.model.scenario.IgpUse;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.proto.AgentReading;
import biplane.proto.Packet;
import biplane.router.RouterAgent;
import biplane.router.RouterConfig;
import biplane.router.RouterHealth;
import biplane.router.link.RouterPort;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Runs a router agent, and after each event applies all the active faults to the router and its ports. A port has a
 * carrier while its link is up, the routers at both ends have power, and the neighbour's process is reachable.
 */
public final class RouterRunner extends AgentRunner {
    private final int id;
    private final List<Wiring.WiredPort> wiredPorts;
    private final RouterAgent router;
    private final BitSet unreachable = new BitSet();

    RouterRunner(
            int id,
            Scenario scenario,
            ConfiguredPlugins configuredPlugins,
            IgpUse igp,
            boolean floodsLoad,
            Wiring wiring,
            RuntimeDriver driver) {
        super(id, scenario, wiring, driver);
        this.id = id;
        wiredPorts = wiring.wiredPorts(id);
        List<RouterPort> ports = wiredPorts.stream()
                .map(wiredPort -> portOf(wiredPort, scenario.network()))
                .toList();
        Settings settings = scenario.settings();
        boolean detailed = settings.needsDetailedProbes(scenario.network());
        router = new RouterAgent(
                this, new RouterConfig(id, ports, settings, configuredPlugins, detailed, igp, floodsLoad));
    }

    public RouterAgent router() {
        return router;
    }

    @Override
    void startAgent() {
        updateHealth();
        router.start();
        router.setPower(!faults.isRouterDown(id));
    }

    @Override
    public void receive(int port, Packet packet) {
        router.receive(port, packet);
    }

    @Override
    public AgentReading.Builder takeReading(boolean audit) {
        boolean settled = faults.expectsSettled();
        AgentReading.Builder reading = super.takeReading(audit).setMeters(router.meters());
        return (audit || settled ? reading.setState(router.state()) : reading)
                .addAllDatabase(settled ? router.database() : List.of());
    }

    /**
     * Returns the router's meters, tables and traffic-engineering database. Unlike {@link #takeReading}, this method
     * resets nothing.
     */
    public AgentReading inspect() {
        return AgentReading.newBuilder()
                .setAgent(id)
                .setAtMicros(nowMicros())
                .setMeters(router.meters())
                .setState(router.state())
                .addAllDatabase(router.database())
                .build();
    }

    /**
     * Records that the runtime has lost or regained its connection to the process of some routers. This router sees a
     * lost connection as loss of carrier on its ports to those routers.
     */
    public void setReachable(IntPredicate routers, boolean reachable) {
        for (int port = 0; port < wiredPorts.size(); port++) {
            if (routers.test(wiredPorts.get(port).farEnd().agent())) {
                unreachable.set(port, !reachable);
                if (!reachable) {
                    router.forgetTrafficFrom(port);
                }
            }
        }
        updateHealth();
    }

    @Override
    void apply(EventAction action) {
        updateHealth();
        router.setPower(!faults.isRouterDown(id));
    }

    private void updateHealth() {
        List<RouterHealth.PortHealth> ports =
                IntStream.range(0, wiredPorts.size()).mapToObj(this::healthOf).toList();
        for (int port = 0; port < ports.size(); port++) {
            linkModel.setBlocked(
                    port, !ports.get(port).carrier() || ports.get(port).muted());
        }
        router.setHealth(new RouterHealth(
                faults.has(Impairment.ROUTER_FREEZE, id),
                faults.factor(Impairment.CLOCK_SKEW, id),
                faults.has(Impairment.EDGE_DOWN, id),
                faults.factor(Impairment.EDGE_COST, id),
                faults.has(Impairment.OVERLOAD, id),
                ports));
    }

    private RouterHealth.PortHealth healthOf(int port) {
        Wiring.WiredPort wiredPort = wiredPorts.get(port);
        int link = wiredPort.link();
        return new RouterHealth.PortHealth(
                !faults.isLinkDown(link)
                        && !faults.isRouterDown(id)
                        && !faults.isRouterDown(wiredPort.farEnd().agent())
                        && !unreachable.get(port),
                faults.has(Impairment.LINK_SILENT, link)
                        || (wiredPort.outLink().isPresent() && faults.has(Impairment.LINK_ONE_WAY, link)),
                faults.factor(Impairment.LINK_CAPACITY, link),
                faults.has(Impairment.CORE_DOWN, link),
                faults.factor(Impairment.CORE_COST, link),
                faults.metricOf(link));
    }

    private static RouterPort portOf(Wiring.WiredPort wiredPort, Network network) {
        if (wiredPort.outLink().isEmpty()) {
            return new RouterPort(wiredPort.farEnd().delayMicros(), null);
        }
        int index = wiredPort.outLink().getAsInt();
        Link link = network.link(index);
        return new RouterPort(
                link.delayMicros(),
                new RouterPort.OutgoingLink(
                        index,
                        Math.max(1, Units.bps(link.capacityMbps())),
                        link.metric(),
                        network.bidirectionalLink(index),
                        link.attributes()));
    }
}
