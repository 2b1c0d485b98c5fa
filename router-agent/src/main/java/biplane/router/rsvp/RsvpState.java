package biplane.router.rsvp;

import biplane.model.LspPriority;
import biplane.proto.PathMessage;
import biplane.router.forwarding.LabelEntry;
import biplane.router.link.RouterPort;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The RSVP-TE path and reservation state that one router holds for one LSP. A Path message creates it, a Resv message
 * binds its label, and a PathTear, a PathErr or a timeout removes it. Fast reroute may replace either side of a bound
 * LSP with bypass tunnels.
 */
public final class RsvpState {
    public static final int NO_ROUTER = -1;

    private final long lspId;
    private final int demand;
    private final int generation;
    private final LspPriority lspPriority;
    private final LabelEntry entry;

    private long reservedBps;
    private long pathRefreshedMicros;
    private long resvRefreshedMicros;
    private int nextNextHop = NO_ROUTER;
    private int nextNextHopLabel;
    private @Nullable RsvpState activeBypass;
    private List<RsvpState> mergingBypasses = List.of();
    private boolean previousHopLost;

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

    long lspId() {
        return lspId;
    }

    int demand() {
        return demand;
    }

    int generation() {
        return generation;
    }

    LspPriority lspPriority() {
        return lspPriority;
    }

    public LabelEntry entry() {
        return entry;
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

    /** Returns whether a Resv message has bound the LSP's outgoing label, so that it can carry traffic. */
    public boolean isBound() {
        return entry.isBound();
    }

    /** Returns whether the LSP still has a previous hop, and that hop is the neighbour on the given port. */
    boolean arrivesBy(int port) {
        return !previousHopLost && inPort() == port;
    }

    /** Returns whether the LSP leaves by the given port, and has not been moved from it into a bypass tunnel. */
    boolean leavesBy(int port) {
        return activeBypass == null && outPort() == port;
    }

    /**
     * Returns the bandwidth reserved on the outgoing link, which is 0 once the LSP has been preempted there. The egress
     * has no such link, and gives the bandwidth that the Path message requested.
     */
    long reservedBps() {
        return reservedBps;
    }

    /** Records that the outgoing link has released the LSP's bandwidth. */
    void clearReservation() {
        assert outPort() != RouterPort.HOST : this + " ends here, so it has no reservation to release";
        reservedBps = 0;
    }

    long pathRefreshedMicros() {
        return pathRefreshedMicros;
    }

    long resvRefreshedMicros() {
        return resvRefreshedMicros;
    }

    /** Records a refresh of the path state, by the previous hop or by a point of local repair (PLR). */
    void refreshPath(long nowMicros) {
        pathRefreshedMicros = nowMicros;
    }

    /** Records a refresh of the reservation state by the next hop. */
    void refreshResv(long nowMicros) {
        resvRefreshedMicros = nowMicros;
    }

    /** Returns the router after the next hop, or {@link #NO_ROUTER} if none is known. */
    public int nextNextHop() {
        return nextNextHop;
    }

    /** Returns the label that the next-next hop allocated to the LSP. */
    public int nextNextHopLabel() {
        assert nextNextHop != NO_ROUTER : this + " must have a next-next hop for its label to be valid";
        return nextNextHopLabel;
    }

    /** Records the next-next hop and its label from a Resv message. Node protection needs both. */
    void recordNextNextHop(int router, int label) {
        nextNextHop = router;
        nextNextHopLabel = label;
    }

    /** Gives up node protection, because the next-next hop's label may no longer be valid. */
    void forgetNextNextHop() {
        nextNextHop = NO_ROUTER;
    }

    /** Returns the bypass tunnel that carries the LSP in place of its outgoing link, or null if there is none. */
    public @Nullable RsvpState activeBypass() {
        return activeBypass;
    }

    /** Records that this router, as PLR, has moved the LSP into a bypass tunnel. The LSP never moves back. */
    public void repairWith(RsvpState bypass) {
        assert !isBypass() && isBound() : this + " must be a bound LSP of a demand to be repaired";
        assert activeBypass == null : this + " must be repaired only once, but is already in " + activeBypass;
        assert bypass.isBypass() && bypass.isBound() && bypass.inPort() == RouterPort.HOST
                : bypass + " must be a bound bypass tunnel that begins here";
        assert bypass.outPort() != outPort() : bypass + " must avoid the outgoing port of " + this;
        activeBypass = bypass;
    }

    /** Returns the bypass tunnels that deliver the LSP to this router, as its merge point. */
    public List<RsvpState> mergingBypasses() {
        return mergingBypasses;
    }

    /** Records that a PLR has refreshed the LSP through a bypass tunnel that ends at this router. */
    public void refreshThroughBypass(RsvpState bypass, long nowMicros) {
        assert !isBypass() && inPort() != RouterPort.HOST : this + " must come from upstream to be merged";
        assert bypass.isBypass() && bypass.outPort() == RouterPort.HOST
                : bypass + " must be a bypass tunnel that ends here";
        mergingBypasses =
                Stream.concat(mergingBypassesExcept(bypass), Stream.of(bypass)).toList();
        refreshPath(nowMicros);
    }

    /** Records that a bypass tunnel does not deliver the LSP to this router any longer. */
    public void removeMergingBypass(RsvpState bypass) {
        mergingBypasses = mergingBypassesExcept(bypass).toList();
    }

    boolean isPreviousHopLost() {
        return previousHopLost;
    }

    /** Records that the previous hop has torn the LSP down, or that the adjacency with it has been lost. */
    public void losePreviousHop() {
        assert inPort() != RouterPort.HOST && !previousHopLost : this + " must have a previous hop to lose it";
        previousHopLost = true;
    }

    /** Returns whether neither the previous hop nor any PLR keeps the LSP alive. */
    public boolean isCutOffUpstream() {
        return previousHopLost && mergingBypasses.isEmpty();
    }

    private Stream<RsvpState> mergingBypassesExcept(RsvpState bypass) {
        return mergingBypasses.stream().filter(other -> other != bypass);
    }

    @Override
    public String toString() {
        return "LSP " + lspId + " (label " + entry.label() + ", port " + inPort() + " to " + outPort() + ")";
    }
}
