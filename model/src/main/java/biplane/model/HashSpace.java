package biplane.model;

/**
 * The 16-bit space of flow hashes that an ingress router divides among a demand's LSPs. A slot is one hash value, so an
 * LSP's number of slots is its share of the traffic.
 */
public final class HashSpace {
    public static final int SLOTS = 1 << 16;

    private HashSpace() {}

    /** Divides all the slots in proportion to the weights. Each part is within one slot of its exact share. */
    public static int[] apportion(double[] weights) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        if (!(total > 0)) {
            throw new IllegalArgumentException("no weight is above 0");
        }
        int[] slots = new int[weights.length];
        double sum = 0;
        int given = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i];
            int boundary = (int) Math.round(sum / total * SLOTS);
            slots[i] = boundary - given;
            given = boundary;
        }
        return slots;
    }

    /**
     * Returns the part of a rate that falls in a number of slots, rounded down, if the rate is spread evenly over the
     * hash space.
     */
    public static long bpsOfSlots(long bps, int slots) {
        return bps / SLOTS * slots + bps % SLOTS * slots / SLOTS;
    }
}
