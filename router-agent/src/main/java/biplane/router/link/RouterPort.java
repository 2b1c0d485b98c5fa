package biplane.router.link;

import biplane.model.Link;
import biplane.model.Units;
import org.jspecify.annotations.Nullable;

/**
 * The configuration of one port of a router. Control messages cross the port in both directions, even if its link
 * carries traffic in only one.
 *
 * @param outgoingLink the link on which the port sends traffic, or null if it only receives
 */
public record RouterPort(long delayMicros, @Nullable OutgoingLink outgoingLink) {
    /** The number of the port that leads to the router's host, where its traffic sources and sinks are. */
    public static final int HOST = -1;
    /**
     * The number of the port that leads to the TE server, over a management network separate from the emulated links.
     */
    public static final int SERVER = -2;

    private static final long PROCESSING_MICROS = 100 * Units.MILLISECOND;

    /**
     * The configuration of the link on which a port sends traffic.
     *
     * @param bidirectionalLink the index that the link shares with its reverse direction
     */
    public record OutgoingLink(
            int link, long capacityBps, double metric, int bidirectionalLink, Link.LinkAttributes attributes) {}

    /** Returns how long to wait for the neighbour's acknowledgement before retransmitting. */
    public long retransmitMicros() {
        return 2 * delayMicros + PROCESSING_MICROS;
    }
}
