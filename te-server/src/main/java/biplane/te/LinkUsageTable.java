package biplane.te;

import biplane.model.BandwidthConstraints;
import biplane.model.LspSpec;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.Collection;
import java.util.List;

/** The load and the reserved bandwidth that a set of demands puts on each link. */
final class LinkUsageTable {
    private final LinkLimits limits;
    private final List<BandwidthConstraints.ClassTypePool> pools;
    private final Int2LongOpenHashMap loadsBps = new Int2LongOpenHashMap();
    /** For each class-type pool, the bandwidth reserved on each link. */
    private final Int2LongOpenHashMap[] reservedBps;

    /** Totals the demands on links with no bandwidth constraints. */
    LinkUsageTable(LinkLimits limits, Collection<DelegatedDemand> demands) {
        this(limits, BandwidthConstraints.NONE, demands);
    }

    LinkUsageTable(LinkLimits limits, BandwidthConstraints bandwidthConstraints, Collection<DelegatedDemand> demands) {
        this.limits = limits;
        pools = bandwidthConstraints.pools();
        reservedBps = pools.stream().map(pool -> new Int2LongOpenHashMap()).toArray(Int2LongOpenHashMap[]::new);
        for (DelegatedDemand demand : demands) {
            for (LspSpec spec : demand.specs()) {
                long bps = demand.loadBps(spec);
                spec.path()
                        .forEachLink((link, share) -> add(
                                link,
                                demand.terms().getClassType(),
                                DelegatedDemand.shareOf(bps, share),
                                spec.reservedBps()));
            }
        }
    }

    void add(int link, int classType, long loadBps, long reservationBps) {
        loadsBps.addTo(link, loadBps);
        for (int pool = 0; pool < reservedBps.length; pool++) {
            if (pools.get(pool).covers(classType)) {
                reservedBps[pool].addTo(link, reservationBps);
            }
        }
    }

    long capacityBps(int link) {
        return limits.capacitiesBps().get(link);
    }

    long loadBps(int link) {
        return loadsBps.get(link);
    }

    /**
     * Returns the bandwidth that a class type can still reserve on a link. Each pool is limited to its bandwidth
     * constraint, or to its reservations in the {@code earlier} table if those were higher.
     */
    long unreservedBps(int link, int classType, LinkUsageTable earlier) {
        long minBps = Long.MAX_VALUE;
        for (int pool = 0; pool < reservedBps.length; pool++) {
            if (pools.get(pool).covers(classType)) {
                long limitBps = Math.max(
                        pools.get(pool).sizeBps(limits.reservableBps().get(link)), earlier.reservedBps[pool].get(link));
                minBps = Math.min(minBps, limitBps - reservedBps[pool].get(link));
            }
        }
        return minBps;
    }

    /** Returns the maximum link utilisation (MLU). */
    double peak() {
        return limits.capacitiesBps()
                .keySet()
                .intStream()
                .mapToDouble(link -> (double) loadBps(link) / capacityBps(link))
                .max()
                .orElse(0);
    }

    /** Returns whether a demand's reservations would fit beside those in this table. */
    boolean canReserve(DelegatedDemand demand, LinkUsageTable earlier) {
        return demand.reservationsBps().int2LongEntrySet().stream()
                .allMatch(link -> link.getLongValue()
                        <= unreservedBps(link.getIntKey(), demand.terms().getClassType(), earlier));
    }
}
