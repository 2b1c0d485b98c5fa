package biplane.model;

import biplane.proto.LspDescription;
import biplane.proto.TunnelDescription;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The specification of one LSP of a demand, as the TE server and a head end exchange it: its route or segment list, its share of the
 * traffic and its reservation.
 *
 * @param slots the LSP's share of the demand's traffic, in slots of the {@link HashSpace}
 */
public record LspSpec(TePath path, int slots, long reservedBps) {
    /** Returns the explicit route of an LSP that RSVP-TE signals. */
    public Route route() {
        return (Route) path;
    }

    public static List<LspSpec> fromLayout(TunnelDescription tunnel) {
        return tunnel.getLspsList().stream()
                .map(lsp -> new LspSpec(
                        lsp.getSegmentsCount() > 0
                                ? SegmentList.unresolved(new IntArrayList(lsp.getSegmentsList()))
                                : Route.of(lsp.getRouteList()),
                        lsp.getSlots(),
                        lsp.getReservedBps()))
                .toList();
    }

    /** Returns an LSP for each route, with the given reservation and a share of the traffic in proportion to it. */
    public static List<LspSpec> fromReservations(Map<? extends TePath, Long> bpsByRoute) {
        double[] weights = new double[bpsByRoute.size()];
        int index = 0;
        for (long bps : bpsByRoute.values()) {
            weights[index++] = (double) bps;
        }
        int[] slots = HashSpace.apportion(weights);
        List<LspSpec> specs = new ArrayList<>();
        bpsByRoute.forEach((route, bps) -> specs.add(new LspSpec(route, slots[specs.size()], bps)));
        return specs;
    }

    /**
     * Returns LSPs with about the same split whose reservations sum to exactly {@code totalBps}. Each reservation is a
     * multiple of the granularity, unless that is 0 or does not divide the total. A total of 0 returns the LSPs
     * unchanged.
     */
    public static List<LspSpec> withTotalReservation(List<LspSpec> specs, long totalBps, long granularityBps) {
        if (totalBps == 0) {
            return specs;
        }
        long unitBps = granularityBps > 0 && totalBps % granularityBps == 0 ? granularityBps : 1;
        boolean byReservation = specs.stream().allMatch(spec -> spec.slots == 0 || spec.reservedBps > 0);
        long[] units = Apportionment.apportion(
                specs.stream()
                        .mapToDouble(spec -> byReservation ? spec.reservedBps : spec.slots)
                        .toArray(),
                totalBps / unitBps,
                0.5);
        Map<TePath, Long> bpsByRoute = new LinkedHashMap<>();
        for (int i = 0; i < units.length; i++) {
            if (units[i] > 0) {
                bpsByRoute.merge(specs.get(i).path, units[i] * unitBps, Long::sum);
            }
        }
        return fromReservations(bpsByRoute);
    }

    /**
     * Returns the number of hash slots on each route that has any. Two lists of LSPs with equal results carry traffic
     * identically.
     */
    public static Map<TePath, Integer> slotsByRoute(List<LspSpec> specs) {
        return specs.stream()
                .filter(spec -> spec.slots() > 0)
                .collect(Collectors.toMap(LspSpec::path, LspSpec::slots, Integer::sum));
    }

    public LspDescription toLayout() {
        var description = LspDescription.newBuilder().setSlots(slots).setReservedBps(reservedBps);
        if (path instanceof SegmentList segments) {
            description.addAllSegments(segments.sids());
        } else {
            path.forEachLink((link, share) -> description.addRoute(link));
        }
        return description.build();
    }
}
