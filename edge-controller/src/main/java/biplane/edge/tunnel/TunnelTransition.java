package biplane.edge.tunnel;

import static biplane.edge.tunnel.TunnelState.BACKING_OFF;
import static biplane.edge.tunnel.TunnelState.DEGRADED;
import static biplane.edge.tunnel.TunnelState.DOWN;
import static biplane.edge.tunnel.TunnelState.REROUTING;
import static biplane.edge.tunnel.TunnelState.SIGNALLING;
import static biplane.edge.tunnel.TunnelState.UP;
import static biplane.edge.tunnel.TunnelState.WITHDRAWN;

import java.util.Set;

/**
 * The transition table of a {@link Tunnel}, which asserts every transition against it. A tunnel usually goes from
 * down through signalling to up, and after a failure from degraded through rerouting to up again.
 */
enum TunnelTransition {
    /** The head end starts to signal a new generation of LSPs. */
    BEGIN_SIGNALLING,

    /** Every new LSP is up, and the traffic moves to them. */
    SWITCH_OVER,

    /** A new LSP has failed, or the new generation is no longer wanted. */
    ABANDON_SIGNALLING,

    /** A crankback starts the back-off timer. */
    BEGIN_BACK_OFF,

    /** A back-off timer expires. The tunnel may have left {@link TunnelState#BACKING_OFF} by then. */
    END_BACK_OFF,

    /** An LSP of the path set fails or is preempted. */
    LOSE_LSP,

    /** An LSP of the path set is repaired onto a bypass tunnel, or is soft-preempted. */
    DEGRADE_LSP,

    /** Balancing adds, activates or releases a backup LSP, or changes the split. */
    BALANCE,

    /** The head end gives up the path set, with no replacement. */
    TEAR_DOWN,

    /** The source withdraws the demand. */
    WITHDRAW;

    /** Returns the states to which this transition may lead from the given one, or none if it is illegal there. */
    Set<TunnelState> targetsFrom(TunnelState from) {
        return switch (this) {
            case BEGIN_SIGNALLING ->
                switch (from) {
                    case DOWN -> Set.of(SIGNALLING);
                    case UP, DEGRADED -> Set.of(REROUTING);
                    case BACKING_OFF -> Set.of(SIGNALLING, REROUTING);
                    default -> Set.of();
                };
            // Rounding to hash slots can leave the new LSPs a slot short of the demand, and so the tunnel degraded.
            case SWITCH_OVER ->
                switch (from) {
                    case SIGNALLING, REROUTING -> Set.of(UP, DEGRADED, BACKING_OFF);
                    default -> Set.of();
                };
            case ABANDON_SIGNALLING ->
                switch (from) {
                    case SIGNALLING -> Set.of(DOWN, BACKING_OFF);
                    case REROUTING -> Set.of(UP, DEGRADED, BACKING_OFF);
                    default -> Set.of();
                };
            case BEGIN_BACK_OFF ->
                switch (from) {
                    case DOWN, UP, DEGRADED, BACKING_OFF -> Set.of(BACKING_OFF);
                    default -> Set.of();
                };
            case END_BACK_OFF ->
                switch (from) {
                    case BACKING_OFF -> Set.of(DOWN, UP, DEGRADED);
                    default -> Set.of(from);
                };
            case LOSE_LSP ->
                switch (from) {
                    case UP, DEGRADED -> Set.of(UP, DEGRADED, DOWN);
                    case REROUTING -> Set.of(REROUTING, SIGNALLING);
                    case WITHDRAWN -> Set.of();
                    default -> Set.of(from);
                };
            case DEGRADE_LSP ->
                switch (from) {
                    case UP -> Set.of(DEGRADED);
                    case WITHDRAWN -> Set.of();
                    default -> Set.of(from);
                };
            case BALANCE ->
                switch (from) {
                    case UP -> Set.of(UP);
                    case DEGRADED -> Set.of(DEGRADED, UP);
                    case DOWN, BACKING_OFF -> Set.of(from);
                    default -> Set.of();
                };
            case TEAR_DOWN ->
                switch (from) {
                    case DOWN, UP, DEGRADED -> Set.of(DOWN);
                    case BACKING_OFF -> Set.of(BACKING_OFF);
                    default -> Set.of();
                };
            case WITHDRAW ->
                switch (from) {
                    case DOWN, UP, DEGRADED, BACKING_OFF -> Set.of(WITHDRAWN);
                    default -> Set.of();
                };
        };
    }
}
