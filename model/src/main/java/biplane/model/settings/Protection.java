package biplane.model.settings;

/** How traffic is protected between a failure and the head end's rerouting around it. */
public enum Protection {
    NONE,
    /**
     * Fast reroute by facility backup: each router holds bypass tunnels around its links and neighbours (RFC 4090
     * §3.2).
     */
    FACILITY,
    /** Path protection: each head end holds a secondary LSP for each tunnel. */
    PATH
}
