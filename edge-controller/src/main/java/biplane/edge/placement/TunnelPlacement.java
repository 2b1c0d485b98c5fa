package biplane.edge.placement;

import biplane.edge.cspf.HeadEndCspf;
import biplane.edge.cspf.TedView;
import biplane.edge.tunnel.DelegationState;
import biplane.edge.tunnel.HeadEndRouter;
import biplane.edge.tunnel.Lsp;
import biplane.edge.tunnel.MakeBeforeBreak;
import biplane.edge.tunnel.Tunnel;
import biplane.model.Apportionment;
import biplane.model.HashSpace;
import biplane.model.LspSpec;
import biplane.model.PathMetrics;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.model.agent.CoalescingTimer;
import biplane.model.settings.EdgeSettings;
import biplane.proto.DemandTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Decides when a head end signals new LSPs for each of its tunnels. It places whatever share of a demand has no LSP:
 * the whole demand at first, and later the share that a failure or a preemption displaces. It also starts resizing,
 * connection admission and local reoptimisation.
 */
public final class TunnelPlacement {
    /** A long migration must not keep a refused demand from bandwidth that is free, so a hold defers placement only this long. */
    private static final long MAX_DEFERRAL_MICROS = 3 * Units.SECOND;

    private final HeadEndRouter router;
    private final HeadEndCspf cspf;
    private final MakeBeforeBreak makeBeforeBreak;
    private final Runnable onChange;
    private final CoalescingTimer placementTimer;
    private final AgentContext context;
    private final PathRequests pathRequests;
    private final RouteSelection routeSelection;
    private final CrankbackSignalling crankback;
    private final TunnelResizing resizing;
    private final ConnectionAdmission connectionAdmission;
    private final StrictAdmissionLog admissionLog;
    private final Set<Tunnel> waiting = new LinkedHashSet<>();
    private final Set<Tunnel> unserved = new LinkedHashSet<>();

    /** The tunnels whose change of reservation waits until the TE server ends its hold. */
    private final Set<Tunnel> deferred = new LinkedHashSet<>();

    /** The tunnels that the TE server has moved to LSPs which reserve less than they carry. */
    private final Set<Tunnel> underReserved = new HashSet<>();

    private boolean started;
    private boolean heldByServer;
    private long deferUntilMicros;

    /**
     * Whether the TE server's plan overloads a link. Its LSPs then reserve less than they carry, so unreserved bandwidth is
     * no sign of spare capacity, and a resize that moved a tunnel would only undo the plan.
     */
    private boolean planIsOverloaded;

    public TunnelPlacement(
            AgentContext context,
            EdgeSettings settings,
            HeadEndRouter router,
            HeadEndCspf cspf,
            MakeBeforeBreak makeBeforeBreak,
            Runnable onChange) {
        this.context = context;
        this.router = router;
        this.cspf = cspf;
        this.makeBeforeBreak = makeBeforeBreak;
        this.onChange = onChange;
        placementTimer = new CoalescingTimer(context, this::placeWaiting);
        pathRequests = new PathRequests(context, settings, router, this::schedulePlacement);
        routeSelection = new RouteSelection(context, settings, cspf, pathRequests);
        crankback =
                new CrankbackSignalling(context, settings, cspf, makeBeforeBreak, this::schedulePlacement, onChange);
        resizing = new TunnelResizing(cspf, crankback);
        connectionAdmission = new ConnectionAdmission(
                context,
                router,
                cspf,
                routeSelection,
                crankback,
                pathRequests,
                makeBeforeBreak,
                this::schedulePlacement);
        admissionLog = new StrictAdmissionLog(context);
    }

    public PathRequests pathRequests() {
        return pathRequests;
    }

    public void setDelegation(DelegationState delegation) {
        if (delegation.held() && !heldByServer) {
            deferUntilMicros = context.nowMicros() + MAX_DEFERRAL_MICROS;
        }
        heldByServer = delegation.held();
        planIsOverloaded = delegation.hasPlan() && delegation.expectedPeak() > 1;

        if (!delegation.serverPresent()) {
            underReserved.clear();
        }
        pathRequests.setServerPresent(delegation.serverPresent());
        if (!isDeferring()) {
            deferred.forEach(this::schedulePlacement);
            deferred.clear();
        }
    }

    /**
     * Returns the rate for which a tunnel's reservation was sized. That is more than it reserves if the TE server has
     * scaled the reservations down to fit the links.
     */
    long sizedForBps(Tunnel tunnel) {
        long reservedBps = tunnel.pathSet().reservedBps();
        return isUnderReservedByPlan(tunnel) ? Math.max(reservedBps, tunnel.requestedBps()) : reservedBps;
    }

    private boolean isUnderReservedByPlan(Tunnel tunnel) {
        return !tunnel.isStrict() && (planIsOverloaded || underReserved.contains(tunnel));
    }

    /** Changes a tunnel's reservation to the given bandwidth as soon as possible. */
    public void resize(Tunnel tunnel, long bps) {
        resizing.request(tunnel, bps);
        schedulePlacement(tunnel);
    }

    /**
     * Notes that the TE server has moved the tunnel. The server has set its reservations, so a pending resize is
     * cancelled unless the tunnel is under strict admission.
     */
    void onMovedByServer(Tunnel tunnel) {
        // Each LSP's reservation is rounded down to a whole bit a second.
        if (tunnel.pathSet().reservedBps() + tunnel.lsps().size() < tunnel.requestedBps()) {
            underReserved.add(tunnel);
        } else {
            underReserved.remove(tunnel);
        }
        if (!tunnel.isStrict()) {
            resizing.cancel(tunnel);
        }
        if (tunnel.carriesConnections() || resizing.isPending(tunnel)) {
            schedulePlacement(tunnel);
        }
    }

    public void withdraw(Tunnel tunnel) {
        resizing.cancel(tunnel);
        underReserved.remove(tunnel);
        admissionLog.forget(tunnel);
        pathRequests.complete(tunnel);
        if (tunnel.isStrict()) {
            cspf.refund(tunnel, tunnel.pathSet().reservedBpsByRoute());
        }
    }

    /**
     * Returns the traffic that the tunnel wants beyond what it carries, or 0 if it could not use a path from the TE
     * server at present.
     */
    public long pendingRequestBps(Tunnel tunnel) {
        if (tunnel.isSignalling() || !(pathRequests.isWaiting(tunnel) || admissionLog.isRefused(tunnel))) {
            return 0;
        }
        return tunnel.carriesConnections()
                ? Math.max(0, tunnel.connectionRequest().bps() - tunnel.requestedBps())
                : tunnel.trafficBps();
    }

    public boolean isRefused(Tunnel tunnel) {
        return admissionLog.isRefused(tunnel);
    }

    /**
     * Refuses a tunnel under strict admission: tears down its LSPs, and discards its traffic until a retry finds enough
     * bandwidth.
     */
    void refuse(Tunnel tunnel) {
        if (!tunnel.lsps().isEmpty()) {
            makeBeforeBreak.tearDownAll(tunnel);
            onChange.run();
        }
        tunnel.recordRefusal();
        admissionLog.recordRefused(tunnel);
        leaveUnserved(tunnel);
    }

    private boolean isDeferring() {
        return heldByServer && context.nowMicros() < deferUntilMicros;
    }

    /** Starts placing tunnels, once the router has learnt the topology. */
    public void start() {
        started = true;
        placementTimer.fireOnNextTick();
    }

    /**
     * Queues a tunnel for the next placement pass, which places its unplaced share, admits its connections or resizes
     * it, as needed.
     */
    public void schedulePlacement(Tunnel tunnel) {
        waiting.add(tunnel);
        if (started) {
            placementTimer.fireOnNextTick();
        }
    }

    public void retryUnserved() {
        // The reservation that blocked a tunnel may have been released without any TE LSA showing it.
        if (unserved.stream().anyMatch(tunnel -> tunnel.isStrict() || resizing.isPending(tunnel))) {
            cspf.forgetBandwidthErrors();
        }
        unserved.forEach(this::schedulePlacement);
        unserved.clear();
    }

    /**
     * Moves a tunnel that has a single LSP to a shorter route, or to any route with enough bandwidth if the LSP has no
     * reservation. The links that are new to the tunnel must stay within the given utilisation.
     */
    public void reoptimize(Tunnel tunnel, double threshold) {
        if (tunnel.isSignalling()
                || tunnel.lsps().size() != 1
                || tunnel.pathSet().unplacedShare() > 0
                || tunnel.carriesConnections()
                || tunnel.terms.getPinned()) {
            return;
        }
        Lsp current = tunnel.lsps().get(0);
        TedView view = cspf.view();
        double mbps = Units.mbps(tunnel.trafficBps());
        cspf.shortestWithBandwidth(tunnel, tunnel.requestedBps(), tunnel.lsps())
                .filter(route -> (current.reservedBps == 0 && tunnel.requestedBps() > 0)
                        || PathMetrics.isShorter(
                                metricWithEgressPenalty(tunnel, route), metricWithEgressPenalty(tunnel, current.route)))
                .filter(route -> route.links()
                        .filter(link -> !current.route.crosses(link))
                        .allMatch(link -> view.utilization[link] + mbps / view.capacityMbps[link] <= threshold))
                .ifPresent(route ->
                        signal(tunnel, List.of(new LspSpec(route, HashSpace.SLOTS, tunnel.requestedBps())), Map.of()));
    }

    /** Returns whether one of the tunnel's LSPs exceeds a hop limit that is relative to the shortest route. */
    public boolean exceedsHopLimit(Tunnel tunnel) {
        return tunnel.terms.hasExtraHops() && cspf.exceedsHopLimit(tunnel);
    }

    /**
     * Moves the whole tunnel to one route within its hop limit, unless it is being signalled. The move may fail, so
     * the caller should check again later.
     */
    public void moveWithinHopLimit(Tunnel tunnel) {
        if (tunnel.isSignalling()) {
            return;
        }
        Optional<Route> reserved = tunnel.consecutiveCrankbacks() < CrankbackSignalling.MAX_CRANKBACKS
                ? cspf.shortestWithBandwidth(tunnel, tunnel.requestedBps(), tunnel.lsps())
                : Optional.empty();
        long reservedBps = reserved.isPresent() ? tunnel.requestedBps() : 0;
        if (reserved.isEmpty() && tunnel.isStrict()) {
            makeBeforeBreak.tearDownAll(tunnel);
            router.discardTraffic(tunnel.demand, true);
            schedulePlacement(tunnel);
        } else {
            reserved.or(() -> cspf.shortestRoute(tunnel))
                    .ifPresent(route ->
                            signal(tunnel, List.of(new LspSpec(route, HashSpace.SLOTS, reservedBps)), Map.of()));
        }
    }

    private void placeWaiting() {
        List<Tunnel> due = new ArrayList<>(waiting);
        waiting.clear();
        due.sort(Comparator.comparingInt(tunnel -> tunnel.priority.setupPriority()));
        for (Tunnel tunnel : due) {
            if (!tunnel.state().allowsPlacement()) {
                continue;
            }
            if (isDeferring() && canWait(tunnel)) {
                deferred.add(tunnel);
            } else if (tunnel.carriesConnections()) {
                admitConnections(tunnel);
            } else if (tunnel.needsPlacement()) {
                place(tunnel);
            } else if (resizing.isPending(tunnel)) {
                startResize(tunnel);
            }
        }
    }

    /** Signals a pending resize. If no route has the bandwidth, the LSPs stay as they are until the next retry. */
    private void startResize(Tunnel tunnel) {
        if (resizing.isAtTarget(tunnel)) {
            resizing.cancel(tunnel);
            return;
        }
        Optional<List<LspSpec>> resized = resizing.findResizedLsps(tunnel, isUnderReservedByPlan(tunnel));
        if (resized.isPresent()) {
            resizing.signal(tunnel, resized.get());
        } else {
            tunnel.resetCrankbacks();
            unserved.add(tunnel);
        }
    }

    /**
     * Returns whether a tunnel's placement can wait until the TE server ends its hold. It cannot if traffic is being
     * lost, or if its path request has been answered or has timed out.
     */
    private boolean canWait(Tunnel tunnel) {
        if (pathRequests.isAnswered(tunnel)) {
            return false;
        }
        return tunnel.carriesConnections()
                ? !ConnectionAdmission.hasLostService(tunnel)
                : admissionLog.isRefused(tunnel) || !tunnel.needsPlacement();
    }

    private void admitConnections(Tunnel tunnel) {
        long carriedBps = tunnel.requestedBps();
        if (connectionAdmission.admit(tunnel) == ConnectionAdmission.ConnectionAdmissionOutcome.NEEDS_RETRY) {
            unserved.add(tunnel);
        }
        if (tunnel.requestedBps() != carriedBps) {
            onChange.run();
        }
    }

    private void place(Tunnel tunnel) {
        if (!tunnel.wasEverPlaced()
                && tunnel.trafficBps() > 0
                && tunnel.requestedBps() > 0
                && !admissionLog.isRefused(tunnel)) {
            pathRequests.requestPath(tunnel);
            if (pathRequests.isWaiting(tunnel)) {
                return;
            }
        }
        Map<Route, LspSpec> base = baseSpecs(tunnel);
        double unplacedShare = tunnel.pathSet().unplacedShare() + removeSuspectRoutes(tunnel, base);
        if (unplacedShare == 0) {
            // The only degraded LSPs are ones that balancing added, so signalling the base split again removes them.
            signal(tunnel, List.copyOf(base.values()), Map.of());
            return;
        }
        long bps = Math.round(tunnel.requestedBps() * unplacedShare);
        Map<Route, Long> found = routeSelection.selectAndDebit(tunnel, bps, base.keySet());
        if (!found.isEmpty()) {
            signal(tunnel, withUnplacedShare(base, LspSpec.fromReservations(found)), found);
        } else if (!tunnel.isStrict()) {
            placeUnreserved(tunnel, base);
        } else if (tunnel.pathSet().hasDegradedLsp()) {
            tunnel.resetCrankbacks();
            leaveUnserved(tunnel);
        } else {
            refuse(tunnel);
        }
    }

    /** Removes the surviving LSPs that a silent hop would keep from being signalled again, and returns their share. A strict tunnel keeps them, because it would be refused whole if they fitted nowhere else. */
    private double removeSuspectRoutes(Tunnel tunnel, Map<Route, LspSpec> base) {
        List<LspSpec> suspect = base.values().stream()
                .filter(spec -> !tunnel.isStrict() && cspf.hasLessSuspectRoute(tunnel, spec.route()))
                .toList();
        base.values().removeAll(suspect);
        return (double) suspect.stream().mapToInt(LspSpec::slots).sum() / HashSpace.SLOTS;
    }

    private void placeUnreserved(Tunnel tunnel, Map<Route, LspSpec> base) {
        if (tunnel.wasPreempted()) {
            resizing.request(tunnel, tunnel.requestedBps());
        }
        cspf.shortestPrimary(tunnel)
                .ifPresentOrElse(
                        route -> signal(
                                tunnel,
                                withUnplacedShare(base, List.of(new LspSpec(route, HashSpace.SLOTS, 0))),
                                Map.of()),
                        () -> leaveUnserved(tunnel));
    }

    private void leaveUnserved(Tunnel tunnel) {
        unserved.add(tunnel);
        if (!tunnel.pathSet().hasActiveLsp()) {
            router.discardTraffic(tunnel.demand, true);
        }
        router.acceptDemand(tunnel.demand);
        pathRequests.complete(tunnel);
    }

    /**
     * Returns the surviving LSPs of the base split, with the unplaced share divided among the additional LSPs. LSPs on
     * the same route are merged.
     */
    private static List<LspSpec> withUnplacedShare(Map<Route, LspSpec> base, List<LspSpec> more) {
        int unplacedSlots = HashSpace.SLOTS;
        for (LspSpec spec : base.values()) {
            unplacedSlots -= spec.slots();
        }
        double[] weights = new double[more.size()];
        Arrays.setAll(weights, i -> more.get(i).slots());
        long[] slots = Apportionment.apportion(weights, unplacedSlots, 0.5);
        for (int i = 0; i < slots.length; i++) {
            LspSpec spec = more.get(i);
            base.merge(
                    spec.route(),
                    new LspSpec(spec.route(), (int) slots[i], spec.reservedBps()),
                    TunnelPlacement::merge);
        }
        return List.copyOf(base.values());
    }

    private static Map<Route, LspSpec> baseSpecs(Tunnel tunnel) {
        Map<Route, LspSpec> specs = new LinkedHashMap<>();
        int unplacedSlots = HashSpace.SLOTS;
        for (Lsp lsp : tunnel.lsps()) {
            int slots = Math.min(unplacedSlots, (int) Math.round(lsp.baseShare() * HashSpace.SLOTS));
            if (slots > 0) {
                specs.merge(lsp.route, new LspSpec(lsp.route, slots, lsp.reservedBps), TunnelPlacement::merge);
                unplacedSlots -= slots;
            }
        }
        return specs;
    }

    /** Returns a route's metric plus the penalty of the egress at which it ends. */
    private double metricWithEgressPenalty(Tunnel tunnel, Route route) {
        TedView view = cspf.view();
        int last = route.link(route.hopCount() - 1);
        return view.metricOf(route)
                + tunnel.terms.getOtherEgressesList().stream()
                        .filter(egress -> view.isUp(last) && egress.getRouter() == view.graph.head(last))
                        .mapToDouble(DemandTerms.Egress::getPenalty)
                        .sum();
    }

    private static LspSpec merge(LspSpec a, LspSpec b) {
        return new LspSpec(a.route(), a.slots() + b.slots(), a.reservedBps() + b.reservedBps());
    }

    private void signal(Tunnel tunnel, List<LspSpec> specs, Map<Route, Long> debits) {
        crankback.signal(tunnel, specs, debits, AgentCounter.REROUTES, () -> {
            if (!tunnel.carriesConnections()) {
                router.acceptDemand(tunnel.demand);
                admissionLog.recordAdmitted(tunnel);
                pathRequests.complete(tunnel);
            }
            if (tunnel.carriesConnections() || resizing.isPending(tunnel)) {
                schedulePlacement(tunnel);
            }
        });
    }
}
