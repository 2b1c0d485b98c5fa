package biplane.formats.input;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;

/**
 * Detects early that input is exhausting the Java heap. Otherwise the JVM would spend about a minute on futile garbage
 * collection before it threw {@link OutOfMemoryError}.
 */
final class HeapExhaustionCheck {
    private static final double CHECK_ABOVE_FRACTION = 0.6;
    private static final double FULL_FRACTION = 0.97;

    private HeapExhaustionCheck() {}

    static boolean isFull() {
        Runtime runtime = Runtime.getRuntime();
        if (runtime.totalMemory() - runtime.freeMemory() < CHECK_ABOVE_FRACTION * runtime.maxMemory()
                || !wasFullAfterLastGc()) {
            return false;
        }
        // The last collection may have run while earlier input was still in memory, so confirm with a fresh one.
        System.gc();
        return wasFullAfterLastGc();
    }

    static String errorMessage() {
        return "the input does not fit in a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB; give Java more memory, as in JAVA_OPTS=-Xmx4g";
    }

    /**
     * Returns whether the heap was nearly full after the last garbage collection. It compares the surviving bytes of
     * all heap pools with the size of the old generation, the only pool that supports a usage threshold. The old
     * generation's own usage is not enough: it may stay just short of full while objects spill into the other pools.
     */
    private static boolean wasFullAfterLastGc() {
        long usedBytes = 0;
        long capacityBytes = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            MemoryUsage afterGc = pool.getCollectionUsage();
            if (pool.getType() == MemoryType.HEAP && afterGc != null) {
                usedBytes += afterGc.getUsed();
                capacityBytes += pool.isUsageThresholdSupported() ? afterGc.getMax() : 0;
            }
        }
        return capacityBytes > 0 && usedBytes > FULL_FRACTION * capacityBytes;
    }
}
