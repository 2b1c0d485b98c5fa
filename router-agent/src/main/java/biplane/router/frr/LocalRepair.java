package biplane.router.frr;

import biplane.edge.cspf.BypassRouteSearch;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.model.settings.RouterSettings;
import biplane.proto.PathError;
import biplane.proto.RsvpMessage;
import biplane.proto.SummaryRefresh;
import biplane.router.forwarding.ForwardingPlane;
import biplane.router.link.PortTable;
import biplane.router.link.RouterPort;
import biplane.router.rsvp.RsvpSignalling;
import biplane.router.rsvp.RsvpState;
import java.util.List;

/**
 * Fast reroute by facility backup (RFC 4090 §6 and §7). The router upstream of a failure, the point of local repair
 * (PLR), moves its LSPs into bypass tunnels and notifies their head ends. The PLR and the merge point then exchange
 * each LSP's signalling through the bypass. The merge point keeps the LSP for as long as its previous hop or any PLR
 * does.
 */
public final class LocalRepair {
    private final AgentContext context;
    private final PortTable portTable;
    private final ForwardingPlane forwardingPlane;
    private final RsvpSignalling signalling;
    private final BypassTable bypasses;

    /**
     * How long a merge point waits for a PLR. The router upstream of a silent failure may detect it a dead interval
     * later than the router downstream.
     */
    private final long mergeWaitMicros;

    private long waitingUntilMicros;

    public LocalRepair(
            AgentContext context,
            RouterSettings settings,
            PortTable portTable,
            ForwardingPlane forwardingPlane,
            BypassRouteSearch bypassSearch,
            RsvpSignalling signalling) {
        this.context = context;
        this.portTable = portTable;
        this.forwardingPlane = forwardingPlane;
        this.signalling = signalling;
        bypasses = new BypassTable(context, portTable, bypassSearch, signalling);
        mergeWaitMicros = settings.deadIntervalMicros() + Units.SECOND;
    }

    public BypassTable bypasses() {
        return bypasses;
    }

    /** Moves an LSP that has lost its next hop into a bypass tunnel, and returns whether a bypass was available. */
    public boolean switchToBypass(RsvpState lsp) {
        if (lsp.isBypass() || !lsp.isBound()) {
            return false;
        }
        // A failed link cannot be told from a failed router, so prefer the bypass that avoids both.
        RsvpState nodeProtecting = bypasses.usableBypass(lsp.outPort(), lsp.nextNextHop());
        RsvpState bypass = nodeProtecting != null
                ? nodeProtecting
                : bypasses.usableBypass(
                        lsp.outPort(), portTable.adjacency(lsp.outPort()).neighbor());
        if (bypass == null) {
            return false;
        }
        lsp.repairWith(bypass);
        forwardingPlane.switchToBypass(
                lsp.entry(),
                bypass.entry(),
                nodeProtecting != null ? lsp.nextNextHopLabel() : lsp.entry().outLabel());
        context.count(AgentCounter.LOCAL_REPAIRS);
        signalling.sendDownstream(lsp, RsvpMessage.newBuilder().setRefresh(SummaryRefresh.getDefaultInstance()));
        signalling.sendErrorToHeadEnd(lsp, signalling.errorOnOutgoingLink(lsp, PathError.Cause.REPAIRED));
        return true;
    }

    /**
     * Keeps LSPs that have lost their previous hop for long enough that a PLR can refresh them through a bypass. Tears
     * down those that no bypass has reached by then.
     */
    public void awaitMerge(List<RsvpState> withoutPreviousHop) {
        waitingUntilMicros = context.nowMicros() + mergeWaitMicros;
        withoutPreviousHop.forEach(RsvpState::losePreviousHop);
        context.schedule(
                mergeWaitMicros,
                () -> withoutPreviousHop.stream()
                        .filter(RsvpState::isCutOffUpstream)
                        .forEach(signalling::tearDown));
    }

    public boolean isAwaitingMerge() {
        return context.nowMicros() <= waitingUntilMicros;
    }

    /**
     * Handles a protected LSP's message that is tunnelled through a bypass, in either direction. A transit router
     * passes it on, and the PLR or merge point acts on it.
     */
    public void receive(RsvpState bypass, int port, RsvpMessage inner) {
        assert bypass.isBypass() && (port == bypass.inPort() || port == bypass.outPort())
                : bypass + " must be a bypass tunnel that crosses port " + port;
        int onwardPort = port == bypass.inPort() ? bypass.outPort() : bypass.inPort();
        RsvpState lsp = signalling.findState(inner.getLsp());
        if (onwardPort != RouterPort.HOST) {
            signalling.sendThroughBypass(bypass, onwardPort, inner.toBuilder());
        } else if (inner.hasPathError()) {
            if (lsp != null && lsp.activeBypass() == bypass) {
                signalling.processPathError(lsp, inner.getPathError());
            }
        } else if (lsp != null && inner.hasRefresh()) {
            lsp.refreshThroughBypass(bypass, context.nowMicros());
        } else if (lsp != null) {
            removeMergingBypass(lsp, bypass);
        } else if (inner.hasRefresh()) {
            var mergeLost = PathError.newBuilder().setCause(PathError.Cause.MERGE_LOST);
            signalling.sendThroughBypass(
                    bypass,
                    port,
                    RsvpMessage.newBuilder().setLsp(inner.getLsp()).setPathError(mergeLost));
        }
    }

    /**
     * Handles the removal of an LSP's state at this router. If the LSP was a bypass that began or ended here, the LSPs
     * that it carried lose their downstream or upstream side.
     */
    public void stateRemoved(RsvpState removed) {
        bypasses.scheduleReview();
        if (!removed.isBypass() || (removed.inPort() != RouterPort.HOST && removed.outPort() != RouterPort.HOST)) {
            return;
        }
        bypasses.forget(removed);
        for (RsvpState lsp : List.copyOf(signalling.states())) {
            if (lsp.activeBypass() == removed) {
                signalling.removeBrokenLsp(lsp, PathError.Cause.LINK_DOWN, true);
            } else if (lsp.mergingBypasses().contains(removed)) {
                removeMergingBypass(lsp, removed);
            }
        }
    }

    private void removeMergingBypass(RsvpState lsp, RsvpState bypass) {
        lsp.removeMergingBypass(bypass);
        if (lsp.isCutOffUpstream()) {
            signalling.tearDown(lsp);
        }
    }
}
