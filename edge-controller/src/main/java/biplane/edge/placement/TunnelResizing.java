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

    /** Returns whether the tunnel already reserves what its pending resize asks for. */
    boolean isAtTarget(Tunnel tunnel) {
        return targetBpsOf(tunnel) == tunnel.pathSet().reservedBps();
    }

    /**
     * Returns the LSPs for the pending resize: on the tunnel's current routes if it fits there, and otherwise on
     * one route for the whole tunnel. Returns empty if neither has the bandwidth or the crankback limit is reached.
     *
     * @param keepRoutes whether the tunnel must stay on its routes unless one of them is suspect
     */
    Optional<List<LspSpec>> findResizedLsps(Tunnel tunnel, boolean keepRoutes) {
        if (tunnel.consecutiveCrankbacks() >= CrankbackSignalling.MAX_CRANKBACKS) {
            return Optional.empty();
        }
        long bps = targetBpsOf(tunnel);
        List<LspSpec> scaled = tunnel.lsps().stream()
                .filter(lsp -> lsp.baseShare() > 0)
                .map(lsp -> new LspSpec(lsp.route, (int) Math.round(lsp.baseShare() * HashSpace.SLOTS), 0))
                .toList();
        List<LspSpec> inPlace = LspSpec.withTotalReservation(scaled, bps, 0);
        boolean suspect = inPlace.stream().anyMatch(spec -> cspf.hasLessSuspectRoute(tunnel, spec.route()));
        if (!suspect && fitsInPlace(tunnel, inPlace)) {
            return Optional.of(inPlace);
        }
        return keepRoutes && !suspect
                ? Optional.empty()
                : cspf.shortestWithBandwidth(tunnel, bps, tunnel.lsps())
                        .map(route -> List.of(new LspSpec(route, HashSpace.SLOTS, bps)));
    }

    private long targetBpsOf(Tunnel tunnel) {
        return requireNonNull(targetBps.get(tunnel));
    }

    /**
     * Returns whether all the resized LSPs fit on their routes. LSPs of one tunnel may share a link, so each is debited
     * before the next is checked, and the debits are reversed at the end.
     */
    private boolean fitsInPlace(Tunnel tunnel, List<LspSpec> specs) {
        boolean fits = true;
        for (LspSpec spec : specs) {
            fits &= cspf.unreservedBps(tunnel, spec.route(), tunnel.lsps()) >= spec.reservedBps();
            cspf.debit(tunnel, spec.route(), spec.reservedBps());
        }
        specs.forEach(spec -> cspf.debit(tunnel, spec.route(), -spec.reservedBps()));
        return fits;
    }

    /** Signals the resized LSPs. The resize stays pending until they are up, or longer if its target has changed. */
    void signal(Tunnel tunnel, List<LspSpec> specs) {
        long bps = targetBpsOf(tunnel);
        Map<Route, Long> debits = new LinkedHashMap<>();
        tunnel.pathSet().reservedBpsByRoute().forEach((route, reservedBps) -> debits.put(route, -reservedBps));
        specs.forEach(spec -> debits.merge(spec.route(), spec.reservedBps(), Long::sum));
        debits.forEach((route, deltaBps) -> cspf.debit(tunnel, route, deltaBps));
        crankback.signal(tunnel, specs, debits, AgentCounter.RESIZES, () -> targetBps.remove(tunnel, bps));
    }
}
