package biplane.emulator.station;

import biplane.model.event.ControlProtocol;

import biplane.model.event.Disturbance;
import biplane.proto.Packet;
import org.jspecify.annotations.Nullable;

/** Which protocol a packet belongs to. */
public final class Protocols {
    private Protocols() {}

    /** Null for the fluid, and for what passes between a router and its own host. */
    public static @Nullable ControlProtocol of(Packet packet) {
        return switch (packet.getBodyCase()) {
            case HELLO -> ControlProtocol.HELLO;
            case FLOOD -> ControlProtocol.FLOODING;
            case BUNDLE -> ControlProtocol.SIGNALLING;
            case PROBES, PROBE_REPLIES, MARKS, AGENT -> ControlProtocol.PROBES;
            case DIRECTIVE, REPORT -> ControlProtocol.TE;
            case TRAFFIC, OFFER, ACCEPT, SOLICIT, HOST_MARKS, FEEDBACK, BODY_NOT_SET -> null;
        };
    }
}
