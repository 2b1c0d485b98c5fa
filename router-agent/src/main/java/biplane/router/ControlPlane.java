package biplane.router;

import biplane.core.ConfiguredLinkCost;
import biplane.edge.EdgeController;
import biplane.edge.cspf.BypassRouteSearch;
import biplane.edge.tunnel.HeadEndRouter;
import biplane.edge.tunnel.ProbeResult;
import biplane.edge.tunnel.TrafficSplit;
import biplane.model.LspPriority;
import biplane.model.Route;
import biplane.model.TrafficClassBits;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.CancellableContext;
import biplane.model.agent.CoalescingTimer;
import biplane.model.linkstate.TeDatabase;
import biplane.model.settings.Settings;
import biplane.proto.AdjacencyChange;
import biplane.proto.AgentNotice;
import biplane.proto.ConnectionGrant;
import biplane.proto.DemandAcceptance;
import biplane.proto.DemandOffer;
import biplane.proto.DemandTerms;
import biplane.proto.EdgeFeedback;
import biplane.proto.Packet;
import biplane.proto.PathError;
import biplane.proto.PathMeasurement;
import biplane.proto.ProbeDetail;
import biplane.proto.RouterMeters;
import biplane.proto.RouterState;
import biplane.proto.TeLsa;
import biplane.router.forwarding.ForwardingPlane;
import biplane.router.igp.IgpRoutes;
import biplane.router.link.Adjacency;
import biplane.router.link.PortTable;
import biplane.router.link.RouterPort;
import biplane.router.linkstate.LsaFlooding;
import biplane.router.linkstate.LsaOriginator;
import biplane.router.plugin.PluginAgentRunner;
import biplane.router.plugin.RouterAccess;
import biplane.router.probe.CongestionMarkForwarding;
import biplane.router.probe.ProbeForwarding;
import biplane.router.rsvp.LspListener;
import biplane.router.rsvp.RsvpSignalling;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A router's control plane for one boot. It creates the protocols (hellos, OSPF-TE flooding, RSVP-TE signalling,
 * probes, the session with the TE server) and the controllers, connects them to each other, and dispatches each control
 * packet to one of them.
 */
final class ControlPlane implements Adjacency.AdjacencyListener {
    /**
     * The edge controller starts to place demands once the TED is consistent and has not grown for this long, plus a
     * random jitter of up to as long again.
     */
    private static final long SETTLE_MICROS = 100 * Units.MILLISECOND;
    /** After this long the edge controller starts even if the TED has not settled. */
    private static final long SETTLE_LIMIT_MICROS = 2 * Units.SECOND;

    private final CancellableContext cancellableContext;
    private final PausableContext context;
    private final PausableContext edgeContext;
    private final ForwardingPlane forwardingPlane;
    private final TeDatabase database = new TeDatabase();
    private final List<Adjacency> adjacencies = new ArrayList<>();
    private final PortTable portTable;
    private final LsaFlooding flooding;
    private final LsaOriginator lsaOriginator;
    private final RsvpSignalling signalling;
    private final ProbeForwarding probeForwarding;
    private final CongestionMarkForwarding markForwarding;
    private final IgpControl igp;
    private final EdgeController edge;
    private final PccSession pccSession;
    private final List<PluginAgentRunner> agentRunners;
    private final IntArrayList acceptedDemands = new IntArrayList();
    private final CoalescingTimer acceptTimer;
    private RouterHealth health;
    private boolean topologyGrew;

    ControlPlane(AgentContext outer, RouterConfig config, ForwardingPlane forwardingPlane) {
        Settings settings = config.settings();
        cancellableContext = new CancellableContext(outer);
        context = new PausableContext(cancellableContext);
        edgeContext = new PausableContext(context);
        health = RouterHealth.healthy(config.ports().size());
        this.forwardingPlane = forwardingPlane;
        for (int port = 0; port < config.ports().size(); port++) {
            adjacencies.add(new Adjacency(context, config.id(), port, settings.routers(), this));
        }
        var linkCost = new ConfiguredLinkCost(
                context, settings.core(), config.configuredPlugins().linkCost());
        portTable = new PortTable(config.ports(), adjacencies, settings, linkCost);
        flooding = new LsaFlooding(context, config.id(), database, this::topologyChanged);
        lsaOriginator = new LsaOriginator(context, portTable, flooding, config);
        var adapter = new EdgeControllerAdapter();
        signalling = new RsvpSignalling(
                context,
                config.id(),
                settings,
                portTable,
                forwardingPlane,
                new BypassRouteSearch(database, config.id()),
                adapter);
        igp = new IgpControl(
                context, config, database, portTable, forwardingPlane, this::routesInstalled, this::segmentListProbed);
        markForwarding = new CongestionMarkForwarding(context, portTable, forwardingPlane, igp.probes);
        probeForwarding = new ProbeForwarding(
                context, portTable, forwardingPlane, settings.core().pathCost(), adapter);
        edge = new EdgeController(
                edgeContext,
                config.id(),
                settings,
                config.configuredPlugins(),
                linkCost,
                config.detailedProbes(),
                database,
                adapter,
                igp);
        pccSession = new PccSession(edgeContext, edge, flooding);
        var routerAccess = new RouterAccess(config.id(), portTable, database, edge, igp);
        agentRunners = config.configuredPlugins().agents().stream()
                .map(plugin -> new PluginAgentRunner(edgeContext, plugin, routerAccess))
                .toList();
        acceptTimer = new CoalescingTimer(context, this::sendAccepted);
    }

    void start(RouterHealth atBoot) {
        forwardingPlane.reportLoadTo((port, bps, elasticBps, lsps) ->
                portTable.controller(port).recordLoad(context.nowMicros(), bps, elasticBps, lsps));
        signalling.start();
        for (int port = 0; port < adjacencies.size(); port++) {
            adjacencies.get(port).start(atBoot.ports().get(port).carrier());
        }
        setHealth(atBoot);
        lsaOriginator.start();
        agentRunners.forEach(agentRunner -> edgeContext.runOrQueue(agentRunner::start));
        openEdgeWhenSettled(context.nowMicros() + SETTLE_LIMIT_MICROS);
    }

    void stop() {
        cancellableContext.cancel();
    }

    /**
     * Dispatches a control packet, or queues it while the control plane is frozen. A full queue drops any packet except
     * a host's offer of demands.
     */
    void receive(int port, Packet packet) {
        if (context.isRunning()) {
            dispatch(port, packet);
        } else if (packet.hasOffer()) {
            context.runOrQueue(() -> dispatch(port, packet));
        } else {
            context.runOrQueueUnlessFull(() -> dispatch(port, packet));
        }
    }

    /**
     * Applies a change in the injected faults. A frozen control plane applies the changes to its ports and its edge
     * controller only when it resumes.
     */
    void setHealth(RouterHealth next) {
        context.setRunning(!next.frozen());
        context.runOrQueue(() -> {
            RouterHealth before = health;
            health = next;
            for (int port = 0; port < adjacencies.size(); port++) {
                if (!next.ports().get(port).equals(before.ports().get(port))) {
                    applyPortHealth(port, before.ports().get(port), next.ports().get(port));
                }
            }
            if (next.overloaded() != before.overloaded()) {
                lsaOriginator.setOverloaded(next.overloaded());
            }
            edgeContext.setRunning(!next.edgeDown());
        });
    }

    private void applyPortHealth(int port, RouterHealth.PortHealth before, RouterHealth.PortHealth now) {
        if (now.carrier() != before.carrier()) {
            adjacencies.get(port).setCarrier(now.carrier());
        }
        RouterPort.OutgoingLink link = portTable.port(port).outgoingLink();
        if (link != null) {
            portTable.controller(port).setFault(now.controllerDown(), now.bias());
            if (!Objects.equals(now.metric(), before.metric())) {
                lsaOriginator.setMetric(port, now.metric());
            }
            if (now.capacityShare() != before.capacityShare()) {
                portTable.controller(port).reservations().resize(now.capacityBps(link));
                signalling.shedExcessReservations(port);
                lsaOriginator.adjacencyChanged();
            }
        }
    }

    private void dispatch(int port, Packet packet) {
        if (packet.hasHello()) {
            adjacencies.get(port).receive(packet.getHello());
            return;
        }
        if (port >= 0 && !adjacencies.get(port).acceptPacket(packet)) {
            return;
        }
        switch (packet.getBodyCase()) {
            case FLOOD -> flooding.receive(port, packet.getFlood());
            case BUNDLE -> signalling.receive(port, packet.getBundle());
            case PROBES -> probeForwarding.receiveProbes(port, packet.getProbes());
            case PROBE_REPLIES -> probeForwarding.receiveReplies(port, packet.getProbeReplies());
            case ROUTED_PROBES -> igp.probes.receive(packet.getRoutedProbes());
            case MARKS -> markForwarding.receive(port, packet.getMarks());
            case HOST_MARKS -> markForwarding.receive(port, packet.getHostMarks());
            case DIRECTIVE -> {
                if (edgeContext.isRunning()) {
                    pccSession.receive(packet.getDirective());
                }
            }
            case AGENT ->
                edgeContext.runOrQueueUnlessFull(
                        () -> agentRunners.forEach(agentRunner -> agentRunner.receive(port, packet.getAgent())));
            case OFFER -> edgeContext.runOrQueue(() -> requestOfferedDemands(packet.getOffer()));
            default ->
                throw new IllegalArgumentException("a router cannot handle a packet of type " + packet.getBodyCase());
        }
    }

    @Override
    public void adjacencyUp(int port) {
        Adjacency adjacency = adjacencies.get(port);
        long timeoutMicros = portTable.port(port).retransmitMicros();
        flooding.addNeighbor(port, timeoutMicros, adjacency::send);
        signalling.adjacencyUp(port, timeoutMicros);
        announceAdjacencyChange(port, true);
    }

    @Override
    public void adjacencyDown(int port) {
        flooding.removeNeighbor(port);
        signalling.adjacencyDown(port);
        announceAdjacencyChange(port, false);
    }

    List<TeLsa> advertisements() {
        return List.copyOf(database.advertisements());
    }

    @Override
    public void carrierLost() {
        lsaOriginator.adjacencyChanged();
    }

    void addTo(RouterMeters.Builder meters) {
        meters.setLsps(edge.lspCounts()).setFrozen(!context.isRunning());
        for (int port = 0; port < adjacencies.size(); port++) {
            if (adjacencies.get(port).isUp()) {
                meters.getPortsBuilder(port).setNeighbor(adjacencies.get(port).neighbor());
            }
        }
        portTable
                .sendingPorts()
                .forEach(port -> meters.getPortsBuilder(port)
                        .setReservedBps(
                                portTable.controller(port).reservations().reservedBps()));
    }

    void addTo(RouterState.Builder state) {
        signalling.addTo(state);
        state.addAllLsps(edge.lspStatistics()).addAllUnprotectedDemands(edge.unprotectedDemands());
    }

    private void announceAdjacencyChange(int port, boolean up) {
        igp.routes().ifPresent(routes -> routes.onAdjacencyChanged(port, up));
        agentRunners.forEach(agentRunner -> agentRunner.neighborChanged(port, up));
        lsaOriginator.adjacencyChanged();
        context.notifyObserver(AgentNotice.newBuilder()
                .setAdjacency(AdjacencyChange.newBuilder().setPort(port).setUp(up)));
    }

    private void requestOfferedDemands(DemandOffer offer) {
        for (int i = 0; i < offer.getDemandCount(); i++) {
            DemandTerms terms = i < offer.getTermsCount() ? offer.getTerms(i) : DemandTerms.getDefaultInstance();
            int trafficClassBits = i < offer.getTagsCount() ? offer.getTags(i) : TrafficClassBits.DEFAULT;
            edge.onBandwidthRequest(offer.getDemand(i), offer.getEgress(i), offer.getBps(i), terms, trafficClassBits);
        }
        offer.getCallsList().forEach(edge::onConnectionRequest);
        pccSession.demandsChanged();
    }

    private void routesInstalled() {
        edgeContext.runOrQueue(edge.policies()::onRoutesInstalled);
    }

    private void segmentListProbed(PathMeasurement copy, double share) {
        float bias = (float) health.edgeCostBias();
        if (edgeContext.isRunning()) {
            edge.policies()
                    .onProbeReply(
                            bias == 1
                                    ? copy
                                    : copy.toBuilder()
                                            .setCost(bias * copy.getCost())
                                            .setUtilization(bias * copy.getUtilization())
                                            .setPressure(bias * copy.getPressure())
                                            .build(),
                            share);
        }
    }

    private void topologyChanged(TeDatabase.TopologyChange change) {
        igp.routes().ifPresent(IgpRoutes::onDatabaseChanged);
        if (change != TeDatabase.TopologyChange.NONE) {
            signalling.scheduleBypassReview();
            edgeContext.runOrQueue(edge::onTopologyChanged);
        }
        if (change == TeDatabase.TopologyChange.GROWN) {
            topologyGrew = true;
            edgeContext.runOrQueue(edge::onLinkAdded);
        }
    }

    private void openEdgeWhenSettled(long deadlineMicros) {
        topologyGrew = false;
        context.schedule(SETTLE_MICROS + context.random().nextLong(SETTLE_MICROS), () -> {
            boolean settled = !topologyGrew && database.isConsistent();
            if (settled || context.nowMicros() >= deadlineMicros) {
                igp.routes().ifPresent(routes -> {
                    routes.onDatabaseSettled();
                    edgeContext.runOrQueue(edge.policies()::start);
                });
                edgeContext.runOrQueue(edge::start);
            } else {
                openEdgeWhenSettled(deadlineMicros);
            }
        });
    }

    private void sendAccepted() {
        context.send(
                RouterPort.HOST,
                Packet.newBuilder()
                        .setAccept(DemandAcceptance.newBuilder().addAllDemand(acceptedDemands))
                        .build());
        acceptedDemands.clear();
    }

    /**
     * Connects the edge controller to the rest of the router: it carries out the controller's requests, and passes LSP
     * events and probe replies back to it.
     */
    private final class EdgeControllerAdapter
            implements HeadEndRouter, LspListener, ProbeForwarding.ProbeReplyListener {
        @Override
        public void established(int label) {
            edgeContext.runOrQueue(() -> edge.onLspUp(label));
        }

        @Override
        public void unanswered(int label, int link) {
            edgeContext.runOrQueue(() -> edge.onSetupUnanswered(label, link));
        }

        @Override
        public void failed(int label, PathError error) {
            edgeContext.runOrQueue(() -> edge.onLspFailed(label, error));
        }

        @Override
        public void needsReroute(int label, PathError error) {
            edgeContext.runOrQueue(() -> edge.onLspDegraded(label, error));
        }

        @Override
        public void probed(int label, ProbeResult result) {
            if (edgeContext.isRunning()) {
                edge.onProbeReply(label, result.withBias(health.edgeCostBias()));
            }
        }

        @Override
        public int signalLsp(
                int demand,
                int generation,
                Route route,
                long reservedBps,
                LspPriority lspPriority,
                boolean replacesPreempted) {
            return signalling.originate(demand, generation, route, reservedBps, lspPriority, replacesPreempted);
        }

        @Override
        public long measuredBps(int demand) {
            return forwardingPlane.ftnTable().bpsOf(demand);
        }

        @Override
        public void grantConnections(ConnectionGrant grant) {
            context.send(
                    RouterPort.HOST,
                    Packet.newBuilder()
                            .setAccept(DemandAcceptance.newBuilder().addGrants(grant))
                            .build());
        }

        @Override
        public void sendPathRequest() {
            pccSession.requestPaths();
        }

        @Override
        public void tearDownLsp(int label) {
            signalling.tearDownOriginated(label);
        }

        @Override
        public void sendProbe(int label, int sequence, @Nullable ProbeDetail detail) {
            probeForwarding.originate(label, sequence, detail);
        }

        @Override
        public void sendFeedback(EdgeFeedback feedback) {
            context.send(
                    RouterPort.HOST, Packet.newBuilder().setFeedback(feedback).build());
        }

        @Override
        public void installSplit(int demand, int[] labels, TrafficSplit split) {
            forwardingPlane.ftnTable().install(demand, labels, split);
            igp.onTunnelChanged(demand, edge.shortcutTailOf(demand));
        }

        @Override
        public void discardTraffic(int demand, boolean unserved) {
            forwardingPlane.ftnTable().discard(demand, unserved);
            igp.onTunnelChanged(demand, edge.shortcutTailOf(demand));
        }

        @Override
        public void acceptDemand(int demand) {
            acceptedDemands.add(demand);
            acceptTimer.fireOnNextTick();
        }
    }
}
