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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * End-to-end path protection. Each tunnel keeps a secondary LSP, as disjoint as possible from the LSPs of its base
 * split, so that a single failure does not take down all of them. The secondary LSP reserves nothing, and joins the
 * path set only when it takes over.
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

    public void retryUnprotected() {
        unprotected.forEach(this::scheduleReview);
    }

    public List<Integer> unprotectedDemands() {
        return unprotected.stream().map(tunnel -> tunnel.demand).toList();
    }

    private void reviewWaiting() {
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
            replaceSecondary(tunnel, Optional.empty());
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
        replaceSecondary(tunnel, route);
        if (route.isEmpty() && !risksOfAll.withoutRouters().isEmpty()) {
            unprotected.add(tunnel);
        }
    }

    private void replaceSecondary(Tunnel tunnel, Optional<Route> route) {
        Optional<Lsp> old = tunnel.secondaryLsp();
        if (route.equals(old.map(lsp -> lsp.route))) {
            return;
        }
        if (old.isPresent()) {
            lspTable.tearDown(old.get());
            tunnel.dropSecondaryLsp();
        }
        route.ifPresent(fresh -> tunnel.protectWith(lspTable.signalUnreserved(tunnel, fresh)));
    }
}
