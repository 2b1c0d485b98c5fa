package biplane.edge.placement;

import static java.util.Objects.requireNonNull;

import biplane.edge.cspf.HeadEndCspf;
import biplane.edge.tunnel.Tunnel;
import biplane.model.HashSpace;
import biplane.model.LspSpec;
import biplane.model.Route;
import biplane.model.agent.AgentCounter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Changes a tunnel's reservation to a new size by make-before-break, as soon as there is enough unreserved bandwidth.
 */
final class TunnelResizing {
    private final HeadEndCspf cspf;
    private final CrankbackSignalling crankback;
    private final Map<Tunnel, Long> targetBps = new LinkedHashMap<>();

    TunnelResizing(HeadEndCspf cspf, CrankbackSignalling crankback) {
        this.cspf = cspf;
        this.crankback = crankback;
    }

    void request(Tunnel tunnel, long bps) {
        targetBps.put(tunnel, bps);
    }

    void cancel(Tunnel tunnel) {
        targetBps.remove(tunnel);
    }

    boolean isPending(Tunnel tunnel) {
        return targetBps.containsKey(tunnel);
    }

    /**
     * Starts signalling the pending resize, on the tunnel's current routes if it fits there, and otherwise on one route
     * for the whole tunnel. Returns true if neither has the bandwidth or the crankback limit is reached, in which case
     * the LSPs stay as they are.
     */
    boolean resizeOrReportBlocked(Tunnel tunnel) {
        long bps = requireNonNull(targetBps.get(tunnel));
        if (bps == tunnel.reservedBps()) {
            cancel(tunnel);
            return false;
        }
        List<LspSpec> scaled = tunnel.lsps.stream()
                .filter(lsp -> lsp.baseShare > 0)
                .map(lsp -> new LspSpec(lsp.route, (int) Math.round(lsp.baseShare * HashSpace.SLOTS), 0))
                .toList();
        List<LspSpec> inPlace = LspSpec.withTotalReservation(scaled, bps, 0);
        Optional<List<LspSpec>> specs = tunnel.consecutiveCrankbacks >= CrankbackSignalling.MAX_CRANKBACKS
                ? Optional.empty()
                : fitsInPlace(tunnel, inPlace)
                        ? Optional.of(inPlace)
                        : cspf.shortestWithBandwidth(tunnel, bps, tunnel.lsps)
                                .map(route -> List.of(new LspSpec(route, HashSpace.SLOTS, bps)));
        specs.ifPresentOrElse(chosen -> signal(tunnel, chosen, bps), () -> tunnel.consecutiveCrankbacks = 0);
        return specs.isEmpty();
    }

    /**
     * Returns whether all the resized LSPs fit on their routes. LSPs of one tunnel may share a link, so each is debited
     * before the next is checked, and the debits are reversed at the end.
     */
    private boolean fitsInPlace(Tunnel tunnel, List<LspSpec> specs) {
        boolean fits = true;
        for (LspSpec spec : specs) {
            fits &= cspf.unreservedBps(tunnel, spec.route(), tunnel.lsps) >= spec.reservedBps();
            cspf.debit(tunnel, spec.route(), spec.reservedBps());
        }
        specs.forEach(spec -> cspf.debit(tunnel, spec.route(), -spec.reservedBps()));
        return fits;
    }

    private void signal(Tunnel tunnel, List<LspSpec> specs, long bps) {
        Map<Route, Long> debits = new LinkedHashMap<>();
        tunnel.reservedBpsByRoute().forEach((route, reservedBps) -> debits.put(route, -reservedBps));
        specs.forEach(spec -> debits.merge(spec.route(), spec.reservedBps(), Long::sum));
        debits.forEach((route, deltaBps) -> cspf.debit(tunnel, route, deltaBps));
        crankback.signal(tunnel, specs, debits, AgentCounter.RESIZES, () -> targetBps.remove(tunnel, bps));
    }
}
