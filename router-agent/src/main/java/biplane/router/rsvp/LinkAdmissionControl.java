package biplane.router.rsvp;

import biplane.core.LinkReservations;
import biplane.model.LspPriority;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.model.settings.PreemptionMode;
import biplane.model.settings.PreemptionSettings;
import biplane.proto.PathError;
import biplane.proto.PathMessage;
import biplane.proto.PathTear;
import biplane.proto.RsvpMessage;
import biplane.router.link.PortTable;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * RSVP-TE admission control on a router's outgoing links. It makes and releases reservations, preempts lower-priority
 * LSPs (RFC 3209 §4.7, and RFC 5712 for soft preemption), and removes LSPs from a link that has lost capacity.
 */
final class LinkAdmissionControl {
    private final AgentContext context;
    private final PreemptionSettings preemption;
    private final PortTable portTable;
    private final RsvpSignalling signalling;

    LinkAdmissionControl(
            AgentContext context, PreemptionSettings preemption, PortTable portTable, RsvpSignalling signalling) {
        this.context = context;
        this.preemption = preemption;
        this.portTable = portTable;
        this.signalling = signalling;
    }

    static LspPriority lspPriorityOf(PathMessage path) {
        return path.hasHoldPriority()
                ? new LspPriority(path.getSetupPriority(), path.getHoldPriority(), path.getClassType())
                : LspPriority.DEFAULT;
    }

    static PathMessage.Builder withPriority(PathMessage.Builder path, LspPriority lspPriority) {
        return lspPriority.equals(LspPriority.DEFAULT)
                ? path
                : path.setSetupPriority(lspPriority.setupPriority())
                        .setHoldPriority(lspPriority.holdPriority())
                        .setClassType(lspPriority.classType());
    }

    /**
     * Reserves an LSP's bandwidth, preempting lower-priority LSPs if necessary, and returns whether the LSP was
     * admitted.
     */
    boolean admit(int port, PathMessage path) {
        LinkReservations reservations = reservationsOf(port);
        LspPriority lspPriority = lspPriorityOf(path);
        if (reservations.admit(path.getDemand(), path.getGeneration(), path.getBps(), lspPriority)) {
            assert path.getBps() == 0 || reservations.reservedBps() <= reservations.reservableBps()
                    : describeOversubscription(port);
            return true;
        }
        Set<Integer> demands =
                reservations.demandsToPreempt(path.getDemand(), path.getGeneration(), path.getBps(), lspPriority);
        if (demands.isEmpty()) {
            context.count(AgentCounter.REFUSALS);
            return false;
        }
        List<RsvpState> victims = lspsReservingOn(port)
                .filter(lsp -> demands.contains(lsp.demand()))
                .toList();
        assert victims.stream().allMatch(victim -> victim.lspPriority().holdPriority() > lspPriority.setupPriority())
                : "an LSP with " + lspPriority + " must preempt only LSPs of lower priority, but chose " + victims;
        victims.forEach(this::release);
        if (!reservations.admit(path.getDemand(), path.getGeneration(), path.getBps(), lspPriority)) {
            throw new IllegalStateException("preemption freed too little bandwidth on port " + port);
        }
        for (int i = 0; i < victims.size(); i++) {
            context.count(AgentCounter.PREEMPTIONS);
            if (path.getDisplaced()) {
                context.count(AgentCounter.PREEMPTION_CASCADES);
            }
        }
        // Defer this: a victim may begin at this router, whose edge controller may still be signalling the preempting
        // LSP.
        context.schedule(0, () -> victims.forEach(this::preempt));
        return true;
    }

    void release(RsvpState lsp) {
        reservationsOf(lsp.outPort()).release(lsp.demand(), lsp.generation(), lsp.reservedBps());
        lsp.clearReservation();
    }

    /**
     * Removes LSPs from a link that has lost capacity until the remaining reservations fit. The lowest hold priority
     * goes first, and within a priority the newest LSP.
     */
    void shedExcessReservations(int port) {
        List<RsvpState> byHoldPriority = lspsReservingOn(port)
                .sorted(Comparator.comparingInt(lsp -> lsp.lspPriority().holdPriority()))
                .toList();
        for (int i = byHoldPriority.size() - 1; i >= 0; i--) {
            RsvpState lsp = byHoldPriority.get(i);
            if (reservationsOf(port).unreservedBps(lsp.lspPriority().withoutPreemption()) < 0) {
                tearDownBothWays(lsp, signalling.errorOnOutgoingLink(lsp, PathError.Cause.NO_BANDWIDTH));
            }
        }
        assert reservationsOf(port).reservedBps() <= reservationsOf(port).reservableBps()
                : describeOversubscription(port);
    }

    /** Returns a PathErr that reports a link's unreserved bandwidth at the given priority. */
    PathError bandwidthError(PathError.Cause cause, int port, LspPriority lspPriority) {
        return PathError.newBuilder()
                .setCause(cause)
                .setLink(portTable.outgoingLink(port).link())
                .setFreeBps(Math.max(0, reservationsOf(port).unreservedBps(lspPriority)))
                .build();
    }

    private void preempt(RsvpState victim) {
        assert victim.reservedBps() == 0 : victim + " must have lost its reservation before it is preempted";
        if (preemption.mode() != PreemptionMode.SOFT) {
            tearDownBothWays(victim, bandwidthError(PathError.Cause.PREEMPTED, victim.outPort(), victim.lspPriority()));
        } else if (signalling.hasState(victim)) {
            signalling.sendErrorToHeadEnd(
                    victim, bandwidthError(PathError.Cause.SOFT_PREEMPTED, victim.outPort(), victim.lspPriority()));
            context.schedule(preemption.graceMicros(), () -> expireSoftPreemption(victim));
        }
    }

    private void expireSoftPreemption(RsvpState victim) {
        if (signalling.hasState(victim)) {
            context.count(AgentCounter.PREEMPTION_TIMEOUTS);
            tearDownBothWays(victim, bandwidthError(PathError.Cause.PREEMPTED, victim.outPort(), victim.lspPriority()));
        }
    }

    private void tearDownBothWays(RsvpState lsp, PathError error) {
        if (signalling.hasState(lsp)) {
            signalling.sendDownstream(lsp, RsvpMessage.newBuilder().setPathTear(PathTear.getDefaultInstance()));
            signalling.processPathError(lsp, error);
        }
    }

    private Stream<RsvpState> lspsReservingOn(int port) {
        return signalling.states().stream().filter(lsp -> lsp.outPort() == port && lsp.reservedBps() > 0);
    }

    private String describeOversubscription(int port) {
        return "port " + port + " must reserve at most "
                + reservationsOf(port).reservableBps() + " bit/s, but reserves "
                + reservationsOf(port).reservedBps();
    }

    private LinkReservations reservationsOf(int port) {
        return portTable.controller(port).reservations();
    }
}
