package biplane.model;

/**
 * Encodes what a demand's traffic carries beside its label, like the MPLS Traffic Class field (RFC 5462): its priority,
 * whether it is elastic, and its class number. The bits are packed into a plain int because every rate passed between
 * routers carries them.
 */
public final class TrafficClassBits {
    /** The bits of inelastic traffic with no class and the lowest priority. */
    public static final int DEFAULT = 0;

    private static final int PRIORITY_MASK = 0b111;
    private static final int ELASTIC_BIT = 0b1000;
    private static final int CLASS_SHIFT = 4;

    private TrafficClassBits() {}

    /** Returns the packed bits. Classes are numbered from 1, and 0 means no class. */
    public static int of(int priority, boolean elastic, int classNumber) {
        return (PRIORITY_MASK - priority) | (elastic ? ELASTIC_BIT : 0) | classNumber << CLASS_SHIFT;
    }

    public static int priority(int bits) {
        return PRIORITY_MASK - (bits & PRIORITY_MASK);
    }

    public static boolean isElastic(int bits) {
        return (bits & ELASTIC_BIT) != 0;
    }

    public static int classNumber(int bits) {
        return bits >>> CLASS_SHIFT;
    }
}
