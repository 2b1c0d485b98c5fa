package biplane.model.settings;

/** How a head end chooses the paths for a reservation. */
public enum PlacementRule {
    /** The shortest path by metric that has the unreserved bandwidth. */
    CSPF,
    /** The path with the fewest hops that has the unreserved bandwidth. */
    MIN_HOP,
    /** Split over the paths of least summed utilisation (Lee, Seok and Choi 2004). */
    HST_SHORTEST,
    /** Split over the paths of least bottleneck utilisation (Lee, Seok and Choi 2004). */
    HST_WIDEST,
    /** The head end sends the TE server a path request (PCReq). */
    SERVER
}
