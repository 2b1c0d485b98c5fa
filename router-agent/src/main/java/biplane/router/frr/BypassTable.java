package biplane.router.frr;

import biplane.edge.cspf.BypassRouteSearch;
import biplane.edge.cspf.SetupAttempt;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.CoalescingTimer;
import biplane.proto.RouterState;
import biplane.proto.UnprotectedPort;
import biplane.router.link.PortTable;
import biplane.router.link.RouterPort;
import biplane.router.rsvp.RsvpSignalling;
import biplane.router.rsvp.RsvpState;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The bypass tunnels that this router keeps ready as a point of local repair (PLR). For the LSPs that leave here, it
 * signals a next-hop bypass to protect the link and a next-next-hop bypass to protect the next router (RFC 4090 §3.2).
 * A bypass reserves no bandwidth, and many LSPs share it.
 */
public final class BypassTable {
    /**
     * The delay lets a burst of signalling, or the flooding after a failure, finish before the bypasses are reviewed.
     */
    private static final long REVIEW_DELAY_MICROS = 100 * Units.MILLISECOND;

    /** Identifies a bypass by the port that it protects, and so must avoid, and the merge point at which it ends. */
    private record BypassTarget(int port, int mergePoint) {}

    private final AgentContext context;
    private final PortTable portTable;
    private final BypassRouteSearch bypassSearch;
    private final RsvpSignalling signalling;
    private final CoalescingTimer reviewTimer;
    private final Map<BypassTarget, RsvpState> bypassByTarget = new LinkedHashMap<>();
    private final Set<BypassTarget> unprotectable = new LinkedHashSet<>();
    private final Map<RsvpState, SetupAttempt> attempts = new HashMap<>();

    /** How many setups in a row have timed out, for each target that has had no bypass since. */
    private final Map<BypassTarget, Integer> timeouts = new LinkedHashMap<>();

    BypassTable(AgentContext context, PortTable portTable, BypassRouteSearch bypassSearch, RsvpSignalling signalling) {
        this.context = context;
        this.portTable = portTable;
        this.bypassSearch = bypassSearch;
        this.signalling = signalling;
        reviewTimer = new CoalescingTimer(context, this::review);
    }

    /** Schedules a review of which bypasses are needed, after the LSPs or the topology have changed. */
    public void scheduleReview() {
        reviewTimer.fireWithin(REVIEW_DELAY_MICROS);
    }

    /** Returns the bypass that protects a port and ends at a merge point, or null if no such bypass is up. */
    @Nullable
    RsvpState usableBypass(int port, int mergePoint) {
        RsvpState bypass = bypassByTarget.get(new BypassTarget(port, mergePoint));
        return bypass != null
                        && bypass.isBound()
                        && portTable.adjacency(bypass.outPort()).isUp()
                ? bypass
                : null;
    }

    /** Notes the link at which the Path message of a bypass is held up. */
    public void recordSilentLink(RsvpState bypass, int link) {
        SetupAttempt attempt = attempts.get(bypass);
        if (attempt != null) {
            attempt.recordSilentLink(link);
        }
    }

    void forget(RsvpState bypass) {
        bypassByTarget.values().remove(bypass);
    }

    public void addTo(RouterState.Builder state) {
        bypassByTarget
                .values()
                .forEach(bypass -> state.addBypassLabels(bypass.entry().label()));
        Set<BypassTarget> unprotected = new LinkedHashSet<>(unprotectable);
        timeouts.keySet().stream()
                .filter(target -> usableBypass(target.port(), target.mergePoint()) == null)
                .forEach(unprotected::add);
        for (BypassTarget target : unprotected) {
            state.addUnprotectedPorts(
                    UnprotectedPort.newBuilder().setPort(target.port()).setRouter(isNodeProtection(target)));
        }
    }

    private void review() {
        Set<BypassTarget> targets = new LinkedHashSet<>();
        Set<RsvpState> inUse = new HashSet<>();
        for (RsvpState lsp : signalling.states()) {
            if (lsp.activeBypass() != null) {
                inUse.add(lsp.activeBypass());
            } else if (!lsp.isBypass() && lsp.outPort() != RouterPort.HOST && lsp.isBound()) {
                targets.add(new BypassTarget(
                        lsp.outPort(), portTable.adjacency(lsp.outPort()).neighbor()));
                if (lsp.nextNextHop() != RsvpState.NO_ROUTER) {
                    targets.add(new BypassTarget(lsp.outPort(), lsp.nextNextHop()));
                }
            }
        }
        bypassByTarget.entrySet().stream()
                .filter(kept -> !targets.contains(kept.getKey()) && !inUse.contains(kept.getValue()))
                .map(Map.Entry::getValue)
                .toList()
                .forEach(signalling::tearDown);
        unprotectable.clear();
        timeouts.keySet()
                .removeIf(target ->
                        !targets.contains(target) || usableBypass(target.port(), target.mergePoint()) != null);
        bypassSearch.suspects().expire(context.nowMicros());
        targets.stream().filter(target -> !bypassByTarget.containsKey(target)).forEach(this::signalBypass);
    }

    private void signalBypass(BypassTarget target) {
        Optional<Route> route = bypassSearch.routeAround(
                portTable.outgoingLink(target.port()).link(), isNodeProtection(target), target.mergePoint());
        if (route.isEmpty()) {
            unprotectable.add(target);
            return;
        }
        RsvpState bypass = signalling.originateBypass(route.get());
        if (bypass == null) {
            scheduleReview();
        } else {
            assert bypass.outPort() != target.port() : bypass + " must avoid the port that it protects";
            bypassByTarget.put(target, bypass);
            var attempt = new SetupAttempt(route.get(), context.nowMicros());
            attempts.put(bypass, attempt);
            context.schedule(
                    attempt.timeoutMicros(bypassSearch.view(), timeouts.getOrDefault(target, 0)),
                    () -> replaceIfNotUp(target, bypass, attempt));
        }
    }

    /** Gives up a bypass whose setup has timed out. The review that follows signals one round the suspect hops. */
    private void replaceIfNotUp(BypassTarget target, RsvpState bypass, SetupAttempt attempt) {
        attempts.remove(bypass);
        if (bypassByTarget.get(target) == bypass && !bypass.isBound()) {
            timeouts.merge(target, 1, Integer::sum);
            bypassSearch.suspects().add(attempt, context.nowMicros(), 0, () -> timeouts.containsKey(target));
            signalling.tearDown(bypass);
        }
    }

    private boolean isNodeProtection(BypassTarget target) {
        return target.mergePoint() != portTable.adjacency(target.port()).neighbor();
    }
}
