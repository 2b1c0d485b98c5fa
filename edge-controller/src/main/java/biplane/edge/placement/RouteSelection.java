package biplane.edge.placement;

import biplane.edge.cspf.HeadEndCspf;
import biplane.edge.cspf.TedView;
import biplane.edge.tunnel.Tunnel;
import biplane.model.Apportionment;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.settings.EdgeSettings;
import biplane.routing.DemandTermsCodec;
import biplane.routing.greedy.HstMethod;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.CommodityRouting.PathShare;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Selects the routes on which to reserve more bandwidth for a tunnel. It takes the routes that the TE server suggests,
 * then those of the HST heuristic (Lee, Seok and Choi 2004, §4) if it is configured, and for the remainder the shortest
 * routes with enough unreserved bandwidth.
 */
final class RouteSelection {
    /**
     * For this many crankbacks, a strictly admitted tunnel that finds no route searches again without the remembered
     * bandwidth errors, because the competing reservation may have gone during the back-off.
     */
    private static final int MAX_OPTIMISTIC_RETRIES = 2;

    private final AgentContext context;
    private final EdgeSettings settings;
    private final HeadEndCspf cspf;
    private final PathRequests pathRequests;

    RouteSelection(AgentContext context, EdgeSettings settings, HeadEndCspf cspf, PathRequests pathRequests) {
        this.context = context;
        this.settings = settings;
        this.cspf = cspf;
        this.pathRequests = pathRequests;
    }

    /**
     * Returns the extra bandwidth to reserve on each route, and debits it from the unreserved bandwidth. The result
     * covers the whole amount or is empty, except that a tunnel of connections gets as many connections as fit.
     *
     * @param kept the routes that the tunnel keeps, which count towards its maximum number of paths
     */
    Map<Route, Long> selectAndDebit(Tunnel tunnel, long bps, Set<Route> kept) {
        if (tunnel.consecutiveCrankbacks() >= CrankbackSignalling.MAX_CRANKBACKS) {
            return Map.of();
        }
        Map<Route, Long> found = new BandwidthAllocation(tunnel, bps, kept).run();
        if (found.isEmpty()
                && tunnel.isStrict()
                && tunnel.consecutiveCrankbacks() > 0
                && tunnel.consecutiveCrankbacks() <= MAX_OPTIMISTIC_RETRIES) {
            cspf.forgetBandwidthErrors();
            return new BandwidthAllocation(tunnel, bps, kept).run();
        }
        return found;
    }

    private final class BandwidthAllocation {
        private final Tunnel tunnel;
        private final long totalBps;
        private final long unitBps;
        private final Set<Route> kept;

        private final Set<Route> routes;
        private final Map<Route, Long> found = new LinkedHashMap<>();
        private long remainingBps;

        BandwidthAllocation(Tunnel tunnel, long bps, Set<Route> kept) {
            this.tunnel = tunnel;
            this.kept = kept;
            totalBps = bps;

            unitBps = tunnel.carriesConnections() ? tunnel.terms.getConnectionBps() : 1;
            routes = new LinkedHashSet<>(kept);
            remainingBps = bps;
        }

        Map<Route, Long> run() {
            // The suggested routes are not checked against this router's TED: the server's is newer, and the server may
            // just have freed the bandwidth.
            pathRequests.takeSuggestedLsps(tunnel).forEach(spec -> allocate(spec.route(), spec.reservedBps()));
            switch (settings.placement()) {
                case HST_SHORTEST -> shareByHst(WeightAggregation.SUM);
                case HST_WIDEST -> shareByHst(WeightAggregation.MAX);
                default -> {}
            }
            // Those routes may have used up the cap on paths and still be too narrow, where CSPF would find wider ones.
            boolean capUsedUp = !found.isEmpty() && !canAddRoute();
            Map<Route, Long> allocated = allocateRest();
            return allocated.isEmpty() && capUsedUp
                    ? new BandwidthAllocation(tunnel, totalBps, kept).allocateRest()
                    : allocated;
        }

        private Map<Route, Long> allocateRest() {
            while (remainingBps >= unitBps) {
                Optional<Route> route = routeWithBandwidth(tunnel.carriesConnections() ? unitBps : remainingBps);
                if (route.isEmpty()) {
                    break;
                }
                allocate(route.get(), cspf.unreservedBps(tunnel, route.get(), tunnel.lspsWithLostReservation()));
            }
            if (remainingBps > 0 && !tunnel.carriesConnections()) {
                cspf.refund(tunnel, found);
                return Map.of();
            }
            return found;
        }

        private Optional<Route> routeWithBandwidth(long bps) {
            return canAddRoute()
                    ? cspf.shortestWithBandwidth(tunnel, bps, tunnel.lspsWithLostReservation())
                    : routes.stream()
                            .filter(route -> cspf.unreservedBps(tunnel, route, tunnel.lspsWithLostReservation()) >= bps)
                            .findFirst();
        }

        /**
         * Divides the remaining bandwidth among routes by HST. Links are weighed by reservations and not by load,
         * because a request sends no traffic until it is placed.
         */
        private void shareByHst(WeightAggregation aggregation) {
            TedView view = cspf.view();
            double[] shares = new double[view.graph.links()];
            double[] weights = new double[shares.length];
            Arrays.setAll(
                    shares, link -> view.isUp(link) ? cspf.unreservedBandwidth().reservedFraction(link) : 0);
            Arrays.setAll(weights, link -> view.isUp(link) ? shares[link] : Double.POSITIVE_INFINITY);
            List<CandidatePath> candidates = cspf
                    .kShortestRoutes(
                            tunnel,
                            weights,
                            aggregation,
                            Math.min(settings.hstPaths(), DemandTermsCodec.maxPaths(tunnel.terms)))
                    .stream()
                    .map(route -> new CandidatePath(route, null, 0))
                    .toList();
            if (candidates.isEmpty() || remainingBps == 0) {
                return;
            }
            List<PathShare> parts =
                    HstMethod.splitOverPaths(Units.mbps(remainingBps), candidates, shares, view.reservableMbps);
            long[] units = Apportionment.apportion(
                    parts.stream().mapToDouble(PathShare::mbps).toArray(),
                    remainingBps / unitBps,
                    context.random().nextDouble());
            for (int i = 0; i < units.length; i++) {
                Route route = parts.get(i).path().forward();
                allocate(
                        route,
                        Math.min(
                                units[i] * unitBps,
                                cspf.unreservedBps(tunnel, route, tunnel.lspsWithLostReservation())));
            }
        }

        private boolean canAddRoute() {
            return routes.size() < DemandTermsCodec.maxPaths(tunnel.terms);
        }

        private void allocate(Route route, long maxBps) {
            long bps = Math.min(remainingBps, maxBps) / unitBps * unitBps;
            if (bps > 0 && (canAddRoute() || routes.contains(route))) {
                routes.add(route);
                found.merge(route, bps, Long::sum);
                cspf.debit(tunnel, route, bps);
                remainingBps -= bps;
            }
        }
    }
}
