package biplane.edge.placement;

import biplane.edge.cspf.HeadEndCspf;
import biplane.edge.tunnel.ConnectionRequest;
import biplane.edge.tunnel.HeadEndRouter;
import biplane.edge.tunnel.MakeBeforeBreak;
import biplane.edge.tunnel.Tunnel;
import biplane.model.Apportionment;
import biplane.model.LspSpec;
import biplane.model.Route;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.proto.ConnectionGrant;
import biplane.routing.DemandTermsCodec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Connection admission control for demands that consist of connections, whose LSPs reserve just what the connections
 * need. The source requests bandwidth for a number of connections, the LSPs are resized by make-before-break, and the
 * source is granted the number that it may have.
 */
final class ConnectionAdmission {

    /** The outcome of one admission pass over a tunnel of connections. */
    enum ConnectionAdmissionOutcome {
        DONE,
        /** The tunnel has no route, or is on degraded LSPs that cannot be replaced yet. */
        NEEDS_RETRY
    }

    private final AgentContext context;
    private final HeadEndRouter router;
    private final HeadEndCspf cspf;
    private final RouteSelection routeSelection;
    private final CrankbackSignalling crankback;
    private final PathRequests pathRequests;
    private final MakeBeforeBreak makeBeforeBreak;
    private final Consumer<Tunnel> schedulePlacement;

    ConnectionAdmission(
            AgentContext context,
            HeadEndRouter router,
            HeadEndCspf cspf,
            RouteSelection routeSelection,
            CrankbackSignalling crankback,
            PathRequests pathRequests,
            MakeBeforeBreak makeBeforeBreak,
            Consumer<Tunnel> schedulePlacement) {
        this.context = context;
        this.router = router;
        this.cspf = cspf;
        this.routeSelection = routeSelection;
        this.crankback = crankback;
        this.pathRequests = pathRequests;
        this.makeBeforeBreak = makeBeforeBreak;
        this.schedulePlacement = schedulePlacement;
    }

    /** Returns whether admitted connections have lost their LSP or its reservation. */
    static boolean hasLostService(Tunnel tunnel) {
        return tunnel.requestedBps() > 0
                && (tunnel.needsPlacement()
                        || (tunnel.isStrict() && tunnel.pathSet().reservedBps() < tunnel.requestedBps()));
    }

    /** Resizes the tunnel's LSPs towards its latest request, and grants the connections that they can carry. */
    ConnectionAdmissionOutcome admit(Tunnel tunnel) {
        ConnectionRequest request = tunnel.connectionRequest();
        boolean lostService = hasLostService(tunnel);
        if (!lostService && request.answered() && request.bps() == tunnel.requestedBps()) {
            pathRequests.complete(tunnel);
            return ConnectionAdmissionOutcome.DONE;
        }
        if (!lostService && request.bps() > tunnel.requestedBps()) {
            pathRequests.requestPath(tunnel);
            if (pathRequests.isWaiting(tunnel)) {
                return ConnectionAdmissionOutcome.DONE;
            }
        }
        Map<Route, Long> debits = debitResize(tunnel, request.bps());
        Map<Route, Long> reserved = tunnel.pathSet().reservedBpsByRoute();
        debits.forEach((route, bps) -> reserved.merge(route, bps, Long::sum));
        reserved.values().removeIf(bps -> bps == 0);
        long carriedBps = tunnel.isStrict() ? sum(reserved) : request.bps();
        long admittedBps = Math.min(request.bps(), tunnel.requestedBps());
        if (carriedBps < admittedBps && tunnel.pathSet().hasDegradedLsp()) {
            cspf.refund(tunnel, debits);
            grant(tunnel, request, admittedBps);
            return ConnectionAdmissionOutcome.NEEDS_RETRY;
        }
        List<LspSpec> specs = specsFor(tunnel, reserved, carriedBps);
        if (specs.isEmpty()) {
            makeBeforeBreak.tearDownAll(tunnel);
            router.discardTraffic(tunnel.demand, true);
        }
        if (specs.isEmpty() || (!lostService && debits.isEmpty() && carriedBps == tunnel.requestedBps())) {
            grant(tunnel, request, carriedBps);
            return specs.isEmpty() && carriedBps > 0
                    ? ConnectionAdmissionOutcome.NEEDS_RETRY
                    : ConnectionAdmissionOutcome.DONE;
        }
        crankback.signal(
                tunnel,
                specs,
                debits,
                lostService ? AgentCounter.REROUTES : AgentCounter.RESIZES,
                () -> grant(tunnel, request, carriedBps));
        return ConnectionAdmissionOutcome.DONE;
    }

    /**
     * Returns the change of reservation on each route that brings the total towards the wanted bandwidth, and debits
     * those changes.
     */
    private Map<Route, Long> debitResize(Tunnel tunnel, long wantedBps) {
        Map<Route, Long> current = tunnel.pathSet().reservedBpsByRoute();
        if (wantedBps > 0 && current.keySet().stream().anyMatch(route -> cspf.hasLessSuspectRoute(tunnel, route))) {
            // A resize signals every route again, which a silent hop on one of them would prevent.
            Optional<Map<Route, Long>> move = moveToOneRoute(tunnel, wantedBps);
            if (move.isPresent()) {
                return debitAll(tunnel, move.get());
            }
        }
        long moreBps = wantedBps - sum(current);
        if (moreBps < 0) {
            return debitAll(tunnel, shrinkage(current, -moreBps, tunnel.terms.getConnectionBps()));
        }
        Map<Route, Long> found =
                moreBps == 0 ? Map.of() : routeSelection.selectAndDebit(tunnel, moreBps, current.keySet());
        if (sum(found) == moreBps
                || current.size() < DemandTermsCodec.maxPaths(tunnel.terms)
                || tunnel.consecutiveCrankbacks() >= CrankbackSignalling.MAX_CRANKBACKS) {
            return found;
        }
        // The tunnel has its maximum number of LSPs, but a single wider route may fit all of it.
        cspf.refund(tunnel, found);
        return debitAll(tunnel, moveToOneRoute(tunnel, wantedBps).orElse(found));
    }

    /** Returns the change of reservation on each route that puts the wanted bandwidth on a single one, if any has enough. */
    private Optional<Map<Route, Long>> moveToOneRoute(Tunnel tunnel, long wantedBps) {
        return cspf.shortestWithBandwidth(tunnel, wantedBps, tunnel.lsps()).map(route -> {
            Map<Route, Long> changes = tunnel.pathSet().reservedBpsByRoute();
            changes.replaceAll((old, bps) -> -bps);
            changes.merge(route, wantedBps, Long::sum);
            return changes;
        });
    }

    /**
     * Returns the negative change of reservation on each route. The routes shrink in proportion, since a departing
     * connection is equally likely to be any of the connections.
     */
    private Map<Route, Long> shrinkage(Map<Route, Long> current, long lessBps, long unitBps) {
        long[] units = Apportionment.apportion(
                current.values().stream().mapToDouble(bps -> bps).toArray(),
                (sum(current) - lessBps) / unitBps,
                context.random().nextDouble());
        Map<Route, Long> changes = new LinkedHashMap<>();
        current.forEach((route, bps) -> changes.put(route, units[changes.size()] * unitBps - bps));
        return changes;
    }

    private Map<Route, Long> debitAll(Tunnel tunnel, Map<Route, Long> changes) {
        changes.forEach((route, bps) -> cspf.debit(tunnel, route, bps));
        return changes;
    }

    /**
     * Returns the LSPs to signal, or none if there is nothing to carry or no route. Connections with no reservation
     * take the shortest route, or the first reserved route if the tunnel may have no more LSPs.
     */
    private List<LspSpec> specsFor(Tunnel tunnel, Map<Route, Long> reserved, long carriedBps) {
        Map<Route, Long> carried = new LinkedHashMap<>(reserved);
        long overflowBps = carriedBps - sum(reserved);
        if (overflowBps > 0) {
            cspf.shortestRoute(tunnel)
                    .filter(route -> reserved.size() < DemandTermsCodec.maxPaths(tunnel.terms))
                    .or(() -> reserved.keySet().stream().findFirst())
                    .ifPresent(route -> carried.merge(route, overflowBps, Long::sum));
        }
        return carried.isEmpty()
                ? List.of()
                : LspSpec.fromReservations(carried).stream()
                        .map(spec -> new LspSpec(spec.route(), spec.slots(), reserved.getOrDefault(spec.route(), 0L)))
                        .toList();
    }

    private void grant(Tunnel tunnel, ConnectionRequest request, long bps) {
        boolean isLatest = request.equals(tunnel.connectionRequest());
        tunnel.grantConnections(request, bps);
        if (isLatest) {
            router.grantConnections(ConnectionGrant.newBuilder()
                    .setDemand(tunnel.demand)
                    .setSerial(request.serial())
                    .setConnections(bps / tunnel.terms.getConnectionBps())
                    .build());
            pathRequests.complete(tunnel);
        } else {
            schedulePlacement.accept(tunnel);
        }
    }

    private static long sum(Map<Route, Long> amounts) {
        return amounts.values().stream().mapToLong(bps -> bps).sum();
    }
}
