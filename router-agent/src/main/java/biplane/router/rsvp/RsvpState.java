package biplane.router.rsvp;

import biplane.model.LspPriority;
import biplane.proto.PathMessage;
import biplane.router.forwarding.LabelEntry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The RSVP-TE path and reservation state that one router holds for one LSP. */
public final class RsvpState {
    public static final int NO_ROUTER = -1;

    final long lspId;
    final int demand;
    final int generation;
    final LspPriority lspPriority;
    public final LabelEntry entry;

    /** The bandwidth reserved on the outgoing link. It is 0 once the LSP has been preempted there. */
    long reservedBps;

    /** When the previous hop last refreshed the path state. */
    public long pathRefreshedMicros;

    /** When the next hop last refreshed the reservation state. */
    long resvRefreshedMicros;

    /** The next-next hop and its label for the LSP, as the Resv message recorded them. Node protection needs both. */
    public int nextNextHop = NO_ROUTER;

    public int nextNextHopLabel;

    /** The bypass tunnel that carries the LSP in place of the link to the next hop, if this router has repaired it. */
    public @Nullable RsvpState activeBypass;

    /** The bypass tunnels that deliver the LSP to this router, as its merge point. */
    public List<RsvpState> mergingBypasses = List.of();

    /** Whether the previous hop has torn the LSP down, or the adjacency with it has been lost. */
    public boolean previousHopLost;

    RsvpState(long lspId, PathMessage path, LabelEntry entry, long nowMicros) {
        this.lspId = lspId;
        demand = path.getDemand();
        generation = path.getGeneration();
        reservedBps = path.getBps();
        lspPriority = LinkAdmissionControl.lspPriorityOf(path);
        this.entry = entry;
        entry.setDemand(demand);
        pathRefreshedMicros = nowMicros;
        resvRefreshedMicros = nowMicros;
    }

    public int inPort() {
        return entry.inPort();
    }

    public int outPort() {
        return entry.outPort();
    }

    public boolean isBypass() {
        return entry.isBypass();
    }

    boolean arrivesBy(int port) {
        return !previousHopLost && inPort() == port;
    }

    boolean leavesBy(int port) {
        return activeBypass == null && outPort() == port;
    }
}
