package biplane.edge;

import biplane.core.ConfiguredLinkCost;
import biplane.edge.balance.Balancers;
import biplane.edge.balance.BalancingLoop;
import biplane.edge.balance.BandwidthController;
import biplane.edge.balance.LspProber;
import biplane.edge.balance.PrecomputedPathSets;
import biplane.edge.balance.SourceFeedback;
import biplane.edge.cspf.AlternateRouteSearch;
import biplane.edge.cspf.HeadEndCspf;
import biplane.edge.placement.AutoBandwidthAdjuster;
import biplane.edge.placement.LostLinkWatch;
import biplane.edge.placement.PathProtection;
import biplane.edge.placement.ServerUpdates;
import biplane.edge.placement.SetupTimeouts;
import biplane.edge.placement.TunnelPlacement;
import biplane.edge.policy.PolicyController;
import biplane.edge.policy.PolicyRouter;
import biplane.edge.tunnel.DelegationState;
import biplane.edge.tunnel.HeadEndRouter;
import biplane.edge.tunnel.Lsp;
import biplane.edge.tunnel.LspTable;
import biplane.edge.tunnel.MakeBeforeBreak;
import biplane.edge.tunnel.ProbeResult;
import biplane.edge.tunnel.Tunnel;
import biplane.model.LspPriority;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.model.agent.CoalescingTimer;
import biplane.model.linkstate.TeDatabase;
import biplane.model.plugin.ConfiguredPlugins;
import biplane.model.settings.FeedbackChannel;
import biplane.model.settings.PathSetAlgorithm;
import biplane.model.settings.Settings;
import biplane.proto.ConnectionCall;
import biplane.proto.DemandTerms;
import biplane.proto.LspCounts;
import biplane.proto.LspReading;
import biplane.proto.PathError;
import biplane.proto.TunnelDescription;
import biplane.routing.DemandTermsCodec;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The head-end function of one router: the edge controller of Bagula (2002), and the path computation client (PCC) of
 * the TE server. It owns a TE tunnel for each demand that enters the network at this router, and passes the router's
 * events to placement, path protection and balancing.
 */
public final class EdgeController {
    /**
     * Head ends reoptimise at random moments within this time, so that each sees the reservations that the others have
     * made.
     */
    private static final long REOPTIMIZE_SPREAD_MICROS = 5 * Units.SECOND;

    private final AgentContext context;
    private final Settings settings;
    private final HeadEndRouter router;
    private final NavigableMap<Integer, Tunnel> tunnels = new TreeMap<>();
    private final LspTable lspTable;
    private final HeadEndCspf cspf;
    private final MakeBeforeBreak makeBeforeBreak;
    private final TunnelPlacement placement;
    private final PathProtection pathProtection;
    private final ServerUpdates serverUpdates;
    private final SetupTimeouts setupTimeouts;
    private final LostLinkWatch lostLinkWatch;

    private final CoalescingTimer reoptimizeTimer;
    private final LspProber prober;
    private final BalancingLoop balancingLoop;

    private final PolicyController policies;

    private DelegationState delegation = DelegationState.NO_SERVER;

    private long revision;
    private boolean started;

    public EdgeController(
            AgentContext context,
            int self,
            Settings settings,
            ConfiguredPlugins configuredPlugins,
            ConfiguredLinkCost linkCost,
            boolean detailedProbes,
            TeDatabase database,
            HeadEndRouter router,
            PolicyRouter igp) {
        this.context = context;
        this.settings = settings;
        this.router = router;
        lspTable = new LspTable(context, router, settings.edge().hashing(), this::onLspSignalled);
        cspf = new HeadEndCspf(context, database, self, settings);
        makeBeforeBreak = new MakeBeforeBreak(context, lspTable);
        setupTimeouts = new SetupTimeouts(context, lspTable, cspf, this::onSetupTimedOut);
        lostLinkWatch = new LostLinkWatch(context, database, tunnels.values(), this::onLinkLost);
        placement = new TunnelPlacement(context, settings.edge(), router, cspf, makeBeforeBreak, () -> revision++);
        serverUpdates = new ServerUpdates(context, makeBeforeBreak, placement);
        pathProtection = new PathProtection(context, settings.protection(), lspTable, cspf);
        reoptimizeTimer = new CoalescingTimer(context, this::reoptimize);
        revision = context.nowMicros();
        policies =
                new PolicyController(context, self, settings, configuredPlugins, router, igp, cspf, () -> revision++);
        prober = new LspProber(context, settings, detailedProbes, router, tunnels.values());
        balancingLoop = new BalancingLoop(
                context,
                prober,
                tunnels.values(),
                Balancers.of(context, settings, configuredPlugins)
                        .map(asyncBalancer -> new BandwidthController(
                                context,
                                settings,
                                asyncBalancer,
                                lspTable,
                                new AlternateRouteSearch(cspf, settings, linkCost)))
                        .orElse(null),
                settings.edgePathSet() == PathSetAlgorithm.GENERATED
                        ? null
                        : new PrecomputedPathSets(context, self, settings, database, lspTable, cspf),
                settings.users().feedback() == FeedbackChannel.MARKS
                        ? null
                        : new SourceFeedback(context, settings, router));
    }

    /** Returns the controller of the demands that follow the IGP or segments, and so have no tunnel. */
    public PolicyController policies() {
        return policies;
    }

    /** Starts placing and probing tunnels. The router calls this once it has learnt the topology. */
    public void start() {
        started = true;
        placement.start();
        lostLinkWatch.scheduleReview();
        balancingLoop.start();
        new AutoBandwidthAdjuster(settings.autoBandwidth(), router, tunnels.values(), placement).start(context);
        context.schedulePeriodic(Units.SECOND, 0, () -> retryUnserved(false));
    }

    /**
     * Handles a source's request for a rate; a rate of 0 withdraws a demand that has no reservation of its own. A
     * changed rate resizes the reservations only if they follow it, admission is strict and auto-bandwidth is off.
     */
    public void onBandwidthRequest(int demand, int egress, long bps, DemandTerms terms, int trafficClassBits) {
        if (DemandTermsCodec.isRouted(terms)) {
            policies.onBandwidthRequest(demand, egress, bps, terms, trafficClassBits);
            return;
        }
        revision++;
        if (bps > 0 || terms.hasReserveBps()) {
            Tunnel tunnel = findOrCreateTunnel(demand, egress, terms, trafficClassBits);
            if (tunnel.isStrict()
                    && tunnel.requestedBps() > 0
                    && !tunnel.terms.hasReserveBps()
                    && !settings.autoBandwidth().enabled()) {
                placement.resize(tunnel, bps);
            }
            tunnel.requestBandwidth(bps);
            placement.schedulePlacement(tunnel);
            return;
        }
        Tunnel tunnel = tunnels.remove(demand);
        if (tunnel != null) {
            makeBeforeBreak.abandon(tunnel, PathError.getDefaultInstance());
            placement.withdraw(tunnel);
            setupTimeouts.withdraw(tunnel);
            router.discardTraffic(demand, false);
            tunnel.lsps().forEach(lspTable::tearDown);
            tunnel.withdraw();
            pathProtection.scheduleReview(tunnel);
        }
    }

    /**
     * Handles a source's request for bandwidth for a number of connections. A request for none withdraws the demand,
     * and gets no answer.
     */
    public void onConnectionRequest(ConnectionCall call) {
        if (DemandTermsCodec.isRouted(call.getTerms())) {
            policies.onConnectionRequest(call);
            return;
        }
        if (call.getConnections() == 0) {
            onBandwidthRequest(call.getDemand(), call.getEgress(), 0, call.getTerms(), call.getTag());
            return;
        }
        Tunnel tunnel = findOrCreateTunnel(call.getDemand(), call.getEgress(), call.getTerms(), call.getTag());
        tunnel.requestConnections(
                call.getSerial(), call.getConnections() * call.getTerms().getConnectionBps());
        placement.schedulePlacement(tunnel);
    }

    private Tunnel findOrCreateTunnel(int demand, int egress, DemandTerms terms, int trafficClassBits) {
        return tunnels.computeIfAbsent(demand, key -> {
            LspPriority lspPriority = DemandTermsCodec.lspPriority(terms);
            boolean preempts = settings.preemption().enabled();
            return new Tunnel(
                    demand, egress, terms, trafficClassBits, preempts ? lspPriority : lspPriority.withoutPreemption());
        });
    }

    /** Reacts to a new link in the TED: retries unserved tunnels at once, and schedules reoptimisation. */
    public void onLinkAdded() {
        if (started) {
            retryUnserved(true);
            setupTimeouts.onLinkAdded();
            reoptimizeTimer.fireWithin(Units.SECOND + context.random().nextLong(REOPTIMIZE_SPREAD_MICROS));
        }
    }

    /** Reacts to any change in the TED's links, by looking for LSPs that cross a lost one. */
    public void onTopologyChanged() {
        if (started) {
            lostLinkWatch.scheduleReview();
        }
    }

    /** Replaces an LSP that crosses a lost link, if no PathErr has reported it. Fast reroute may have repaired it, so it keeps its traffic meanwhile. */
    private void onLinkLost(Lsp lsp, PathError error) {
        if (!lspTable.contains(lsp) || lsp.isDegraded()) {
            return;
        }
        if (lsp.isActive()) {
            onLspDegraded(lsp.ingressLabel, error);
        } else {
            lspTable.tearDown(lsp);
            replaceLostLsp(lsp, error);
        }
    }

    private void onLspSignalled(Lsp lsp) {
        setupTimeouts.start(lsp);
    }

    /** Handles notice that an LSP's Path message is held up at a link, which becomes suspect if the setup times out. */
    public void onSetupUnanswered(int label, int link) {
        Lsp lsp = lspTable.find(label);
        if (lsp != null) {
            setupTimeouts.recordSilentLink(lsp, link);
        }
    }

    private void onSetupTimedOut(Lsp lsp) {
        if (lsp.tunnel.isSecondary(lsp)) {
            pathProtection.onSetupTimedOut(lsp.tunnel);
        }
        lspTable.tearDown(lsp);
        replaceLostLsp(
                lsp, PathError.newBuilder().setCause(PathError.Cause.NO_ANSWER).build());
    }

    /** Handles the Resv message that completes the setup of an LSP. */
    public void onLspUp(int label) {
        Lsp lsp = lspTable.find(label);
        if (lsp == null) {
            return;
        }
        lspTable.markUp(lsp);
        makeBeforeBreak.switchIfReady(lsp.tunnel);
        setupTimeouts.onLspUp(lsp);
        pathProtection.onLspUp(lsp);
    }

    /** Handles the PathErr of an LSP that could not be set up, has failed or has been preempted. */
    public void onLspFailed(int label, PathError error) {
        Lsp lsp = lspTable.find(label);
        if (lsp == null) {
            return;
        }
        lspTable.forget(lsp);
        cspf.recordError(error, lsp.tunnel.priority);
        replaceLostLsp(lsp, error);
    }

    private void replaceLostLsp(Lsp lsp, PathError error) {
        Tunnel tunnel = lsp.tunnel;
        pathProtection.scheduleReview(tunnel);
        if (tunnel.isSecondary(lsp)) {
            tunnel.dropSecondaryLsp(lsp);
        } else if (tunnel.lsps().contains(lsp)) {
            revision++;
            boolean carriedAll = tunnel.pathSet().activeLsps().equals(List.of(lsp));
            tunnel.loseLsp(lsp, error);
            if (carriedAll) {
                tunnel.pathSet().activeLsps().forEach(this::countTakeover);
            }
            if (lsp.isActive()) {
                lspTable.installSplit(tunnel);
            }
            placement.schedulePlacement(tunnel);
        } else if (tunnel.isPending(lsp)) {
            makeBeforeBreak.abandon(tunnel, error);
        }
    }

    /** Counts the switch to a secondary or backup LSP as a reroute, unless the same bundle of PathErrs removes that LSP too. */
    private void countTakeover(Lsp successor) {
        context.schedule(0, () -> {
            if (lspTable.contains(successor)) {
                context.count(AgentCounter.REROUTES);
            }
        });
    }

    /**
     * Handles notice that an LSP has been locally repaired onto a bypass tunnel, or soft-preempted. Its traffic stays
     * on it until a replacement is up.
     */
    public void onLspDegraded(int label, PathError error) {
        Lsp lsp = lspTable.find(label);
        if (lsp == null) {
            return;
        }
        Tunnel tunnel = lsp.tunnel;
        cspf.recordError(error, tunnel.priority);
        if (tunnel.isPending(lsp)) {
            makeBeforeBreak.abandon(tunnel, error);
        } else if (tunnel.lsps().contains(lsp)) {
            revision++;
            tunnel.degradeLsp(lsp, error);
            placement.schedulePlacement(tunnel);
        }
    }

    public void onProbeReply(int label, ProbeResult result) {
        Lsp lsp = lspTable.find(label);
        if (lsp != null) {
            prober.recordReply(lsp, result);
        }
    }

    /**
     * Applies the latest delegation state from the TE server. A new plan makes the current splits the base splits, to
     * which balancing returns.
     */
    public void setDelegation(DelegationState next) {
        balancingLoop.setDelegation(next);
        policies.setDelegation(next);
        if (next.hasPlan() && next.planNumber() != delegation.planNumber()) {
            for (Tunnel tunnel : tunnels.values()) {
                if (!tunnel.needsPlacement() && !tunnel.isElastic()) {
                    tunnel.adoptSplitAsBase();
                    pathProtection.scheduleReview(tunnel);
                }
            }
        }
        delegation = next;
        placement.setDelegation(next);
    }

    /**
     * Applies the TE server's update (PCUpd) to one demand, and runs {@code done} when the update has ended, whether or
     * not it succeeded. Returns an action that cancels the update.
     */
    public Runnable applyUpdate(TunnelDescription update, Runnable done) {
        Tunnel tunnel = tunnels.get(update.getDemand());
        if (tunnel == null) {
            if (policies.has(update.getDemand())) {
                policies.applyUpdate(update, done);
            } else {
                done.run();
            }
            return () -> {};
        }
        return serverUpdates.apply(tunnel, update, done);
    }

    /** Returns whether the TE server relies on the tunnels staying as they are. */
    public boolean isHeldByServer() {
        return delegation.held();
    }

    /** Returns whether any path request (PCReq) is waiting for the TE server's reply. */
    public boolean hasPendingPathRequest() {
        return placement.pathRequests().isAnyWaiting();
    }

    /**
     * Returns a number that changes whenever the demands or their LSPs change, except by balancing or by an update from
     * the TE server.
     */
    public long revision() {
        return revision;
    }

    /** Returns the inelastic tunnels and their LSPs, as a state report (PCRpt) describes them to the TE server. */
    public List<TunnelDescription> layouts() {
        return Stream.concat(
                        tunnels.values().stream()
                                .filter(tunnel -> !tunnel.isElastic())
                                .map(this::describe),
                        policies.layouts())
                .toList();
    }

    public Optional<TunnelDescription> layout(int demand) {
        return Optional.ofNullable(tunnels.get(demand)).map(this::describe).or(() -> policies.layout(demand));
    }

    /** Returns the tail end of a demand's tunnel, if IGP traffic may enter it. */
    public OptionalInt shortcutTailOf(int demand) {
        Tunnel tunnel = tunnels.get(demand);
        return tunnel != null && tunnel.terms.getShortcut() ? OptionalInt.of(tunnel.egress) : OptionalInt.empty();
    }

    /**
     * Returns the LSP statistics base, with an entry for every LSP that this head end has signalled and still knows.
     */
    public List<LspReading> lspStatistics() {
        return lspTable.readings(prober.agedOutBeforeMicros());
    }

    /** Returns the demands for which path protection can find no secondary LSP. */
    public List<Integer> unprotectedDemands() {
        return pathProtection.unprotectedDemands();
    }

    public LspCounts lspCounts() {
        return lspTable.counts();
    }

    private TunnelDescription describe(Tunnel tunnel) {
        var description = TunnelDescription.newBuilder()
                .setDemand(tunnel.demand)
                .setEgress(tunnel.egress)
                .setBps(tunnel.trafficBps())
                .setAskedBps(placement.pendingRequestBps(tunnel))
                .setRefused(placement.isRefused(tunnel));
        if (tunnel.hasConstraints) {
            description.setTerms(tunnel.terms);
        }
        tunnel.pathSet().lspSpecs().forEach(spec -> description.addLsps(spec.toLayout()));
        return description.build();
    }

    private void retryUnserved(boolean linkAdded) {
        cspf.expireLinkErrors(linkAdded);
        if (cspf.suspects().expire(context.nowMicros())) {
            reoptimizeTimer.fireWithin(context.random().nextLong(Units.SECOND));
        }
        placement.retryUnserved();
        pathProtection.retryUnprotected();
    }

    /**
     * Moves the tunnels that exceed their hop limit and, if there is no TE server, those that have a better route. A
     * server takes over optimisation, but the head end always enforces constraints.
     */
    private void reoptimize() {
        boolean unsettled = false;
        for (Tunnel tunnel : tunnels.values()) {
            if (delegation.held()) {
                unsettled |= tunnel.terms.hasExtraHops();
            } else if (placement.exceedsHopLimit(tunnel)) {
                placement.moveWithinHopLimit(tunnel);
                unsettled = true;
            }
        }
        if (unsettled) {
            reoptimizeTimer.fireWithin(Units.SECOND);
        }
        if (!delegation.serverPresent()) {
            tunnels.values()
                    .forEach(tunnel ->
                            placement.reoptimize(tunnel, settings.edge().threshold()));
        }
    }
}
