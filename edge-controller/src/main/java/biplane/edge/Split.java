package biplane.edge;

import biplane.model.settings.HashingScheme;

import biplane.model.HashSpace;
import biplane.model.Route;
import biplane.proto.IngressState;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The shares that a demand's paths should have, and the hashing that puts its flows on them (Bagula 2002, §4.3.3). */
public final class Split {
    private final HashingScheme hashing;
    private final int[] slots;
    private final long[] keys;
    private final HashThreshold regions;

    /** Each path has its part of the {@link HashSpace}, and a key that outlives its label. */
    public Split(HashingScheme hashing, int[] slots, long[] keys) {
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

    /** The same as an ingress reported it. */
    @SuppressWarnings("EnumOrdinal")
    public static Split of(IngressState state) {
        return new Split(
                HashingScheme.values()[state.getHashing()],
                state.getSlotsList().stream().mapToInt(Integer::intValue).toArray(),
                state.getPathKeysList().stream().mapToLong(Long::longValue).toArray());
    }

    static long keyOf(Route route) {
        long key = 0;
        for (int hop = 0; hop < route.hops(); hop++) {
            key = HashCommon.murmurHash3(key + route.link(hop) + 1);
        }
        return key;
    }

    public int paths() {
        return slots.length;
    }

    public long keyOf(int path) {
        return keys[path];
    }

    /** What a path carries of countless small flows. Modulo-N knows no weights, and shares them equally. */
    public long bpsOf(int path, long totalBps) {
        return regions.bpsOf(path, totalBps);
    }

    /** The path of one flow. The router salts the hash. */
    public int pathOf(long flow, int router) {
        return switch (hashing) {
            case HASH_THRESHOLD -> regions.regionOf(flow, router);
            case MODULO_N -> byRemainder(HashThreshold.hash(flow, router));
            case HIGHEST_RANDOM_WEIGHT -> byHighestWeight(HashThreshold.hash(flow, router));
        };
    }

    @SuppressWarnings("EnumOrdinal")
    public void addTo(IngressState.Builder state) {
        for (int path = 0; path < slots.length; path++) {
            state.addSlots(slots[path]);
            if (hashing != HashingScheme.HASH_THRESHOLD) {
                state.setHashing(hashing.ordinal()).addPathKeys(keys[path]);
            }
        }
    }

    private int byRemainder(long hash) {
        int[] used =
                IntStream.range(0, slots.length).filter(path -> slots[path] > 0).toArray();
        return used[Math.floorMod(hash, used.length)];
    }

    /** Each path draws an exponential time at the rate of its slots, and the first wins: so each in proportion. */
    private int byHighestWeight(long hash) {
        int best = 0;
        double most = 0;
        for (int path = 0; path < slots.length; path++) {
            double uniform = ((double) (HashCommon.murmurHash3(hash ^ keys[path]) >>> 12) + 0.5) * 0x1p-52;
            double weight = slots[path] / -StrictMath.log(uniform);
            if (weight > most) {
                best = path;
                most = weight;
            }
        }
        return best;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Split that
                && hashing == that.hashing
                && Arrays.equals(slots, that.slots)
                && Arrays.equals(keys, that.keys);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(slots) ^ Arrays.hashCode(keys);
    }
}
