package biplane.model;

import org.jspecify.annotations.Nullable;

/**
 * How a demand is forwarded.
 *
 * @param transport null if neither the demand, its class nor the scenario names one, which means RSVP-TE
 * @param algorithm 0 for the IGP's own metrics, or the position from 1 of a {@link FlexAlgorithm} among the scenario's
 * @param shortcut whether IGP traffic may enter the demand's LSPs (RFC 3906)
 */
public record Forwarding(@Nullable Transport transport, int algorithm, boolean shortcut) {
    public static final Forwarding DEFAULT = new Forwarding(null, 0, false);

    public static Forwarding by(Transport transport) {
        return new Forwarding(transport, 0, false);
    }

    /** Returns whether the IGP's routes carry the traffic, with or without segments, so that it has no LSPs. */
    public boolean isRouted() {
        return transport == Transport.IGP || transport == Transport.SR;
    }

    Forwarding withDefaults(Forwarding defaults) {
        return new Forwarding(
                transport != null ? transport : defaults.transport,
                Math.max(algorithm, defaults.algorithm),
                shortcut || defaults.shortcut);
    }
}
