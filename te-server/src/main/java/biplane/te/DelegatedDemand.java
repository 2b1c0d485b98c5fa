package biplane.te;

import biplane.model.HashSpace;
import biplane.model.LspSpec;
import biplane.model.TePath;
import biplane.proto.DemandTerms;
import biplane.proto.TunnelDescription;
import biplane.routing.DemandTermsCodec;
import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/**
 * A demand whose LSPs are delegated to the TE server, as its head end described it in a state report (PCRpt). A strict
 * demand carries only traffic for which it holds a reservation.
 *
 * @param specs the demand's LSPs; empty while it has none
 * @param requestedBps the bandwidth that the demand requests beyond what its LSPs carry
 * @param refused whether that request has already been refused, so that the head end is not waiting for a reply
 */
record DelegatedDemand(
        int demandId,
        int headEnd,
        int egress,
        long bps,
        DemandTerms terms,
        List<LspSpec> specs,
        long requestedBps,
        boolean refused) {
    DelegatedDemand(int demandId, int headEnd, int egress, long bps, DemandTerms terms, List<LspSpec> specs) {
        this(demandId, headEnd, egress, bps, terms, specs, 0, false);
    }

    static DelegatedDemand of(int headEnd, TunnelDescription tunnel) {
        return new DelegatedDemand(
                tunnel.getDemand(),
                headEnd,
                tunnel.getEgress(),
                tunnel.getBps(),
                tunnel.getTerms(),
                LspSpec.fromLayout(tunnel),
                tunnel.getAskedBps(),
                tunnel.getRefused());
    }

    DelegatedDemand withLsps(List<LspSpec> newSpecs) {
        return new DelegatedDemand(demandId, headEnd, egress, bps, terms, newSpecs, requestedBps, refused);
    }

    /** Returns this demand with a lower rate and the same split over its LSPs. */
    DelegatedDemand reducedTo(long reducedBps) {
        List<LspSpec> left = reducedBps == 0
                ? List.of()
                : LspSpec.withTotalReservation(specs, reservationBpsFor(reducedBps), terms.getConnectionBps());
        return new DelegatedDemand(demandId, headEnd, egress, reducedBps, terms, left);
    }

    /**
     * Returns this demand on the given LSPs, with the reservations that its head end would signal: in whole connections
     * and, for a strict demand, covering its whole reservation.
     */
    DelegatedDemand asSignalledOn(List<LspSpec> wanted) {
        long connectionBps = terms.getConnectionBps();
        if (isStrict()) {
            return withLsps(LspSpec.withTotalReservation(wanted, reservationBpsFor(bps), connectionBps));
        }
        return connectionBps == 0
                ? withLsps(wanted)
                : withLsps(wanted.stream()
                        .map(spec -> new LspSpec(
                                spec.path(), spec.slots(), spec.reservedBps() / connectionBps * connectionBps))
                        .toList());
    }

    /** Returns whether the demand follows the IGP or segments, so that its paths are segment lists and it reserves nothing. */
    boolean isRouted() {
        return DemandTermsCodec.isRouted(terms);
    }

    /** Returns whether the server may choose the demand's paths. */
    boolean isSteerable() {
        return !isRouted() || DemandTermsCodec.hasFreeSegments(terms);
    }

    /** Returns this tunnel with IGP traffic added to it, which changes no reservation. */
    DelegatedDemand withShortcutTraffic(long moreBps) {
        return new DelegatedDemand(
                demandId,
                headEnd,
                egress,
                bps + moreBps,
                terms.toBuilder().setReserveBps(reservationBpsFor(bps)).build(),
                specs,
                requestedBps,
                refused);
    }

    boolean isStrict() {
        return terms.getStrict();
    }

    /** Returns whether the demand sends nothing, and has LSPs only because it has a reservation of its own. */
    boolean isIdle() {
        return bps == 0 && terms.hasReserveBps() && !specs.isEmpty();
    }

    /** Returns the reservation that goes with a part of the demand's traffic. */
    long reservationBpsFor(long trafficBps) {
        if (isRouted()) {
            return 0;
        }
        if (!terms.hasReserveBps()) {
            return trafficBps;
        }
        return trafficBps >= bps
                ? terms.getReserveBps()
                : Math.round((double) terms.getReserveBps() * trafficBps / bps);
    }

    /** Returns LSPs that reserve the given rates of traffic, with their reservations changed to what goes with that traffic. */
    List<LspSpec> withReservationsFor(List<LspSpec> byTraffic) {
        return terms.hasReserveBps()
                ? LspSpec.withTotalReservation(
                        byTraffic,
                        reservationBpsFor(byTraffic.stream()
                                .mapToLong(LspSpec::reservedBps)
                                .sum()),
                        0)
                : byTraffic;
    }

    /** Returns the terms under which to plan the demand at a rate. An idle demand stays where it is, and one that is left out reserves nothing. */
    DemandTerms termsAt(long plannedBps) {
        if (plannedBps > 0 || !terms.hasReserveBps()) {
            return terms;
        }
        return (isIdle() ? terms.toBuilder().setPinned(true) : terms.toBuilder().clearReserveBps()).build();
    }

    boolean isAwaitingReply() {
        return requestedBps > 0 && !refused;
    }

    long reservedBps() {
        return specs.stream().mapToLong(LspSpec::reservedBps).sum();
    }

    /** Returns what the demand has reserved, less any excess from a time when it sent more. */
    long neededReservedBps() {
        return Math.min(reservedBps(), reservationBpsFor(bps));
    }

    long carriedBps() {
        return specs.isEmpty() ? 0 : bps;
    }

    /** Returns the rate that the demand would have if its request were granted in full. */
    long wantedBps() {
        return specs.isEmpty() ? Math.max(bps, requestedBps) : bps + requestedBps;
    }

    /**
     * Returns the traffic on one of the demand's LSPs. If a strict demand's reservations add up to its rate, the LSP's
     * reservation is used, as it is more exact than its share of the hash slots.
     */
    long loadBps(LspSpec spec) {
        return isStrict() && reservedBps() == bps ? spec.reservedBps() : HashSpace.bpsOfSlots(bps, spec.slots());
    }

    /** Returns whether the demand has exactly the target LSPs, ignoring backups that carry and reserve nothing. */
    boolean hasLsps(List<LspSpec> target) {
        return specs.containsAll(target)
                && specs.stream()
                        .allMatch(spec -> (spec.slots() == 0 && spec.reservedBps() == 0) || target.contains(spec));
    }

    /**
     * Returns whether the demand splits its traffic over routes as the target LSPs would, regardless of reservations.
     */
    boolean hasSameSplitAs(List<LspSpec> target) {
        return LspSpec.slotsByRoute(specs).equals(LspSpec.slotsByRoute(target));
    }

    /** Returns how much of the demand's traffic would change paths if it moved to the LSPs of {@code other}. */
    long movingBps(DelegatedDemand other) {
        return specs.isEmpty() ? 0 : HashSpace.bpsOfSlots(bps, movingSlots(other));
    }

    /** Returns how many hash slots take a different route in another state of this demand. */
    int movingSlots(DelegatedDemand other) {
        Map<TePath, Integer> after = LspSpec.slotsByRoute(other.specs);
        int staying = LspSpec.slotsByRoute(specs).entrySet().stream()
                .mapToInt(now -> Math.min(now.getValue(), after.getOrDefault(now.getKey(), 0)))
                .sum();
        return HashSpace.SLOTS - staying;
    }

    /** Returns the load that the demand offers to each link that it uses. */
    Int2LongMap loadsBps() {
        return byLink(this::loadBps);
    }

    Int2LongMap reservationsBps() {
        return byLink(LspSpec::reservedBps);
    }

    static long shareOf(long bps, double share) {
        return share == 1 ? bps : Math.round(share * (double) bps);
    }

    private Int2LongMap byLink(ToLongFunction<LspSpec> amount) {
        var sums = new Int2LongLinkedOpenHashMap(8);
        for (LspSpec spec : specs) {
            long each = amount.applyAsLong(spec);
            spec.path().forEachLink((link, share) -> sums.addTo(link, shareOf(each, share)));
        }
        return sums;
    }
}
