package biplane.model;

import biplane.model.BandwidthConstraints.ClassTypePool;
import biplane.proto.AdvertisedLink;
import biplane.proto.PriorityReservation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bandwidth reserved on one link, totalled by DS-TE class type and hold priority. It gives the unreserved bandwidth
 * that admission control and CSPF compare a request with (RFC 3630 §2.5.8, RFC 4124).
 */
public final class ReservedBandwidth {
    private static final int PRIORITY_LEVELS = LspPriority.LOWEST + 1;

    private final List<ClassTypePool> pools;
    private long reservableBps;
    private long totalBps;

    /**
     * Indexed by class type and then hold priority. Null for as long as every reservation has had the default class
     * type and priority.
     */
    private long @Nullable [] bpsByClassAndPriority;

    public ReservedBandwidth(long reservableBps, List<ClassTypePool> pools) {
        this.reservableBps = reservableBps;
        this.pools = pools;
    }

    /** Returns the maximum reservable bandwidth that a TE LSA advertises for a link. */
    public static long reservableBpsOf(AdvertisedLink link) {
        return link.hasReservableBps() ? link.getReservableBps() : link.getCapacityBps();
    }

    /** Returns the maximum reservable bandwidth of a link on which the given fraction of the capacity is reservable. */
    public static long reservableBps(long capacityBps, double fraction) {
        return fraction == 1 ? capacityBps : Math.round(fraction * (double) capacityBps);
    }

    /** Returns the reservations that a TE LSA advertises for a link. */
    public static ReservedBandwidth of(AdvertisedLink link, List<ClassTypePool> pools) {
        var reservedBandwidth = new ReservedBandwidth(reservableBpsOf(link), pools);
        long defaultPriorityBps = link.getReservedBps();
        for (int i = 0; i < link.getGradedCount(); i++) {
            PriorityReservation breakdown = link.getGraded(i);
            reservedBandwidth.add(
                    new LspPriority(LspPriority.LOWEST, breakdown.getHoldPriority(), breakdown.getClassType()),
                    breakdown.getBps());
            defaultPriorityBps -= breakdown.getBps();
        }
        reservedBandwidth.add(LspPriority.DEFAULT, defaultPriorityBps);
        return reservedBandwidth;
    }

    /**
     * Returns the amounts that a TE LSA lists beside the total (RFC 4124 §5.2): one for each class type and hold
     * priority in use, except the default pair.
     */
    public List<PriorityReservation> byClassAndPriority() {
        List<PriorityReservation> breakdown = new ArrayList<>(0);
        for (int index = 0; bpsByClassAndPriority != null && index < bpsByClassAndPriority.length; index++) {
            if (bpsByClassAndPriority[index] != 0 && index != indexOf(LspPriority.DEFAULT)) {
                breakdown.add(PriorityReservation.newBuilder()
                        .setClassType(index / PRIORITY_LEVELS)
                        .setHoldPriority(index % PRIORITY_LEVELS)
                        .setBps(bpsByClassAndPriority[index])
                        .build());
            }
        }
        return breakdown;
    }

    public List<ClassTypePool> pools() {
        return pools;
    }

    public long reservableBps() {
        return reservableBps;
    }

    public void setReservable(long newReservableBps) {
        reservableBps = newReservableBps;
    }

    public long totalBps() {
        return totalBps;
    }

    /** Adds a reservation, or releases one if {@code bps} is negative. */
    public void add(LspPriority lspPriority, long bps) {
        if (bpsByClassAndPriority == null && indexOf(lspPriority) != indexOf(LspPriority.DEFAULT)) {
            bpsByClassAndPriority = new long[LspPriority.CLASS_TYPES * PRIORITY_LEVELS];
            bpsByClassAndPriority[indexOf(LspPriority.DEFAULT)] = totalBps;
        }
        if (bpsByClassAndPriority != null) {
            bpsByClassAndPriority[indexOf(lspPriority)] += bps;
        }
        totalBps += bps;
    }

    /**
     * Returns the bandwidth that an LSP could reserve if it preempted everything that its setup priority allows. The
     * result is negative if the link is oversubscribed.
     */
    public long unreservedBps(LspPriority lspPriority) {
        long minBps = Long.MAX_VALUE;
        for (int i = 0; i < pools.size(); i++) {
            if (pools.get(i).covers(lspPriority.classType())) {
                minBps = Math.min(minBps, unreservedInPoolBps(pools.get(i), lspPriority.setupPriority()));
            }
        }
        return minBps;
    }

    /** Returns what is left of a pool after the reservations whose hold priority is the given one or higher. */
    public long unreservedInPoolBps(ClassTypePool pool, int priority) {
        long remainingBps = pool.sizeBps(reservableBps);
        if (bpsByClassAndPriority == null) {
            return remainingBps - (priority == LspPriority.LOWEST && pool.covers(0) ? totalBps : 0);
        }
        for (int type = pool.firstClassType(); type <= pool.lastClassType(); type++) {
            for (int hold = 0; hold <= priority; hold++) {
                remainingBps -= bpsByClassAndPriority[type * PRIORITY_LEVELS + hold];
            }
        }
        return remainingBps;
    }

    private static int indexOf(LspPriority lspPriority) {
        return lspPriority.classType() * PRIORITY_LEVELS + lspPriority.holdPriority();
    }
}
