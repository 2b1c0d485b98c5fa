package biplane.model;

/**
 * Segment identifiers (RFC 8402), and the other keys of a forwarding table that are not signalled. Each is a label whose
 * top bits give its kind, so every router can work out any other's, and none collides with a label of RSVP-TE.
 */
public final class Sid {
    private static final int KIND_SHIFT = 28;
    private static final int ALGORITHM_SHIFT = 20;
    private static final int VALUE_MASK = (1 << KIND_SHIFT) - 1;

    private static final int NODE = 1;
    private static final int ADJACENCY = 2;
    private static final int DESTINATION = 3;
    private static final int BINDING = 4;
    private static final int TUNNEL = 5;

    private Sid() {}

    /** Returns the segment that leads to a router by the IGP's shortest paths. */
    public static int node(int router) {
        return node(router, 0);
    }

    public static int node(int router, int algorithm) {
        return NODE << KIND_SHIFT | algorithm << ALGORITHM_SHIFT | router;
    }

    /** Returns the segment that crosses one link, whatever its metric. */
    public static int adjacency(int link) {
        return ADJACENCY << KIND_SHIFT | link;
    }

    /** Returns the key of a router's IP route, which unlike its node segment may lead into a shortcut. */
    public static int destination(int router) {
        return DESTINATION << KIND_SHIFT | router;
    }

    /** Returns a binding SID (RFC 9256 §6), which stands for a segment list at one head end. */
    public static int binding(int number) {
        return BINDING << KIND_SHIFT | (number & VALUE_MASK);
    }

    /** Returns the key that leads into a demand's LSPs at their head end. */
    public static int tunnel(int demand) {
        return TUNNEL << KIND_SHIFT | demand;
    }

    /** Returns whether a label is one that RSVP-TE allocated, and so none of the kinds above. */
    public static boolean isSignalled(int label) {
        return label >>> KIND_SHIFT == 0;
    }

    public static boolean isNode(int label) {
        return label >>> KIND_SHIFT == NODE;
    }

    public static boolean isAdjacency(int label) {
        return label >>> KIND_SHIFT == ADJACENCY;
    }

    public static boolean isDestination(int label) {
        return label >>> KIND_SHIFT == DESTINATION;
    }

    public static boolean isBinding(int label) {
        return label >>> KIND_SHIFT == BINDING;
    }

    public static boolean isTunnel(int label) {
        return label >>> KIND_SHIFT == TUNNEL;
    }

    /** Returns the router of a node segment or a destination. */
    public static int routerOf(int label) {
        return label & ((1 << ALGORITHM_SHIFT) - 1);
    }

    public static int algorithmOf(int label) {
        return (label & VALUE_MASK) >>> ALGORITHM_SHIFT;
    }

    public static int linkOf(int adjacency) {
        return adjacency & VALUE_MASK;
    }

    public static int demandOf(int tunnel) {
        return tunnel & VALUE_MASK;
    }
}
