package biplane.edge.tunnel;

import static java.util.Objects.requireNonNull;

import biplane.model.HashSpace;
import biplane.model.LspPriority;
import biplane.model.Route;
import biplane.model.TrafficClassBits;
import biplane.proto.DemandTerms;
import biplane.proto.PathError;
import biplane.routing.DemandTermsCodec;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The TE tunnel (RFC 3209) of one demand at its head end: the demand's constraints and bandwidth, and the LSPs that
 * carry it. It is a state machine with no I/O. Placement and balancing decide what to do, {@link MakeBeforeBreak} and
 * {@link LspTable} tell the router, and the tunnel records the result.
 *
 * <p>The tunnel is in one {@link TunnelState}, and moves only as {@link TunnelTransition} allows. An LSP has one role
 * in it at a time: in the {@link TunnelPathSet path set}, in the generation that is being signalled, or as the
 * secondary LSP.
 */
public final class Tunnel {
    public final int demand;
    public final int egress;
    public final DemandTerms terms;
    public final int trafficClassBits;
    public final LspPriority priority;

    /**
     * Whether the demand has any terms, so that its routes need the constrained search and not a plain shortest-path
     * search.
     */
    public final boolean hasConstraints;

    private final TunnelPathSet pathSet = new TunnelPathSet();
    private final BalancingState balancing = new BalancingState();
    private @Nullable PendingReroute pendingReroute;
    private List<Lsp> secondaryLsps = List.of();
    private int generation;
    private boolean backingOff;
    private boolean withdrawn;

    private long requestedBps;
    private long trafficBps;
    private @Nullable ConnectionRequest connectionRequest;

    private boolean everPlaced;
    private boolean preempted;
    private List<Lsp> lspsWithLostReservation = List.of();
    private int consecutiveCrankbacks;

    public Tunnel(int demand, int egress, DemandTerms terms, int trafficClassBits, LspPriority priority) {
        this.demand = demand;
        this.egress = egress;
        this.terms = terms;
        this.trafficClassBits = trafficClassBits;
        this.priority = priority;
        hasConstraints = !terms.equals(DemandTermsCodec.NONE);
    }

    // State

    /** Returns the tunnel's state. It is derived from the LSPs, so that it cannot disagree with them. */
    public TunnelState state() {
        if (withdrawn) {
            return TunnelState.WITHDRAWN;
        }
        if (isSignalling()) {
            return pathSet.hasActiveLsp() ? TunnelState.REROUTING : TunnelState.SIGNALLING;
        }
        if (backingOff) {
            return TunnelState.BACKING_OFF;
        }
        if (!pathSet.hasActiveLsp()) {
            return TunnelState.DOWN;
        }
        return needsPlacement() ? TunnelState.DEGRADED : TunnelState.UP;
    }

    /** Returns whether a new generation of LSPs is being signalled, so that the state is signalling or rerouting. */
    public boolean isSignalling() {
        return pendingReroute != null;
    }

    public boolean isWithdrawn() {
        return withdrawn;
    }

    /** Returns whether the tunnel needs new LSPs, for an unplaced share or to replace a degraded LSP. */
    public boolean needsPlacement() {
        return pathSet.unplacedShare() > 0 || pathSet.hasDegradedLsp();
    }

    public TunnelPathSet pathSet() {
        return pathSet;
    }

    /** Returns the LSPs of the path set, as an immutable list. */
    public List<Lsp> lsps() {
        return pathSet.lsps();
    }

    // The demand and its bandwidth

    /**
     * Returns whether the demand is elastic. An elastic tunnel reserves nothing, and the TE server does not control it.
     */
    public boolean isElastic() {
        return TrafficClassBits.isElastic(trafficClassBits);
    }

    /** Returns whether the demand is under strict admission, and so is refused if its bandwidth cannot be reserved. */
    public boolean isStrict() {
        return terms.getStrict() && !isElastic();
    }

    /** Returns whether the head end may move traffic off the LSPs that hold the tunnel's reservations. */
    public boolean isBalancingAllowed() {
        return !isStrict() && !terms.getPinned();
    }

    /** Returns the bandwidth to reserve: the demand's own reservation if it has one, and otherwise its traffic. */
    public long requestedBps() {
        return requestedBps;
    }

    /** Returns the source's rate, the rate of the granted connections, or 0 if the demand is elastic. */
    public long trafficBps() {
        return trafficBps;
    }

    /** Returns whether the demand consists of connections, which are admitted by number. */
    public boolean carriesConnections() {
        return connectionRequest != null;
    }

    /** Returns the source's latest request. The tunnel must {@link #carriesConnections carry connections}. */
    public ConnectionRequest connectionRequest() {
        return requireNonNull(connectionRequest);
    }

    /** Records the rate that the source asks for. */
    public void requestBandwidth(long bps) {
        assert !withdrawn && (bps > 0 || terms.hasReserveBps()) : this + " cannot take a request for " + bps + " bit/s";
        trafficBps = isElastic() ? 0 : bps;
        requestedBps = terms.hasReserveBps() ? terms.getReserveBps() : trafficBps;
    }

    /** Records the source's request for connections, which supersedes any earlier one. */
    public void requestConnections(long serial, long bps) {
        assert !withdrawn : this + " cannot take a request for connections";
        connectionRequest = new ConnectionRequest(serial, bps, false);
    }

    /** Reopens the latest request for connections at no more than the given bandwidth, as the TE server orders. */
    public void limitConnections(long maxBps) {
        ConnectionRequest latest = connectionRequest();
        requestConnections(latest.serial(), Math.min(maxBps, latest.bps()));
    }

    /** Records the bandwidth granted to a request. If a later request has superseded it, that one stays open. */
    public void grantConnections(ConnectionRequest request, long bps) {
        assert bps >= 0 && bps <= request.bps() : this + " cannot grant " + bps + " bit/s to " + request;
        requestedBps = bps;
        trafficBps = bps;
        consecutiveCrankbacks = 0;
        if (request.equals(connectionRequest)) {
            connectionRequest = new ConnectionRequest(request.serial(), bps, true);
        }
    }

    /** Ends the tunnel. The caller has abandoned any signalling, and tears the LSPs down. */
    public void withdraw() {
        apply(TunnelTransition.WITHDRAW, () -> {
            withdrawn = true;
            pathSet.replaceWith(List.of());
        });
    }

    // Make-before-break, which MakeBeforeBreak drives

    /**
     * Returns a number that rises with each make-before-break. LSPs of different generations share their reservations
     * on a common link, as in RSVP's shared-explicit style.
     */
    public int generation() {
        return generation;
    }

    /** Returns whether any generation of LSPs has come up, even if it has since been lost. */
    public boolean wasEverPlaced() {
        return everPlaced;
    }

    /** Returns whether an LSP belongs to the generation that is being signalled. */
    public boolean isPending(Lsp lsp) {
        return pendingReroute != null && pendingReroute.lsps().contains(lsp);
    }

    @Nullable
    PendingReroute pendingReroute() {
        return pendingReroute;
    }

    /** Starts the next generation, whose LSPs have just been signalled, and gives each its share of the base split. */
    void beginSignalling(PendingReroute reroute) {
        apply(TunnelTransition.BEGIN_SIGNALLING, () -> {
            generation++;
            for (int i = 0; i < reroute.lsps().size(); i++) {
                Lsp lsp = reroute.lsps().get(i);
                assert lsp.generation == generation && !lsp.isUp() : lsp + " must be new in generation " + generation;
                lsp.carry((double) reroute.specs().get(i).slots() / HashSpace.SLOTS);
                lsp.adoptShareAsBase();
            }
            pendingReroute = reroute;
        });
    }

    /** Makes the new generation the path set. The caller tears down the old LSPs when they have drained. */
    void switchOver() {
        apply(TunnelTransition.SWITCH_OVER, () -> {
            PendingReroute reroute = requireNonNull(pendingReroute);
            assert reroute.isUp() : this + " must not switch over before all of " + reroute.lsps() + " are up";
            pathSet.replaceWith(reroute.lsps());
            pendingReroute = null;
            everPlaced = true;
            forgetLostReservations();
            balancing.restart();
        });
    }

    /** Drops the new generation, which the caller tears down. The path set stays as it is. */
    void abandonSignalling() {
        apply(TunnelTransition.ABANDON_SIGNALLING, () -> pendingReroute = null);
    }

    /** Empties the path set, whose LSPs the caller has torn down. */
    void tearDown() {
        apply(TunnelTransition.TEAR_DOWN, () -> {
            pathSet.replaceWith(List.of());
            preempted = false;
        });
    }

    // Crankback and refusal

    /** Returns how many attempts in a row to place the tunnel have failed for lack of bandwidth. */
    public int consecutiveCrankbacks() {
        return consecutiveCrankbacks;
    }

    /** Records that a link had too little bandwidth for the generation that has just been abandoned. */
    public void recordCrankback() {
        assert !isSignalling() : this + " must abandon its new LSPs before it cranks back";
        consecutiveCrankbacks++;
    }

    /** Ends a series of attempts to place the tunnel, whether it succeeded or was given up. */
    public void resetCrankbacks() {
        consecutiveCrankbacks = 0;
    }

    /** Keeps placement away from the tunnel until {@link #endBackOff}. */
    public void beginBackOff() {
        assert consecutiveCrankbacks > 0 : this + " must back off only after a crankback";
        apply(TunnelTransition.BEGIN_BACK_OFF, () -> backingOff = true);
    }

    public void endBackOff() {
        apply(TunnelTransition.END_BACK_OFF, () -> backingOff = false);
    }

    /** Records that strict admission has refused the tunnel, so that its next attempt counts as a new request. */
    public void recordRefusal() {
        assert isStrict() && lsps().isEmpty() && !isSignalling()
                : this + " must be strict and have no LSP to be refused";
        resetCrankbacks();
        forgetLostReservations();
    }

    // Failure and preemption

    /** Returns whether one of the tunnel's LSPs has been preempted and the tunnel has not been placed since. */
    public boolean wasPreempted() {
        return preempted;
    }

    /**
     * Returns the LSPs that have lost their reservations since the tunnel was last placed, if it was preempted or is
     * under strict admission. The TED may still count those reservations, which must not keep the tunnel off the same
     * links when it is placed again.
     */
    public List<Lsp> lspsWithLostReservation() {
        return lspsWithLostReservation;
    }

    /**
     * Removes a failed or preempted LSP from the path set. Its traffic moves to the other active LSPs or, if there are
     * none, to the secondary LSP or else a backup.
     */
    public void loseLsp(Lsp lsp, PathError error) {
        apply(TunnelTransition.LOSE_LSP, () -> {
            pathSet.remove(lsp);
            recordLostReservation(lsp, error);
            if (lsp.isActive()) {
                failOver(error.getLink());
            }
        });
    }

    /**
     * Records that an LSP is on a bypass tunnel or has been soft-preempted. It keeps its traffic, but leaves the base
     * split, so that its share is placed again.
     */
    public void degradeLsp(Lsp lsp, PathError error) {
        apply(TunnelTransition.DEGRADE_LSP, () -> {
            assert lsps().contains(lsp) : lsp + " must be in the path set of " + this;
            recordLostReservation(lsp, error);
            lsp.degrade();
        });
    }

    private void failOver(int failedLink) {
        Optional<Lsp> secondary = secondaryLsps.stream()
                .filter(Lsp::isUp)
                .min(Comparator.comparing(lsp -> lsp.route.crosses(failedLink)));
        if (pathSet.hasActiveLsp()) {
            pathSet.spreadOverActiveLsps();
        } else if (secondary.isPresent()) {
            Lsp promoted = secondary.get();
            dropSecondaryLsp(promoted);
            pathSet.add(promoted);
            promoted.carry(1);
        } else {
            pathSet.backupLsps().findFirst().ifPresent(backup -> backup.carry(1));
        }
    }

    private void recordLostReservation(Lsp lsp, PathError error) {
        preempted |=
                error.getCause() == PathError.Cause.PREEMPTED || error.getCause() == PathError.Cause.SOFT_PREEMPTED;
        if ((preempted || isStrict()) && !lspsWithLostReservation.contains(lsp)) {
            lspsWithLostReservation = Stream.concat(lspsWithLostReservation.stream(), Stream.of(lsp))
                    .toList();
        }
    }

    private void forgetLostReservations() {
        preempted = false;
        lspsWithLostReservation = List.of();
    }

    // Path protection

    /** Returns the secondary LSPs, newest first, as an immutable list. There is usually one at most. */
    public List<Lsp> secondaryLsps() {
        return secondaryLsps;
    }

    public boolean isSecondary(Lsp lsp) {
        return secondaryLsps.contains(lsp);
    }

    /** Takes an LSP that has just been signalled as a secondary LSP. */
    public void protectWith(Lsp lsp) {
        assert !withdrawn && !isSecondary(lsp) : this + " cannot take " + lsp + " as another secondary LSP";
        secondaryLsps = Stream.concat(Stream.of(lsp), secondaryLsps.stream()).toList();
        assert checkInvariants();
    }

    /** Forgets a secondary LSP, which has failed, taken over or been torn down. */
    public void dropSecondaryLsp(Lsp lsp) {
        assert isSecondary(lsp) : lsp + " must be a secondary LSP to be dropped";
        secondaryLsps =
                secondaryLsps.stream().filter(other -> !other.equals(lsp)).toList();
    }

    // Balancing, which changes no reservation

    public BalancingState balancing() {
        return balancing;
    }

    /** Adds an LSP that has just been signalled to the path set. It becomes a backup when it is up. */
    public void addBackup(Lsp lsp) {
        assert lsp.reservedBps == 0 && !lsp.isActive() : lsp + " must reserve and carry nothing to be added";
        apply(TunnelTransition.BALANCE, () -> pathSet.add(lsp));
    }

    /** Removes an idle LSP from the path set. The caller tears it down. */
    public void releaseBackup(Lsp lsp) {
        assert !lsp.isActive() && lsp.isReleasable() : lsp + " must be idle and releasable to be released";
        apply(TunnelTransition.BALANCE, () -> pathSet.remove(lsp));
    }

    /** Makes a backup active, with no share yet, so that the balancer considers it. */
    public void activateBackup(Lsp lsp) {
        assert lsps().contains(lsp) : lsp + " must be in the path set of " + this;
        apply(TunnelTransition.BALANCE, lsp::activate);
    }

    /** Activates a backup as the remedy for congestion, and restarts the count of congested rounds. */
    public void relieveCongestionWith(Lsp backup, long nowMicros) {
        activateBackup(backup);
        backup.recordRelief(nowMicros);
        balancing.restartCongestedRounds();
    }

    /** Makes backups again of the active LSPs to which the balancer has given no share. */
    public void deactivateUnusedLsps() {
        apply(TunnelTransition.BALANCE, () -> lsps().forEach(Lsp::deactivateIfUnused));
    }

    /** Splits the traffic over LSPs of the path set in proportion to their weights. A weight of 0 makes a backup. */
    public void rebalance(List<Lsp> paths, double[] weights) {
        assert isBalancingAllowed() : this + " is strict or pinned, and must keep its split";
        apply(TunnelTransition.BALANCE, () -> pathSet.split(paths, weights));
    }

    /** Makes the current split the base split, because a new plan of the TE server relies on it. */
    public void adoptSplitAsBase() {
        assert !needsPlacement() : this + " must be wholly placed to adopt its split";
        lsps().forEach(Lsp::adoptShareAsBase);
    }

    /** Gives each LSP of the path set the rank of its route among the precomputed routes, which are best first. */
    public void rankLsps(List<Route> rankedRoutes) {
        lsps().forEach(lsp -> lsp.rankAmong(rankedRoutes));
    }

    /** Records that the active LSPs are in use, which restarts the idle time after which an LSP is released. */
    public void recordUse(long nowMicros) {
        for (Lsp lsp : lsps()) {
            if (lsp.isActive()) {
                lsp.recordUse(nowMicros);
            }
        }
    }

    // Assertions

    /** Makes a change and, if assertions are on, checks it against the transition table and the invariants. */
    private void apply(TunnelTransition transition, Runnable change) {
        TunnelState from = state();
        assert !transition.targetsFrom(from).isEmpty() : transition + " is illegal for " + this;
        change.run();
        assert transition.targetsFrom(from).contains(state())
                : transition + " must not lead from " + from + " to " + this;
        assert checkInvariants();
    }

    /** Asserts what holds in every state. It returns true so that the call can itself be an assertion. */
    private boolean checkInvariants() {
        for (Lsp lsp : lsps()) {
            assert equals(lsp.tunnel) : lsp + " must belong to " + this;
            assert !isPending(lsp) && !isSecondary(lsp) : lsp + " must have only one role in " + this;
            assert lsp.isUp() || !lsp.isActive() : lsp + " must be up to carry traffic";
            assert !lsp.isDegraded() || lsp.baseShare() == 0 : lsp + " is degraded, and must not be in the base split";
        }
        assert everPlaced || lsps().isEmpty() : this + " must get its first LSPs by a switchover";
        assert secondaryLsps.stream().allMatch(lsp -> lsp.reservedBps == 0 && !lsp.isActive())
                : "the secondary " + secondaryLsps + " must reserve and carry nothing";
        return true;
    }

    @Override
    public String toString() {
        return "the tunnel of demand " + demand + " (" + state() + ")";
    }
}
