package biplane.model;

import java.util.Locale;

/** How the network forwards a demand's traffic. */
public enum Transport {
    /** On LSPs that RSVP-TE signals. */
    RSVP,
    /** On the IGP's shortest paths, shared equally among equal-cost next hops. */
    IGP,
    /** By segment routing (RFC 8402): on the IGP's shortest paths between the segments that the head end chooses. */
    SR;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
