package biplane.edge.tunnel;

import biplane.model.HashSpace;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * Hash-threshold path selection (RFC 2992; Bagula 2002, §4.3.3): each path owns one contiguous region of the hash
 * space. A change of the split moves only the flows near the regions' boundaries.
 */
public final class HashThreshold {
    private final int[] regionEnds;

    /** Creates regions with the given numbers of slots, which must add up to the whole hash space. */
    public HashThreshold(int... slots) {
        regionEnds = slots.clone();
        for (int region = 1; region < regionEnds.length; region++) {
            regionEnds[region] += regionEnds[region - 1];
        }
        if (regionEnds.length == 0 || regionEnds[regionEnds.length - 1] != HashSpace.SLOTS) {
            throw new IllegalArgumentException(
                    "the paths' hash slots must add up to " + HashSpace.SLOTS + ", but are " + Arrays.toString(slots));
        }
    }

    /**
     * Returns one region's part of a rate that is spread evenly over the hash space. The parts of all regions add up to
     * the rate exactly.
     */
    public long bpsOf(int region, long totalBps) {
        return HashSpace.bpsOfSlots(totalBps, regionEnds[region])
                - HashSpace.bpsOfSlots(totalBps, region == 0 ? 0 : regionEnds[region - 1]);
    }

    /**
     * Returns the region that a flow hashes to. The hash is salted with the router to avoid polarisation: otherwise the
     * flows that one router sent down one path would all fall in the same region at the next router that splits them.
     */
    public int regionOf(long flow, int router) {
        int slot = (int) (hash(flow, router) & (HashSpace.SLOTS - 1));
        int region = 0;
        while (slot >= regionEnds[region]) {
            region++;
        }
        return region;
    }

    static long hash(long flow, int router) {
        return HashCommon.murmurHash3(flow ^ HashCommon.murmurHash3(router + 1L));
    }
}
