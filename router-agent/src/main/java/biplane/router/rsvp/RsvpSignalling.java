package biplane.router.rsvp;

import static java.util.Objects.requireNonNull;

import biplane.edge.cspf.BypassRouteSearch;
import biplane.model.LspPriority;
import biplane.model.Route;
import biplane.model.agent.AgentContext;
import biplane.model.settings.Protection;
import biplane.model.settings.Settings;
import biplane.proto.PathError;
import biplane.proto.PathMessage;
import biplane.proto.PathTear;
import biplane.proto.Resv;
import biplane.proto.RouterState;
import biplane.proto.RsvpBundle;
import biplane.proto.RsvpMessage;
import biplane.proto.RsvpStateReading;
import biplane.router.forwarding.ForwardingPlane;
import biplane.router.forwarding.LabelEntry;
import biplane.router.forwarding.LabelTable;
import biplane.router.frr.LocalRepair;
import biplane.router.link.PortTable;
import biplane.router.link.RouterPort;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * RSVP-TE signalling at one router: it sets up LSPs along explicit routes and tears them down (RFC 3209 §4). A Path
 * message travels to the egress and, unlike in the RFC, reserves bandwidth at each hop on the way. A Resv message
 * returns and binds the labels. A PathTear, or a PathErr that is not a mere notification, removes the LSP's state at
 * each router that it passes.
 */
public final class RsvpSignalling {
    /**
     * An LSP's id is its head end's index followed by a serial number of this many bits. The serial number starts from
     * the time of boot, so an id is not reused after a restart.
     */
    private static final int SERIAL_BITS = 44;

    private final AgentContext context;
    private final PortTable portTable;
    private final LabelTable labels;
    private final LspListener headEnd;
    private final SoftStateRefresh softState;
    private final LinkAdmissionControl admission;
    private final @Nullable LocalRepair localRepair;
    private final @Nullable ReliableChannel[] channels;
    private final Long2ObjectMap<RsvpState> stateByLsp = new Long2ObjectLinkedOpenHashMap<>();
    private final Int2ObjectMap<RsvpState> originatedByLabel = new Int2ObjectOpenHashMap<>();
    private long nextLspId;
    private long changedMicros;

    public RsvpSignalling(
            AgentContext context,
            int self,
            Settings settings,
            PortTable portTable,
            ForwardingPlane forwardingPlane,
            BypassRouteSearch bypassSearch,
            LspListener headEnd) {
        this.context = context;
        this.portTable = portTable;
        this.headEnd = headEnd;
        labels = forwardingPlane.labels();
        admission = new LinkAdmissionControl(context, settings.preemption(), portTable, this);
        softState = new SoftStateRefresh(context, settings.routers(), this);
        localRepair = settings.protection() == Protection.FACILITY
                ? new LocalRepair(context, settings.routers(), portTable, forwardingPlane, bypassSearch, this)
                : null;
        channels = new ReliableChannel[portTable.size()];
        nextLspId = ((long) self << SERIAL_BITS) + context.nowMicros();
    }

    public void start() {
        softState.start();
    }

    public void adjacencyUp(int port, long retransmitMicros) {
        assert channels[port] == null : "the last adjacency on port " + port + " must go down before another comes up";
        channels[port] = new ReliableChannel(
                context,
                retransmitMicros,
                portTable.adjacency(port)::send,
                message -> receive(port, message),
                () -> List.copyOf(stateByLsp.values()).forEach(lsp -> reportIfUnanswered(lsp, port)));
    }

    /** Tells the head end of an LSP that is being set up through a port that the neighbour there does not answer. */
    private void reportIfUnanswered(RsvpState lsp, int port) {
        if (hasState(lsp) && lsp.leavesBy(port) && !lsp.isBound()) {
            sendErrorToHeadEnd(lsp, errorOnOutgoingLink(lsp, PathError.Cause.NO_ANSWER));
        }
    }

    /**
     * Removes the LSPs that crossed a lost adjacency, unless fast reroute can save them. The routers at both ends do
     * this, each for its own side of the LSP.
     */
    public void adjacencyDown(int port) {
        requireNonNull(channels[port]).close();
        channels[port] = null;
        List<RsvpState> withoutPreviousHop = new ArrayList<>();
        for (RsvpState lsp : List.copyOf(stateByLsp.values())) {
            if (!hasState(lsp)) {
                continue;
            }
            if (lsp.leavesBy(port) && (localRepair == null || !localRepair.switchToBypass(lsp))) {
                removeBrokenLsp(lsp, PathError.Cause.LINK_DOWN, true);
            } else if (lsp.arrivesBy(port) && localRepair != null && !lsp.isBypass() && lsp.isBound()) {
                withoutPreviousHop.add(lsp);
            } else if (lsp.arrivesBy(port)) {
                tearDown(lsp);
            }
        }
        if (localRepair != null) {
            localRepair.awaitMerge(withoutPreviousHop);
        }
    }

    /**
     * Schedules a review of the bypass tunnels, if fast reroute is on, because the LSPs or the topology have changed.
     */
    public void scheduleBypassReview() {
        if (localRepair != null) {
            localRepair.bypasses().scheduleReview();
        }
    }

    /** Removes LSPs from a link that has lost capacity until the remaining reservations fit. */
    public void shedExcessReservations(int port) {
        admission.shedExcessReservations(port);
    }

    public void receive(int port, RsvpBundle bundle) {
        requireNonNull(channels[port]).receive(bundle);
    }

    /**
     * Starts to signal an LSP from this router, and returns its ingress label. The {@link LspListener} hears the
     * outcome later.
     */
    public int originate(
            int demand, int generation, Route route, long bps, LspPriority lspPriority, boolean replacesPreempted) {
        long lspId = nextLspId++;
        PathError refusal = processPath(
                lspId,
                RouterPort.HOST,
                LinkAdmissionControl.withPriority(pathMessageFor(route), lspPriority)
                        .setDisplaced(replacesPreempted)
                        .setDemand(demand)
                        .setGeneration(generation)
                        .setBps(bps)
                        .build());
        if (refusal == null) {
            RsvpState lsp = stateByLsp.get(lspId);
            originatedByLabel.put(lsp.entry().label(), lsp);
            return lsp.entry().label();
        }
        // The edge controller needs a label to match the refusal to its LSP. Release the label at once, as for any
        // failed LSP.
        LabelEntry unused = labels.allocate(RouterPort.HOST, 0, RouterPort.HOST, false);
        labels.release(unused);
        context.schedule(0, () -> headEnd.failed(unused.label(), refusal));
        return unused.label();
    }

    /** Tears down the LSP that begins at this router with the given ingress label, if it still exists. */
    public void tearDownOriginated(int label) {
        RsvpState lsp = originatedByLabel.get(label);
        if (lsp != null) {
            tearDown(lsp);
        }
    }

    public void addTo(RouterState.Builder state) {
        boolean idle = Arrays.stream(channels).allMatch(channel -> channel == null || channel.isIdle());
        for (RsvpState lsp : stateByLsp.values()) {

            state.addHops(RsvpStateReading.newBuilder()
                    .setLsp(lsp.lspId())
                    .setLabel(lsp.entry().label())
                    .setDemand(lsp.demand())
                    .setGeneration(lsp.generation())
                    .setBypass(lsp.isBypass())
                    .setInPort(lsp.inPort())
                    .setOutPort(lsp.outPort())
                    .setReservedBps(lsp.reservedBps()));
        }
        state.setSignalledMicros(
                idle && (localRepair == null || !localRepair.isAwaitingMerge()) ? changedMicros : context.nowMicros());
        if (localRepair != null) {
            localRepair.bypasses().addTo(state);
        }
    }

    /** Starts to signal a bypass tunnel from this router and returns its state, or null if its first link is down. */
    public @Nullable RsvpState originateBypass(Route route) {
        long lspId = nextLspId++;
        return processPath(
                                lspId,
                                RouterPort.HOST,
                                pathMessageFor(route).setBypass(true).build())
                        == null
                ? stateByLsp.get(lspId)
                : null;
    }

    public Collection<RsvpState> states() {
        return stateByLsp.values();
    }

    public @Nullable RsvpState findState(long lspId) {
        return stateByLsp.get(lspId);
    }

    private void receive(int port, RsvpMessage message) {
        // The state may be null: any message except Path may have crossed another that removed the LSP here.
        RsvpState lsp = stateByLsp.get(message.getLsp());
        switch (message.getKindCase()) {
            case PATH -> {
                PathError refusal = processPath(message.getLsp(), port, message.getPath());
                if (refusal != null) {
                    send(port, RsvpMessage.newBuilder().setLsp(message.getLsp()).setPathError(refusal));
                }
            }
            case RESV -> {
                if (lsp != null && lsp.leavesBy(port)) {
                    processResv(lsp, message.getResv());
                }
            }
            case PATH_ERROR -> {
                if (lsp != null && lsp.leavesBy(port)) {
                    processPathError(lsp, message.getPathError());
                }
            }
            case PATH_TEAR -> {
                if (lsp != null && lsp.arrivesBy(port)) {
                    lsp.losePreviousHop();
                    if (lsp.isCutOffUpstream()) {
                        tearDown(lsp);
                    }
                }
            }
            case TUNNELLED -> {
                if (lsp != null && localRepair != null) {
                    localRepair.receive(lsp, port, message.getTunnelled());
                }
            }
            case REFRESH -> softState.receive(port, message.getRefresh());
            case KIND_NOT_SET -> throw new IllegalArgumentException("an RSVP message has no body");
        }
    }

    /**
     * Handles a Path message: admits the LSP, creates its state and sends Path downstream, or answers with Resv at the
     * egress. Returns null on success, and otherwise the error that refuses the LSP.
     */
    private @Nullable PathError processPath(long lspId, int inPort, PathMessage path) {
        if (path.getRouteCount() == 0) {
            if (stateByLsp.containsKey(lspId)) {
                return errorOnOutgoingLink(stateByLsp.get(lspId), PathError.Cause.LOOP);
            }
            processResv(createState(lspId, inPort, RouterPort.HOST, path), Resv.getDefaultInstance());
            return null;
        }
        int link = path.getRoute(0);
        OptionalInt outPort = portTable.livePortOf(link);
        if (stateByLsp.containsKey(lspId) || outPort.isEmpty()) {
            return error(outPort.isEmpty() ? PathError.Cause.LINK_DOWN : PathError.Cause.LOOP, link);
        }
        if (!admission.admit(outPort.getAsInt(), path)) {
            return admission.bandwidthError(
                    PathError.Cause.NO_BANDWIDTH, outPort.getAsInt(), LinkAdmissionControl.lspPriorityOf(path));
        }
        RsvpState lsp = createState(lspId, inPort, outPort.getAsInt(), path);
        var onward = path.toBuilder().setPreviousLabel(lsp.entry().label()).clearRoute();
        for (int i = 1; i < path.getRouteCount(); i++) {
            onward.addRoute(path.getRoute(i));
        }
        sendDownstream(lsp, RsvpMessage.newBuilder().setPath(onward));
        if (requireNonNull(channels[lsp.outPort()]).isNeighborSilent()) {
            // Defer this: if the LSP begins here, its head end does not know its label yet.
            context.schedule(0, () -> reportIfUnanswered(lsp, lsp.outPort()));
        }
        return null;
    }

    private RsvpState createState(long lspId, int inPort, int outPort, PathMessage path) {
        assert !stateByLsp.containsKey(lspId) : "LSP " + lspId + " must pass a router only once";
        LabelEntry entry = labels.allocate(inPort, path.getPreviousLabel(), outPort, path.getBypass());
        var lsp = new RsvpState(lspId, path, entry, context.nowMicros());
        stateByLsp.put(lspId, lsp);
        changedMicros = context.nowMicros();
        return lsp;
    }

    private void processResv(RsvpState lsp, Resv fromNext) {
        labels.bind(lsp.entry(), fromNext.getLabel());
        if (fromNext.hasNextRouter()) {
            lsp.recordNextNextHop(fromNext.getNextRouter(), fromNext.getNextLabel());
        }
        scheduleBypassReview();
        if (lsp.inPort() != RouterPort.HOST) {
            var resv = Resv.newBuilder().setLabel(lsp.entry().label());
            if (localRepair != null && lsp.outPort() != RouterPort.HOST) {
                resv.setNextRouter(portTable.adjacency(lsp.outPort()).neighbor())
                        .setNextLabel(fromNext.getLabel());
            }
            sendUpstream(lsp, RsvpMessage.newBuilder().setResv(resv));
        } else if (!lsp.isBypass()) {
            headEnd.established(lsp.entry().label());
        }
    }

    /** Removes an LSP that is broken on one side of this router, and tells the other side by PathErr or PathTear. */
    public void removeBrokenLsp(RsvpState lsp, PathError.Cause cause, boolean brokenDownstream) {
        if (!brokenDownstream) {
            tearDown(lsp);
        } else if (hasState(lsp)) {
            processPathError(lsp, errorOnOutgoingLink(lsp, cause));
        }
    }

    /**
     * Handles a PathErr from downstream: removes the LSP's state, unless the error leaves the LSP up, and passes the
     * error towards the head end.
     */
    public void processPathError(RsvpState lsp, PathError error) {
        if (error.getCause() == PathError.Cause.REPAIRED) {
            // The next-next hop may be the router that failed, in which case its label is invalid.
            lsp.forgetNextNextHop();
        }
        if (leavesLspUp(error)) {
            sendErrorToHeadEnd(lsp, error);
            return;
        }
        removeState(lsp);
        sendErrorToHeadEnd(
                lsp,
                error.getCause() == PathError.Cause.MERGE_LOST
                        ? errorOnOutgoingLink(lsp, PathError.Cause.LINK_DOWN)
                        : error);
    }

    public void sendErrorToHeadEnd(RsvpState lsp, PathError error) {
        if (lsp.inPort() != RouterPort.HOST) {
            sendUpstream(lsp, RsvpMessage.newBuilder().setPathError(error));
        } else if (error.getCause() == PathError.Cause.NO_ANSWER) {
            if (lsp.isBypass()) {
                requireNonNull(localRepair).bypasses().recordSilentLink(lsp, error.getLink());
            } else {
                headEnd.unanswered(lsp.entry().label(), error.getLink());
            }
        } else if (leavesLspUp(error)) {
            assert !lsp.isBypass() : lsp + " is a bypass tunnel, so it must not be repaired or preempted";
            headEnd.needsReroute(lsp.entry().label(), error);
        } else if (!lsp.isBypass()) {
            headEnd.failed(lsp.entry().label(), error);
        }
    }

    public void tearDown(RsvpState lsp) {
        if (hasState(lsp)) {
            removeState(lsp);
            sendDownstream(lsp, RsvpMessage.newBuilder().setPathTear(PathTear.getDefaultInstance()));
        }
    }

    private static boolean leavesLspUp(PathError error) {
        return error.getCause() == PathError.Cause.REPAIRED
                || error.getCause() == PathError.Cause.SOFT_PREEMPTED
                || error.getCause() == PathError.Cause.NO_ANSWER;
    }

    boolean hasState(RsvpState lsp) {
        return stateByLsp.get(lsp.lspId()) == lsp;
    }

    private void removeState(RsvpState lsp) {
        assert hasState(lsp) : lsp + " must be removed only once";
        stateByLsp.remove(lsp.lspId());
        originatedByLabel.remove(lsp.entry().label());
        labels.release(lsp.entry());
        if (lsp.outPort() != RouterPort.HOST) {
            admission.release(lsp);
        }
        changedMicros = context.nowMicros();
        if (localRepair != null) {
            localRepair.stateRemoved(lsp);
        }
    }

    public void sendDownstream(RsvpState lsp, RsvpMessage.Builder message) {
        RsvpState bypass = lsp.activeBypass();
        if (bypass == null) {
            send(lsp.outPort(), message.setLsp(lsp.lspId()));
        } else {
            sendThroughBypass(bypass, bypass.outPort(), message.setLsp(lsp.lspId()));
        }
    }

    private void sendUpstream(RsvpState lsp, RsvpMessage.Builder message) {
        message.setLsp(lsp.lspId());
        if (!lsp.isPreviousHopLost()) {
            send(lsp.inPort(), message);
        }
        lsp.mergingBypasses().forEach(bypass -> sendThroughBypass(bypass, bypass.inPort(), message));
    }

    public void sendThroughBypass(RsvpState bypass, int port, RsvpMessage.Builder message) {
        send(port, RsvpMessage.newBuilder().setLsp(bypass.lspId()).setTunnelled(message));
    }

    /** Sends a message to the neighbour on a port. Does nothing for the host port, or if the adjacency is down. */
    void send(int port, RsvpMessage.Builder message) {
        ReliableChannel channel = port == RouterPort.HOST ? null : channels[port];
        if (channel != null) {
            channel.send(message.build());
        }
    }

    /** Returns a PathErr that names the LSP's outgoing link as the place of the failure. */
    public PathError errorOnOutgoingLink(RsvpState lsp, PathError.Cause cause) {
        return error(cause, portTable.outgoingLink(lsp.outPort()).link());
    }

    private static PathError error(PathError.Cause cause, int link) {
        return PathError.newBuilder().setCause(cause).setLink(link).build();
    }

    private static PathMessage.Builder pathMessageFor(Route route) {
        var path = PathMessage.newBuilder();
        for (int hop = 0; hop < route.hopCount(); hop++) {
            path.addRoute(route.link(hop));
        }
        return path;
    }
}
