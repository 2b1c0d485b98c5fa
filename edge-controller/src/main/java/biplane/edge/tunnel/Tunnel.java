package biplane.edge.tunnel;

import biplane.edge.placement.ConnectionAdmission;
import biplane.model.HashSpace;
import biplane.model.LspPriority;
import biplane.model.LspSpec;
import biplane.model.Route;
import biplane.model.TrafficClassBits;
import biplane.proto.DemandTerms;
import biplane.routing.DemandTermsCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The TE tunnel (RFC 3209) of one demand at its head end: the demand's constraints, its LSPs, and the state of their
 * placement and balancing. The active and backup LSPs form the path set of Bagula (2002, §2.2.2).
 */
public final class Tunnel {
    public final int demand;
    public final int egress;
    public final DemandTerms terms;
    public final int trafficClassBits;
    /**
     * Whether the demand has any terms, so that its routes need the constrained search and not a plain shortest-path
     * search.
     */
    public final boolean hasConstraints;

    public final LspPriority priority;

    public final List<Lsp> lsps = new ArrayList<>(1);

    /**
     * The LSPs that have lost their reservations since the tunnel was last placed. The TED may still count those
     * reservations for a while.
     */
    public List<Lsp> lspsWithLostReservation = List.of();

    /** The source's latest request if the demand consists of connections, and otherwise null. */
    public ConnectionAdmission.@Nullable ConnectionRequest connectionRequest;

    /** Whether one of the tunnel's LSPs has been preempted and the tunnel has not been placed since. */
    public boolean preempted;

    /** Whether the tunnel is waiting to retry after a link refused its reservation. */
    public boolean backingOff;

    public long requestedBps;

    public @Nullable Lsp secondaryLsp;

    /**
     * Rises with each make-before-break. LSPs of different generations share their reservations on a common link, as in
     * RSVP's shared-explicit style.
     */
    public int generation;

    public MakeBeforeBreak.@Nullable PendingReroute pendingReroute;
    public boolean everPlaced;
    public boolean withdrawn;
    /** How many attempts in a row to place the tunnel have failed for lack of bandwidth. */
    public int consecutiveCrankbacks;
    /** Whether the balancer sets the split. Otherwise the tunnel is at its base split or is returning to it. */
    public boolean balancing;

    public int congestedRounds;
    /**
     * For how many rounds the head end has withheld a decrease from the elastic source while it looks for another path.
     */
    public int feedbackWithheldRounds;

    public Tunnel(int demand, int egress, DemandTerms terms, int trafficClassBits, LspPriority priority) {
        this.priority = priority;
        this.trafficClassBits = trafficClassBits;
        this.demand = demand;
        this.egress = egress;
        this.terms = terms;
        hasConstraints = !terms.equals(DemandTermsCodec.NONE);
    }

    /**
     * Returns whether the demand is elastic. An elastic tunnel reserves nothing, and the TE server does not control it.
     */
    public boolean isElastic() {
        return TrafficClassBits.isElastic(trafficClassBits);
    }

    public boolean isProbedSince(long micros) {
        boolean anyActive = false;
        for (Lsp lsp : lsps) {
            if (lsp.active && !lsp.statistics.isProbedSince(micros)) {
                return false;
            }
            anyActive |= lsp.active;
        }
        return anyActive;
    }

    public boolean isStrict() {
        return terms.getStrict() && !isElastic();
    }

    /** Returns whether the head end may move traffic off the LSPs that hold the tunnel's reservations. */
    public boolean isBalancingAllowed() {
        return !isStrict() && !terms.getPinned();
    }

    /** Returns whether any LSP is on a bypass tunnel or soft-preempted, and so is due to be replaced. */
    public boolean hasDegradedLsp() {
        return lsps.stream().anyMatch(lsp -> lsp.degraded);
    }

    /** Returns a new map of the bandwidth reserved on each route, leaving out degraded LSPs. */
    public Map<Route, Long> reservedBpsByRoute() {
        Map<Route, Long> byRoute = new LinkedHashMap<>();
        lsps.stream()
                .filter(lsp -> lsp.reservedBps > 0 && !lsp.degraded)
                .forEach(lsp -> byRoute.merge(lsp.route, lsp.reservedBps, Long::sum));
        return byRoute;
    }

    public long reservedBps() {
        return lsps.stream()
                .mapToLong(lsp -> lsp.degraded ? 0 : lsp.reservedBps)
                .sum();
    }

    public List<Lsp> activeLsps() {
        List<Lsp> active = new ArrayList<>(lsps.size());
        for (Lsp lsp : lsps) {
            if (lsp.active) {
                active.add(lsp);
            }
        }
        return active;
    }

    public Stream<Lsp> backupLsps() {
        return lsps.stream().filter(lsp -> lsp.up && !lsp.active);
    }

    /**
     * Returns the fraction of the demand that has no LSP in the base split, because its LSP failed, is degraded or was
     * never placed.
     */
    public double unplacedShare() {
        double unplaced = 1;
        for (Lsp lsp : lsps) {
            unplaced -= lsp.baseShare;
        }
        return unplaced * HashSpace.SLOTS < 0.5 ? 0 : unplaced;
    }

    /** Returns whether the tunnel needs new LSPs, for an unplaced share or to replace a degraded LSP. */
    public boolean needsPlacement() {
        return unplacedShare() > 0 || hasDegradedLsp();
    }

    /**
     * Returns the route, current hash slots and reservation of each LSP that is up, or an empty list if none of them is
     * active.
     */
    public List<LspSpec> lspSpecs() {
        List<Lsp> up = lsps.stream().filter(lsp -> lsp.up).toList();
        if (up.stream().noneMatch(lsp -> lsp.active)) {
            return List.of();
        }
        int[] slots = hashSlotsOf(up);
        return IntStream.range(0, slots.length)
                .mapToObj(i -> new LspSpec(up.get(i).route, slots[i], up.get(i).reservedBps))
                .toList();
    }

    static int[] hashSlotsOf(List<Lsp> lsps) {
        double[] shares = new double[lsps.size()];
        Arrays.setAll(shares, i -> lsps.get(i).share);
        return HashSpace.apportion(shares);
    }
}
