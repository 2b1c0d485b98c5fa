package biplane.model.settings;

import java.util.Locale;

/** How traffic is protected between a failure and the head end's rerouting around it. */
public enum Protection {
    NONE,
    /**
     * Fast reroute by facility backup: each router holds bypass tunnels around its links and neighbours (RFC 4090
     * §3.2).
     */
    FACILITY,
    /** Path protection: each head end holds a secondary LSP for each tunnel. */
    PATH,
    /** Topology-independent loop-free alternates (RFC 9855), for traffic that follows the IGP or segments. */
    TI_LFA;

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
