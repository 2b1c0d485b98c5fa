package biplane.emulator.runner;

import biplane.model.event.ControlProtocol;
import biplane.proto.Packet;
import org.jspecify.annotations.Nullable;

/**
 * Classifies packets by control protocol, so that a fault can be limited to one protocol. The protocol also decides
 * which packets a failed link drops, and which are accepted from another process. A control message between routers
 * must therefore have a protocol, and one other than {@code TE}.
 */
public final class ProtocolClassifier {
    private ProtocolClassifier() {}

    /** Returns a packet's protocol, or null for fluid traffic and for packets between a router and its own host. */
    public static @Nullable ControlProtocol protocolOf(Packet packet) {
        return switch (packet.getBodyCase()) {
            case HELLO -> ControlProtocol.HELLO;
            case FLOOD -> ControlProtocol.FLOODING;
            case BUNDLE -> ControlProtocol.SIGNALLING;
            case PROBES, PROBE_REPLIES, MARKS, ROUTED_PROBES, AGENT -> ControlProtocol.PROBES;
            case DIRECTIVE, REPORT -> ControlProtocol.TE;
            case TRAFFIC, OFFER, ACCEPT, SOLICIT, HOST_MARKS, FEEDBACK, BODY_NOT_SET -> null;
        };
    }
}
