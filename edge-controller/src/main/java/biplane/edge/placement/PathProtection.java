package biplane.edge.placement;

import biplane.edge.cspf.FailureRisks;
import biplane.edge.cspf.HeadEndCspf;
import biplane.edge.cspf.TedView;
import biplane.edge.tunnel.Lsp;
import biplane.edge.tunnel.LspTable;
import biplane.edge.tunnel.Tunnel;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.CoalescingTimer;
import biplane.model.settings.Protection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * End-to-end path protection. Each tunnel keeps a secondary LSP, as disjoint as possible from the LSPs of its base
 * split, so that a single failure does not take down all of them. The secondary LSP reserves nothing, and joins the
 * path set only when it takes over.
 *
 * <p>Placement chooses a primary route that leaves a route for a secondary. If the primary still cuts the network, because the TE server put it there or no other route has the bandwidth, it stays, and the tunnel keeps two secondary LSPs that are disjoint from each other. One of them survives any single failure, and the head end never undoes the server's move.
 */
public final class PathProtection {
    /** Gives the TE LSAs that report a failure time to arrive before the next search. */
    private static final long REVIEW_DELAY_MICROS = 100 * Units.MILLISECOND;

    private final boolean enabled;
    private final LspTable lspTable;
    private final HeadEndCspf cspf;
    private final CoalescingTimer reviewTimer;
    private final Set<Tunnel> waiting = new LinkedHashSet<>();
    private final Set<Tunnel> unprotected = new LinkedHashSet<>();

    /** The tunnels whose secondary LSP has timed out, and that have not had all their secondary LSPs up since. */
    private final Set<Tunnel> timedOut = new LinkedHashSet<>();

    /** The tunnels that have no disjoint pair over {@link #searchedLinks}. The search is too costly to repeat at each retry. */
    private final Set<Tunnel> withoutPair = new HashSet<>();

    private List<Integer> searchedLinks = List.of();

    public PathProtection(AgentContext context, Protection protection, LspTable lspTable, HeadEndCspf cspf) {
        this.lspTable = lspTable;
        this.cspf = cspf;
        enabled = protection == Protection.PATH;
        reviewTimer = new CoalescingTimer(context, this::reviewWaiting);
    }

    /** Schedules a new search for the tunnel's secondary LSP, after its LSPs or its secondary LSP have changed. */
    public void scheduleReview(Tunnel tunnel) {
        if (enabled) {
            waiting.add(tunnel);
            reviewTimer.fireWithin(REVIEW_DELAY_MICROS);
        }
    }

    /** Reviews the tunnel of an LSP that has come up, unless the LSP is just the secondary that the last review asked for. */
    public void onLspUp(Lsp lsp) {
        if (!lsp.tunnel.secondaryLsps().equals(List.of(lsp)) || timedOut.contains(lsp.tunnel)) {
            scheduleReview(lsp.tunnel);
        }
    }

    /** Reports the tunnel as unprotected until a later attempt succeeds. */
    public void onSetupTimedOut(Tunnel tunnel) {
        timedOut.add(tunnel);
    }

    public void retryUnprotected() {
        unprotected.forEach(this::scheduleReview);
    }

    public List<Integer> unprotectedDemands() {
        return Stream.concat(unprotected.stream(), timedOut.stream())
                .distinct()
                .map(tunnel -> tunnel.demand)
                .toList();
    }

    private void reviewWaiting() {
        TedView view = cspf.view();
        List<Integer> links = IntStream.range(0, view.graph.links())
                .filter(view::isUp)
                .boxed()
                .toList();
        if (!links.equals(searchedLinks)) {
            searchedLinks = links;
            withoutPair.clear();
        }
        waiting.forEach(this::protect);
        waiting.clear();
    }

    private void protect(Tunnel tunnel) {
        unprotected.remove(tunnel);
        TedView view = cspf.view();
        List<FailureRisks> risksByLsp = tunnel.lsps().stream()
                .filter(lsp -> lsp.baseShare() > 0)
                .map(lsp -> FailureRisks.of(view, lsp.route))
                .toList();
        if (tunnel.isWithdrawn()) {
            replaceSecondaries(tunnel, List.of());
            withoutPair.remove(tunnel);
            return;
        }
        if (risksByLsp.isEmpty()) {
            return;
        }
        // Prefer a route that is disjoint from every LSP. Failing that, it is enough to avoid the failures that would
        // take down all the LSPs together.
        FailureRisks risksOfAny =
                risksByLsp.stream().reduce(FailureRisks::union).orElseThrow();
        FailureRisks risksOfAll =
                risksByLsp.stream().reduce(FailureRisks::intersection).orElseThrow();
        Optional<Route> route = Stream.of(
                        risksOfAny, risksOfAny.withoutRouters(), risksOfAll, risksOfAll.withoutRouters())
                .distinct()
                .filter(risks -> !risks.isEmpty())
                .flatMap(risks -> cspf.shortestAvoiding(tunnel, risks).stream())
                .findFirst();
        boolean exposed = route.isEmpty() && !risksOfAll.withoutRouters().isEmpty();
        List<Route> routes = exposed && !withoutPair.contains(tunnel)
                ? cspf.disjointPair(tunnel)
                : route.stream().toList();
        replaceSecondaries(tunnel, routes);
        if (exposed && routes.isEmpty()) {
            unprotected.add(tunnel);
            withoutPair.add(tunnel);
        }
    }

    /** Signals the secondary LSPs that are missing. An old one that is up stays until they all are. */
    private void replaceSecondaries(Tunnel tunnel, List<Route> routes) {
        for (Route route : routes) {
            if (tunnel.secondaryLsps().stream().noneMatch(lsp -> lsp.route.equals(route))) {
                tunnel.protectWith(lspTable.signalUnreserved(tunnel, route));
            }
        }
        boolean complete = tunnel.secondaryLsps().stream().allMatch(lsp -> lsp.isUp() || !routes.contains(lsp.route));
        for (Lsp lsp : tunnel.secondaryLsps()) {
            if (!routes.contains(lsp.route) && (complete || !lsp.isUp())) {
                lspTable.tearDown(lsp);
                tunnel.dropSecondaryLsp(lsp);
            }
        }
        if (complete) {
            timedOut.remove(tunnel);
        }
    }
}
