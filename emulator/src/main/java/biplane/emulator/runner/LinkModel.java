package biplane.emulator.runner;

import biplane.model.Network;
import biplane.model.event.ControlProtocol;
import biplane.model.event.DisturbMessages;
import biplane.model.event.Disturbance;
import biplane.model.event.FaultState;
import biplane.model.event.Impairment;
import biplane.model.event.MessageScope;
import biplane.proto.Packet;
import biplane.router.link.RouterPort;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Decides whether each control packet that one agent sends is lost, duplicated or delayed.
 *
 * <p>A link fails at the sending end. Packets already in flight still arrive, and so does the update that lowers the
 * link's traffic to zero, which keeps the fluid traffic exactly conserved.
 */
final class LinkModel {
    private final int address;
    private final Network network;
    private final Wiring wiring;
    private final FaultState faults;
    private final RandomGenerator random;
    private final BitSet blockedPorts = new BitSet();

    LinkModel(int address, Network network, Wiring wiring, FaultState faults, RandomGenerator random) {
        this.address = address;
        this.network = network;
        this.wiring = wiring;
        this.faults = faults;
        this.random = random;
    }

    /** Sets whether a router's link port drops every control packet that is sent on it. */
    void setBlocked(int port, boolean blocked) {
        blockedPorts.set(port, blocked);
    }

    /** Draws the number of copies of a packet that arrive: 0 if the packet is lost, and 2 if it is duplicated. */
    int drawCopies(int port, Packet packet) {
        ControlProtocol protocol = ProtocolClassifier.protocolOf(packet);
        if (protocol == null) {
            return 1;
        }
        boolean onManagementNetwork = address == wiring.serverAddress() || port == RouterPort.SERVER;
        if (onManagementNetwork
                ? faults.has(Impairment.TE_CUT, port == RouterPort.SERVER ? address : port)
                : blockedPorts.get(port)) {
            return 0;
        }
        int copies = 1;
        for (DisturbMessages disturb : faults.disturbances()) {
            if (!disturb.kind().delays()
                    && covers(disturb.scope(), port, protocol)
                    && random.nextDouble() < disturb.amount()) {
                copies = disturb.kind() == Disturbance.LOSS ? 0 : Math.min(2, 2 * copies);
            }
        }
        return copies;
    }

    /** Draws the delay that faults add to one copy of a packet, on top of the link's own delay. */
    long drawExtraDelayMicros(int port, Packet packet) {
        double extraMicros = 0;
        for (DisturbMessages disturb : faults.disturbances()) {
            ControlProtocol protocol = ProtocolClassifier.protocolOf(packet);
            if (protocol != null && disturb.kind().delays() && covers(disturb.scope(), port, protocol)) {
                extraMicros += disturb.amount() * (disturb.kind() == Disturbance.REORDER ? random.nextDouble() : 1);
            }
        }
        return (long) extraMicros;
    }

    private boolean covers(MessageScope scope, int port, ControlProtocol protocol) {
        Integer router = scope.router();
        return (scope.protocol() == null || scope.protocol() == protocol)
                && (router == null
                        || router == address
                        || router == wiring.farEnd(address, port).agent())
                && (scope.links().isEmpty() || crosses(scope.links(), port));
    }

    private boolean crosses(List<Integer> links, int port) {
        return address < wiring.routerCount()
                && port >= 0
                && links.stream()
                        .anyMatch(link -> network.bidirectionalLink(link)
                                == network.bidirectionalLink(
                                        wiring.wiredPorts(address).get(port).link()));
    }
}
