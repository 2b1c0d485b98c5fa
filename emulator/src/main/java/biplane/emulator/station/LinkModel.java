package biplane.emulator.station;

import biplane.model.event.ControlProtocol;
import biplane.model.event.DisturbMessages;
import biplane.model.event.FaultState;
import biplane.model.event.MessageScope;

import biplane.model.Network;
import biplane.model.event.Disturbance;
import biplane.model.event.Event;
import biplane.model.event.Impairment;
import biplane.proto.Packet;
import biplane.router.link.Port;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Decides what becomes of one agent's control packets. A cable breaks at the sender: what is already on it still
 * arrives, and so does the fall of its traffic to nothing, which keeps the fluid conserved to the bit.
 */
final class LinkModel {
    private final int address;
    private final Network network;
    private final Wiring wiring;
    private final FaultState conditions;
    private final RandomGenerator random;
    private final BitSet dark = new BitSet();

    LinkModel(int address, Network network, Wiring wiring, FaultState conditions, RandomGenerator random) {
        this.address = address;
        this.network = network;
        this.wiring = wiring;
        this.conditions = conditions;
        this.random = random;
    }

    /** Whether a router's numbered port loses all that it sends. */
    void setDark(int port, boolean isDark) {
        dark.set(port, isDark);
    }

    /** How many times a packet arrives. */
    int copies(int port, Packet packet) {
        ControlProtocol protocol = Protocols.of(packet);
        if (protocol == null) {
            return 1;
        }
        boolean managed = address == wiring.server() || port == Port.SERVER;
        if (managed ? conditions.has(Impairment.TE_CUT, port == Port.SERVER ? address : port) : dark.get(port)) {
            return 0;
        }
        int copies = 1;
        for (DisturbMessages disturb : conditions.disturbances()) {
            if (!disturb.kind().delays()
                    && covers(disturb.scope(), port, protocol)
                    && random.nextDouble() < disturb.amount()) {
                copies = disturb.kind() == Disturbance.LOSS ? 0 : Math.min(2, 2 * copies);
            }
        }
        return copies;
    }

    /** How much later than its wire's delay one copy arrives. */
    long lateMicros(int port, Packet packet) {
        double late = 0;
        for (DisturbMessages disturb : conditions.disturbances()) {
            ControlProtocol protocol = Protocols.of(packet);
            if (protocol != null && disturb.kind().delays() && covers(disturb.scope(), port, protocol)) {
                late += disturb.amount() * (disturb.kind() == Disturbance.REORDER ? random.nextDouble() : 1);
            }
        }
        return (long) late;
    }

    private boolean covers(MessageScope scope, int port, ControlProtocol protocol) {
        Integer router = scope.router();
        return (scope.protocol() == null || scope.protocol() == protocol)
                && (router == null
                        || router == address
                        || router == wiring.wire(address, port).agent())
                && (scope.links().isEmpty() || crosses(scope.links(), port));
    }

    private boolean crosses(List<Integer> links, int port) {
        return address < wiring.routers()
                && port >= 0
                && links.stream()
                        .anyMatch(link -> network.cable(link)
                                == network.cable(wiring.ends(address).get(port).link()));
    }
}
