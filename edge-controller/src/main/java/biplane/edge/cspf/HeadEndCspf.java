package biplane.edge.cspf;

import biplane.edge.tunnel.Lsp;
import biplane.edge.tunnel.Tunnel;
import biplane.model.BandwidthConstraints;
import biplane.model.LspPriority;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.linkstate.TeDatabase;
import biplane.model.settings.PlacementRule;
import biplane.model.settings.Protection;
import biplane.model.settings.Settings;
import biplane.proto.DemandTerms;
import biplane.proto.PathError;
import biplane.routing.igp.IgpDomain;
import biplane.routing.path.ShortestPaths;
import biplane.routing.path.WeightAggregation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Constrained shortest path first (CSPF) at a head end (Bagula 2002, §4.2.5). It searches the router's own
 * traffic-engineering database (TED), corrected by recent RSVP-TE PathErr messages and by the head end's own
 * reservations that have not been flooded yet. Every route that it returns meets the tunnel's constraints.
 */
public final class HeadEndCspf {
    /** Flooding is paced, so what a PathErr says about a link overrides the TED for this long (RFC 4920). */
    private static final long ERROR_MEMORY_MICROS = 2 * Units.SECOND;
    /** Multiplies the cost of a link that the tunnel already uses, which keeps its paths disjoint where possible. */
    private static final double OVERLAP_PENALTY = 2;

    private record RememberedPathError(PathError error, LspPriority priority, long untilMicros) {}

    /** A view of the TED and the search state built on it, kept until the TED or the remembered errors change. */
    private final class CspfCache {
        final long version = database.version();
        final TedView view = new TedView(database, self);
        final UnreservedBandwidth unreservedBandwidth = new UnreservedBandwidth(view, pools);
        final ShortestPaths byMetric = new ShortestPaths(view.graph);
        final ShortestPaths scratch = new ShortestPaths(view.graph);
        final double[] weights = new double[view.graph.links()];

        private @Nullable ConstrainedRouteSearch constrained;

        CspfCache() {
            linkErrors.values().forEach(this::applyError);
            byMetric.searchFrom(self, view.metric);
        }

        void applyError(RememberedPathError linkError) {
            int link = linkError.error().getLink();
            if (view.isUp(link) && isBandwidthError(linkError.error())) {
                unreservedBandwidth.limitTo(
                        link, linkError.priority(), linkError.error().getFreeBps());
            } else if (view.isUp(link)) {
                view.metric[link] = Double.POSITIVE_INFINITY;
            }
        }

        ConstrainedRouteSearch constrainedSearch() {
            if (constrained == null) {
                constrained = new ConstrainedRouteSearch(view, self);
            }
            return constrained;
        }

        /**
         * Returns the shortest route under the current {@code weights}. An egress's penalty, multiplied by the given
         * factor, adds to the weight.
         */
        Optional<Route> search(Tunnel tunnel, double egressPenaltyWeight) {
            suspects.penalize(view, weights);
            if (tunnel.hasConstraints) {
                return constrainedSearch().shortestRoute(tunnel, weights, egressPenaltyWeight);
            }
            scratch.search(self, tunnel.egress, weights);
            return scratch.reaches(tunnel.egress) ? Optional.of(scratch.routeTo(tunnel.egress)) : Optional.empty();
        }
    }

    private final AgentContext context;
    private final TeDatabase database;
    private final int self;
    private final List<BandwidthConstraints.ClassTypePool> pools;
    private final boolean byHops;
    private final boolean pathProtection;
    private final SuspectHops suspects = new SuspectHops();
    private final NavigableMap<Integer, RememberedPathError> linkErrors = new TreeMap<>();
    private @Nullable CspfCache searchCache;

    public HeadEndCspf(AgentContext context, TeDatabase database, int self, Settings settings) {
        pools = settings.classTypes().pools();
        byHops = settings.edge().placement() == PlacementRule.MIN_HOP;
        pathProtection = settings.protection() == Protection.PATH;
        this.context = context;
        this.database = database;
        this.self = self;
    }

    public TedView view() {
        return searchCache().view;
    }

    /** Returns the hops at which setups have timed out. Every search avoids them as far as it can. */
    public SuspectHops suspects() {
        return suspects;
    }

    /** Returns whether a route has suspect hops that another route for the tunnel avoids. */
    public boolean hasLessSuspectRoute(Tunnel tunnel, Route route) {
        long penalty = suspects.penaltyOf(view(), route);
        return penalty > 0
                && shortestRoute(tunnel)
                        .filter(best -> suspects.penaltyOf(view(), best) < penalty)
                        .isPresent();
    }

    public UnreservedBandwidth unreservedBandwidth() {
        return searchCache().unreservedBandwidth;
    }

    /** Returns whether an error means that the link is up but has too little bandwidth. */
    public static boolean isBandwidthError(PathError error) {
        return switch (error.getCause()) {
            case NO_BANDWIDTH, PREEMPTED, SOFT_PREEMPTED -> true;
            default -> false;
        };
    }

    /**
     * Remembers the PathErr that an LSP of the given priority received, so that later searches avoid the link or
     * respect the bandwidth that it reported.
     */
    public void recordError(PathError error, LspPriority priority) {
        var linkError = new RememberedPathError(error, priority, context.nowMicros() + ERROR_MEMORY_MICROS);
        RememberedPathError earlier = linkErrors.put(error.getLink(), linkError);
        if (isBandwidthError(error) && searchCache != null) {
            searchCache.applyError(linkError);
        } else if (earlier == null || earlier.error().getCause() != error.getCause()) {
            searchCache = null;
        }
    }

    /** Returns to the bandwidth figures in the TED, dropping the remembered bandwidth errors and all debits. */
    public void forgetBandwidthErrors() {
        linkErrors.values().removeIf(linkError -> isBandwidthError(linkError.error()));
        searchCache = null;
    }

    /** Drops the remembered errors that have expired, or every one if {@code all} is set. */
    public void expireLinkErrors(boolean all) {
        if (linkErrors.values().removeIf(linkError -> all || linkError.untilMicros() <= context.nowMicros())) {
            searchCache = null;
        }
    }

    /** Returns the shortest route by metric that meets the tunnel's constraints, ignoring bandwidth. */
    public Optional<Route> shortestRoute(Tunnel tunnel) {
        CspfCache cache = searchCache();
        if (!suspects.isEmpty()) {
            return cache.constrainedSearch().shortestRoute(tunnel, penalizedMetrics(), 1);
        }
        if (tunnel.hasConstraints) {
            return cache.constrainedSearch().shortestRoute(tunnel, cache.view.metric, 1);
        }
        int egress = tunnel.egress;
        return egress < cache.view.graph.routers() && cache.byMetric.reaches(egress)
                ? Optional.of(cache.byMetric.routeTo(egress))
                : Optional.empty();
    }

    /**
     * Returns the shortest route with enough unreserved bandwidth for a reservation. Bandwidth held by the LSPs to be
     * replaced counts as available.
     */
    public Optional<Route> shortestWithBandwidth(Tunnel tunnel, long bps, List<Lsp> replaced) {
        CspfCache cache = searchCache();
        IntPredicate fits = link -> cache.view.isUp(link) && unreservedBps(tunnel, link, replaced) >= bps;
        Optional<Route> route = shortestRoute(tunnel);
        if (route.isPresent() && (byHops || unreservedBps(tunnel, route.get(), replaced) < bps)) {
            Arrays.setAll(
                    cache.weights,
                    link -> !fits.test(link) ? Double.POSITIVE_INFINITY : byHops ? 1 : cache.view.metric[link]);
            // A tunnel that can do without a reservation is better off with none than behind a silent hop.
            route = cache.search(tunnel, 1).filter(found -> tunnel.isStrict() || !hasLessSuspectRoute(tunnel, found));
        }
        return route.map(found -> protectable(tunnel, found, fits));
    }

    /** Returns the shortest route within some terms over the links that an IGP domain has too, by that domain's metrics. */
    public Optional<Route> shortestRouteIn(IgpDomain domain, DemandTerms terms, int egress) {
        TedView view = view();
        double[] metrics = new double[view.graph.links()];
        Arrays.setAll(
                metrics,
                link -> view.advertised(link) != null ? domain.topology().metric(link) : Double.POSITIVE_INFINITY);
        return searchCache().constrainedSearch().shortestRoute(terms, egress, metrics, 1);
    }

    /** Returns the shortest route for an LSP that carries traffic and reserves nothing. */
    public Optional<Route> shortestPrimary(Tunnel tunnel) {
        return shortestRoute(tunnel).map(route -> protectable(tunnel, route, view()::isUp));
    }

    /** Returns the given primary route, unless under path protection it leaves no route for a secondary LSP, and another over the usable links does. */
    private Route protectable(Tunnel tunnel, Route route, IntPredicate usable) {
        if (!pathProtection
                || shortestAvoiding(tunnel, FailureRisks.of(view(), route).withoutRouters())
                        .isPresent()) {
            return route;
        }
        return disjointPair(tunnel, usable).stream()
                .findFirst()
                .filter(primary -> suspects.penaltyOf(view(), primary) <= suspects.penaltyOf(view(), route))
                .orElse(route);
    }

    /** Returns two routes for the tunnel that share no link or SRLG, ignoring bandwidth, or no route if it finds no such pair. */
    public List<Route> disjointPair(Tunnel tunnel) {
        return disjointPair(tunnel, view()::isUp);
    }

    private List<Route> disjointPair(Tunnel tunnel, IntPredicate usableByPrimary) {
        double[] weights = penalizedMetrics();
        double[] primaryWeights = new double[weights.length];
        Arrays.setAll(primaryWeights, link -> usableByPrimary.test(link) ? weights[link] : Double.POSITIVE_INFINITY);
        return new DisjointPairSearch(view(), searchCache().constrainedSearch(), tunnel, weights).find(primaryWeights);
    }

    private double[] penalizedMetrics() {
        double[] weights = view().metric.clone();
        suspects.penalize(view(), weights);
        return weights;
    }

    /** Returns the bandwidth that the tunnel could reserve along a route, or 0 if one of its links is down. */
    public long unreservedBps(Tunnel tunnel, Route route, List<Lsp> replaced) {
        long minBps = Long.MAX_VALUE;
        for (int hop = 0; hop < route.hopCount(); hop++) {
            minBps = Math.min(
                    minBps, view().isUp(route.link(hop)) ? unreservedBps(tunnel, route.link(hop), replaced) : 0);
        }
        return minBps;
    }

    /**
     * Returns the bandwidth that the tunnel could reserve on a link, including what the replaced LSPs hold there. A
     * lost reservation is not added on a link with a remembered error, because the error's figure already allows for
     * it.
     */
    private long unreservedBps(Tunnel tunnel, int link, List<Lsp> replaced) {
        long bps = unreservedBandwidth().unreservedBps(link, tunnel.priority);
        for (int i = 0; i < replaced.size(); i++) {
            Lsp lsp = replaced.get(i);
            bps += lsp.route.crosses(link)
                            && !(tunnel.lspsWithLostReservation().contains(lsp) && linkErrors.containsKey(link))
                    ? lsp.reservedBps
                    : 0;
        }
        return bps;
    }

    /** Returns up to {@code count} routes for the tunnel, lowest weight first, less those with avoidable suspect hops. */
    public List<Route> kShortestRoutes(Tunnel tunnel, double[] weights, WeightAggregation aggregation, int count) {
        return searchCache().constrainedSearch().kShortestRoutes(tunnel, weights, aggregation, count).stream()
                .filter(route -> !hasLessSuspectRoute(tunnel, route))
                .toList();
    }

    /** Returns the shortest route that is exposed to none of the given risks. */
    public Optional<Route> shortestAvoiding(Tunnel tunnel, FailureRisks risks) {
        if (shortestRoute(tunnel).isEmpty()) {
            return Optional.empty();
        }
        CspfCache cache = searchCache();
        System.arraycopy(cache.view.metric, 0, cache.weights, 0, cache.weights.length);
        risks.excludeLinks(cache.view, cache.weights);
        return cache.search(tunnel, 1);
    }

    /**
     * Returns whether one of the tunnel's LSPs exceeds its hop limit, as happens to a relative limit when a shorter
     * route appears.
     */
    public boolean exceedsHopLimit(Tunnel tunnel) {
        return tunnel.lsps().stream()
                .anyMatch(lsp -> searchCache().constrainedSearch().exceedsHopLimit(tunnel, lsp.route));
    }

    /**
     * Subtracts from the unreserved bandwidth along a route a reservation that this head end is making and that no TE
     * LSA shows yet.
     */
    public void debit(Tunnel tunnel, Route route, long bps) {
        CspfCache cache = searchCache();
        for (int hop = 0; hop < route.hopCount(); hop++) {
            if (cache.view.isUp(route.link(hop))) {
                cache.unreservedBandwidth.debit(route.link(hop), tunnel.priority, bps);
            }
        }
    }

    /**
     * Reverses the debits for reservations that were refused or are not needed. The bandwidth that a PathErr reported
     * for a link remains its limit.
     */
    public void refund(Tunnel tunnel, Map<Route, Long> debits) {
        debits.forEach((route, bps) -> {
            debit(tunnel, route, -bps);
            route.links().mapToObj(linkErrors::get).filter(Objects::nonNull).forEach(searchCache()::applyError);
        });
    }

    /**
     * Returns the cheapest route at the given link costs, with a penalty on links that the tunnel already uses. Returns
     * empty if the tunnel already has an LSP on that route.
     */
    Optional<Route> cheapestNewRoute(Tunnel tunnel, double[] costs) {
        if (shortestRoute(tunnel).isEmpty()) {
            return Optional.empty();
        }
        CspfCache cache = searchCache();

        System.arraycopy(costs, 0, cache.weights, 0, costs.length);
        for (Lsp lsp : tunnel.lsps()) {
            lsp.route
                    .links()
                    .filter(cache.view::isUp)
                    .forEach(link -> cache.weights[link] = costs[link] * OVERLAP_PENALTY);
        }
        double meanCost = tunnel.hasConstraints
                ? Arrays.stream(costs).filter(Double::isFinite).average().orElse(0)
                : 0;
        return cache.search(tunnel, meanCost)
                .filter(route -> tunnel.lsps().stream().noneMatch(lsp -> lsp.route.equals(route)));
    }

    private CspfCache searchCache() {
        if (searchCache == null || searchCache.version != database.version()) {
            searchCache = new CspfCache();
        }
        return searchCache;
    }
}
