package biplane.emulator.result;

/**
 * The state of the control plane at one time, summed over the routers.
 *
 * @param signallingLsps the LSPs whose Resv has not reached the head end
 * @param standbyLsps the LSPs that are up and carry no traffic
 * @param adjacencies the ports that have an adjacency, so each bidirectional link counts twice
 * @param lagMicros the furthest that any agent has run behind the wall clock so far
 */
public record ControlPlaneState(
        int signallingLsps,
        int activeLsps,
        int standbyLsps,
        int adjacencies,
        long lagMicros,
        ForwardingState forwarding) {}
