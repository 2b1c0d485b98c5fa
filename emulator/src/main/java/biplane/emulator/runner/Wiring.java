package biplane.emulator.runner;

import biplane.host.HostAgent;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Units;
import biplane.router.link.RouterPort;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Maps each port of each agent to the agent and port at its far end. Agents have addresses: the routers are numbered as
 * in the network, their hosts follow in the same order, and the TE server is last.
 */
public final class Wiring {
    /** The one-way delay of the management network between the TE server and any router. */
    private static final long MANAGEMENT_DELAY_MICROS = 5 * Units.MILLISECOND;

    /** The agent and port that receive what a port sends, and the delay in reaching them. */
    public record FarEnd(int agent, int port, long delayMicros) {}

    /**
     * A router's port on a link, with the indices of the outgoing and incoming links. A one-way link has only one of
     * the two.
     */
    public record WiredPort(FarEnd farEnd, OptionalInt outLink, OptionalInt inLink) {
        /** Returns the outgoing link or, if there is none, the incoming link. */
        public int link() {
            return outLink.orElseGet(inLink::getAsInt);
        }
    }

    private final int routerCount;
    private final List<List<WiredPort>> wiredPorts;

    public Wiring(Network network) {
        routerCount = network.routers().size();
        wiredPorts = Stream.<List<WiredPort>>generate(ArrayList::new)
                .limit(routerCount)
                .toList();
        for (int index = 0; index < network.links().size(); index++) {
            OptionalInt back = network.reverseLink(index);
            if (back.isPresent() && back.getAsInt() < index) {
                continue;
            }
            Link link = network.link(index);
            List<WiredPort> near = wiredPorts.get(link.from());
            List<WiredPort> far = wiredPorts.get(link.to());
            var there = new FarEnd(link.to(), far.size(), link.delayMicros());
            var here = new FarEnd(
                    link.from(), near.size(), network.link(back.orElse(index)).delayMicros());
            near.add(new WiredPort(there, OptionalInt.of(index), back));
            far.add(new WiredPort(here, back, OptionalInt.of(index)));
        }
    }

    public int routerCount() {
        return routerCount;
    }

    public int agentCount() {
        return 2 * routerCount + 1;
    }

    public int hostAddressOf(int router) {
        return routerCount + router;
    }

    public int serverAddress() {
        return 2 * routerCount;
    }

    /**
     * Returns a router's link ports, indexed by port number. The ports to its host and to the TE server are not
     * included.
     */
    public List<WiredPort> wiredPorts(int router) {
        return Collections.unmodifiableList(wiredPorts.get(router));
    }

    FarEnd farEnd(int agent, int port) {
        if (agent == serverAddress()) {
            return new FarEnd(port, RouterPort.SERVER, MANAGEMENT_DELAY_MICROS);
        }
        if (agent >= routerCount) {
            return new FarEnd(agent - routerCount, RouterPort.HOST, 0);
        }
        return switch (port) {
            case RouterPort.HOST -> new FarEnd(hostAddressOf(agent), HostAgent.ROUTER_PORT, 0);
            case RouterPort.SERVER -> new FarEnd(serverAddress(), agent, MANAGEMENT_DELAY_MICROS);
            default -> wiredPorts.get(agent).get(port).farEnd();
        };
    }
}
