package biplane.emulator.station;

import biplane.model.event.EventAction;

import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.plugin.Plugs;
import biplane.model.event.Event;
import biplane.model.event.Impairment;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.proto.Packet;
import biplane.proto.Reading;
import biplane.router.Health;
import biplane.router.RouterAgent;
import biplane.router.RouterConfig;
import biplane.router.link.Port;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Seats a router. A port has a carrier while its cable is whole and the routers at both ends have power. */
public final class RouterStation extends Station {
    private final int id;
    private final List<Wiring.End> ends;
    private final RouterAgent router;
    private final BitSet unreachable = new BitSet();

    RouterStation(int id, Scenario scenario, Plugs plugs, Wiring wiring, Driver driver) {
        super(id, scenario, wiring, driver);
        this.id = id;
        ends = wiring.ends(id);
        List<Port> ports =
                ends.stream().map(end -> portOf(end, scenario.network())).toList();
        Settings settings = scenario.settings();
        boolean detailed = settings.needsDetailedProbes(scenario.network());
        router = new RouterAgent(this, new RouterConfig(id, ports, settings, plugs, detailed));
    }

    public RouterAgent router() {
        return router;
    }

    @Override
    void startAgent() {
        updateHealth();
        router.start();
        router.setPower(!conditions.isRouterDown(id));
    }

    @Override
    public void receive(int port, Packet packet) {
        router.receive(port, packet);
    }

    @Override
    public Reading.Builder read(boolean audit) {
        boolean settled = conditions.expectsSettled();
        Reading.Builder reading = super.read(audit).setMeters(router.meters());
        return (audit || settled ? reading.setState(router.state()) : reading)
                .addAllDatabase(settled ? router.database() : List.of());
    }

    /** Everything that the router holds. Unlike a reading, this leaves the station as it was. */
    public Reading inspect() {
        return Reading.newBuilder()
                .setAgent(id)
                .setAtMicros(nowMicros())
                .setMeters(router.meters())
                .setState(router.state())
                .addAllDatabase(router.database())
                .build();
    }

    /** The runtime has lost, or regained, its way to some routers. To this one that is a loss of carrier. */
    public void setReachable(IntPredicate routers, boolean reachable) {
        for (int port = 0; port < ends.size(); port++) {
            if (routers.test(ends.get(port).wire().agent())) {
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
        router.setPower(!conditions.isRouterDown(id));
    }

    private void updateHealth() {
        List<Health.OfPort> ports =
                IntStream.range(0, ends.size()).mapToObj(this::healthOf).toList();
        for (int port = 0; port < ports.size(); port++) {
            linkModel.setDark(
                    port, !ports.get(port).carrier() || ports.get(port).muted());
        }
        router.setHealth(new Health(
                conditions.has(Impairment.ROUTER_FREEZE, id),
                conditions.factor(Impairment.CLOCK_SKEW, id),
                conditions.has(Impairment.EDGE_DOWN, id),
                conditions.factor(Impairment.EDGE_COST, id),
                ports));
    }

    private Health.OfPort healthOf(int port) {
        Wiring.End end = ends.get(port);
        int link = end.link();
        return new Health.OfPort(
                !conditions.isLinkDown(link)
                        && !conditions.isRouterDown(id)
                        && !conditions.isRouterDown(end.wire().agent())
                        && !unreachable.get(port),
                conditions.has(Impairment.LINK_SILENT, link)
                        || (end.outLink().isPresent() && conditions.has(Impairment.LINK_ONE_WAY, link)),
                conditions.factor(Impairment.LINK_CAPACITY, link),
                conditions.has(Impairment.CORE_DOWN, link),
                conditions.factor(Impairment.CORE_COST, link));
    }

    private static Port portOf(Wiring.End end, Network network) {
        if (end.outLink().isEmpty()) {
            return new Port(end.wire().delayMicros(), null);
        }
        int index = end.outLink().getAsInt();
        Link link = network.link(index);
        return new Port(
                link.delayMicros(),
                new Port.Outgoing(
                        index,
                        Math.max(1, Units.bps(link.capacityMbps())),
                        link.metric(),
                        network.cable(index),
                        link.attributes()));
    }
}
