package biplane.edge.tunnel;

/** The states of a {@link Tunnel}. {@link TunnelTransition} is the table of the moves between them. */
public enum TunnelState {
    /** No LSP carries the traffic: the tunnel is new, has lost its LSPs, has no route or was refused. */
    DOWN,

    /** No LSP carries the traffic, and a new generation of LSPs is being signalled. */
    SIGNALLING,

    /** Every share of the demand has an LSP that is up. */
    UP,

    /**
     * LSPs carry the traffic, but the tunnel needs new ones, because an LSP has failed, is on a bypass tunnel or has
     * been soft-preempted.
     */
    DEGRADED,

    /** The current LSPs carry the traffic while their replacements are signalled, by make-before-break. */
    REROUTING,

    /**
     * A link has refused a reservation, and placement waits before it tries again. Any current LSPs keep the traffic.
     * The TE server's updates and reoptimisation do not wait, and if one ends first the tunnel returns to this state.
     */
    BACKING_OFF,

    /** The source has withdrawn the demand. This state is final: if the demand returns, it gets a new tunnel. */
    WITHDRAWN;

    /** Returns whether placement may signal new LSPs for a tunnel in this state. */
    public boolean allowsPlacement() {
        return this == DOWN || this == UP || this == DEGRADED;
    }
}
