package biplane.edge.tunnel;

import biplane.model.HashSpace;
import biplane.model.Route;
import biplane.model.settings.HashingScheme;
import biplane.proto.FtnReading;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The intended shares of a tunnel's paths, and the hashing that maps flows onto the paths (Bagula 2002, §4.3.3). */
public final class TrafficSplit {
    private final HashingScheme hashing;
    private final int[] slots;
    private final long[] keys;
    private final HashThreshold regions;

    /**
     * Creates a split.
     *
     * @param slots each path's number of slots in the {@link HashSpace}
     * @param keys each path's hash key, which stays the same when the path's label changes
     */
    public TrafficSplit(HashingScheme hashing, int[] slots, long[] keys) {
        this.hashing = hashing;
        this.slots = slots.clone();
        this.keys = keys.clone();
        regions = new HashThreshold(
                hashing == HashingScheme.MODULO_N
                        ? HashSpace.apportion(Arrays.stream(slots)
                                .mapToDouble(Integer::signum)
                                .toArray())
                        : slots);
    }

    /** Returns the split that an ingress router reported. */
    @SuppressWarnings("EnumOrdinal")
    public static TrafficSplit of(FtnReading reading) {
        return new TrafficSplit(
                HashingScheme.values()[reading.getHashing()],
                reading.getSlotsList().stream().mapToInt(Integer::intValue).toArray(),
                reading.getPathKeysList().stream().mapToLong(Long::longValue).toArray());
    }

    public static long keyOf(IntList sids) {
        return keyOf(Route.of(sids.toIntArray()));
    }

    static long keyOf(Route route) {
        long key = 0;
        for (int hop = 0; hop < route.hopCount(); hop++) {
            key = HashCommon.murmurHash3(key + route.link(hop) + 1);
        }
        return key;
    }

    public int pathCount() {
        return slots.length;
    }

    public long keyOf(int path) {
        return keys[path];
    }

    /**
     * Returns the rate that a path carries when the traffic consists of very many small flows. Modulo-N hashing has no
     * weights, so it gives the paths in use equal parts.
     */
    public long bpsOf(int path, long totalBps) {
        return regions.bpsOf(path, totalBps);
    }

    /** Returns the index of the path that a flow takes. The hash is salted with the router. */
    public int pathOf(long flow, int router) {
        return switch (hashing) {
            case HASH_THRESHOLD -> regions.regionOf(flow, router);
            case MODULO_N -> pathByModuloN(HashThreshold.hash(flow, router));
            case HIGHEST_RANDOM_WEIGHT -> pathByHighestRandomWeight(HashThreshold.hash(flow, router));
        };
    }

    @SuppressWarnings("EnumOrdinal")
    public void addTo(FtnReading.Builder reading) {
        for (int path = 0; path < slots.length; path++) {
            reading.addSlots(slots[path]);
            if (hashing != HashingScheme.HASH_THRESHOLD) {
                reading.setHashing(hashing.ordinal()).addPathKeys(keys[path]);
            }
        }
    }

    private int pathByModuloN(long hash) {
        int[] used =
                IntStream.range(0, slots.length).filter(path -> slots[path] > 0).toArray();
        return used[Math.floorMod(hash, used.length)];
    }

    /**
     * Selects by weighted rendezvous hashing. Each path draws an exponential time whose rate is its number of slots,
     * and the earliest wins, so each path wins in proportion to its slots.
     */
    private int pathByHighestRandomWeight(long hash) {
        int best = 0;
        double maxWeight = 0;
        for (int path = 0; path < slots.length; path++) {
            double uniform = ((double) (HashCommon.murmurHash3(hash ^ keys[path]) >>> 12) + 0.5) * 0x1p-52;
            double weight = slots[path] / -StrictMath.log(uniform);
            if (weight > maxWeight) {
                best = path;
                maxWeight = weight;
            }
        }
        return best;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TrafficSplit that
                && hashing == that.hashing
                && Arrays.equals(slots, that.slots)
                && Arrays.equals(keys, that.keys);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(slots) ^ Arrays.hashCode(keys);
    }
}
