package biplane.core;

import biplane.model.BandwidthConstraints;
import biplane.model.LspPriority;
import biplane.model.PreemptionPolicy;
import biplane.model.ReservedBandwidth;
import biplane.proto.PriorityReservation;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The RSVP-TE reservations on one link, with admission control and the choice of demands to preempt. The LSPs that a
 * demand uses together form a generation, and their reservations add up. Only one generation carries the demand at a
 * time, so the link counts only the largest, as make-before-break requires (RFC 3209 §2.5).
 */
public final class LinkReservations {
    /** One LSP's reservation, as a node in the linked list of its demand's reservations on this link. */
    private record ChainedReservation(
            int generation,
            long bps,
            LspPriority priority,
            @Nullable ChainedReservation next) {}

    private final Int2ObjectMap<ChainedReservation> byDemand = new Int2ObjectOpenHashMap<>();
    private final ReservedBandwidth totals;

    private final double reservableFraction;
    private long capacityBps;

    LinkReservations(long capacityBps, double reservableFraction, BandwidthConstraints constraints) {
        this.capacityBps = capacityBps;
        this.reservableFraction = reservableFraction;
        totals = new ReservedBandwidth(
                ReservedBandwidth.reservableBps(capacityBps, reservableFraction), constraints.pools());
    }

    public long reservedBps() {
        return totals.totalBps();
    }

    /**
     * Returns the reserved bandwidth by class type and hold priority, for the TE LSA. The default class type and
     * priority are left out.
     */
    public List<PriorityReservation> reservedByPriority() {
        return totals.byClassAndPriority();
    }

    public long capacityBps() {
        return capacityBps;
    }

    public long reservableBps() {
        return totals.reservableBps();
    }

    /** Changes the link's capacity. Existing reservations stay, even if they no longer fit. */
    public void resize(long newCapacityBps) {
        capacityBps = newCapacityBps;
        totals.setReservable(ReservedBandwidth.reservableBps(capacityBps, reservableFraction));
    }

    /**
     * Returns the bandwidth that an LSP of the given priority could reserve by preempting all that it may. The result
     * is negative if the link has shrunk below its reservations.
     */
    public long unreservedBps(LspPriority priority) {
        return totals.unreservedBps(priority);
    }

    /** Makes a reservation if it fits without preemption, and returns whether it did. */
    public boolean admit(int demand, int generation, long bps, LspPriority priority) {
        if (bps == 0) {
            return true;
        }
        assert bps > 0 : "demand " + demand + " must not reserve " + bps + " bit/s";
        ChainedReservation before = byDemand.get(demand);
        var after = new ChainedReservation(generation, bps, priority, before);
        long extraBps = sharedBps(after) - sharedBps(before);
        assert extraBps >= 0 && extraBps <= bps
                : "sharing must charge demand " + demand + " between 0 and " + bps + " bit/s, not " + extraBps;
        if (extraBps > unreservedBps(priority.withoutPreemption())) {
            return false;
        }
        byDemand.put(demand, after);
        updateTotals(before, after);
        return true;
    }

    /**
     * Returns the demands whose reservations on this link must all be preempted for a refused reservation to fit, or an
     * empty set if preemption would not free enough.
     */
    public Set<Integer> demandsToPreempt(int demand, int generation, long bps, LspPriority priority) {
        ChainedReservation before = byDemand.get(demand);
        long extraBps = sharedBps(new ChainedReservation(generation, bps, priority, before)) - sharedBps(before);
        if (extraBps > unreservedBps(priority)) {
            return Set.of();
        }
        List<PreemptionPolicy.HeldReservation> reservations = new ArrayList<>();
        byDemand.forEach((owner, chain) ->
                reservations.add(new PreemptionPolicy.HeldReservation(owner, chain.priority(), sharedBps(chain))));
        return PreemptionPolicy.chooseVictims(totals, reservations, priority, extraBps).stream()
                .map(PreemptionPolicy.HeldReservation::owner)
                .collect(Collectors.toSet());
    }

    /** Releases a reservation that {@link #admit} made. */
    public void release(int demand, int generation, long bps) {
        if (bps == 0) {
            return;
        }
        ChainedReservation before = byDemand.remove(demand);
        ChainedReservation after = without(before, generation, bps);
        if (after != null) {
            byDemand.put(demand, after);
        }
        assert sharedBps(after) <= sharedBps(before) && sharedBps(before) - sharedBps(after) <= bps
                : "releasing " + bps + " bit/s must free at most that much: from " + before + " to " + after;
        updateTotals(before, after);
    }

    private void updateTotals(@Nullable ChainedReservation before, @Nullable ChainedReservation after) {
        if (before != null) {
            totals.add(before.priority(), -sharedBps(before));
        }
        if (after != null) {
            totals.add(after.priority(), sharedBps(after));
        }
        assert reservedBps() >= sharedBps(after)
                : "the link's total of " + reservedBps() + " bit/s must include " + after;
        assert byDemand.isEmpty() == (reservedBps() == 0)
                : "the link's total must be 0 exactly when no demand has a reservation: " + reservedBps()
                        + " bit/s for " + byDemand.size() + " demands";
    }

    private static @Nullable ChainedReservation without(@Nullable ChainedReservation chain, int generation, long bps) {
        if (chain == null) {
            throw new IllegalStateException("released a reservation that was never made");
        }
        return chain.generation() == generation && chain.bps() == bps
                ? chain.next()
                : new ChainedReservation(
                        chain.generation(), chain.bps(), chain.priority(), without(chain.next(), generation, bps));
    }

    private static long sharedBps(@Nullable ChainedReservation chain) {
        long maxBps = 0;
        for (ChainedReservation first = chain; first != null; first = first.next()) {
            long sum = 0;
            for (ChainedReservation reservation = first; reservation != null; reservation = reservation.next()) {
                sum += reservation.generation() == first.generation() ? reservation.bps() : 0;
            }
            maxBps = Math.max(maxBps, sum);
        }
        return maxBps;
    }
}
