package biplane.edge;

import biplane.model.settings.EdgeSettings;

import biplane.model.Quotas;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.agent.Context;
import biplane.routing.Terms;
import biplane.routing.greedy.Hst;
import biplane.routing.path.Measure;
import biplane.routing.traffic.Routing.Share;
import biplane.routing.traffic.Way;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the routes on which to reserve more bandwidth for a demand: those that the server advises or that HST shares it
 * among, and for what they leave the shortest that have room. It debits what it finds.
 */
final class Siting {
    /** The chances that a demand gets, after backing off, to find that the rival which it met has gone. */
    private static final int SECOND_CHANCES = 2;

    private final Context context;
    private final EdgeSettings settings;
    private final Cspf cspf;
    private final Referrals referrals;

    Siting(Context context, EdgeSettings settings, Cspf cspf, Referrals referrals) {
        this.context = context;
        this.settings = settings;
        this.cspf = cspf;
        this.referrals = referrals;
    }

    /**
     * What to reserve on each route, beside the routes that the demand keeps. That is all of the amount or nothing,
     * unless the demand consists of connections: then it is as many as fit.
     */
    Map<Route, Long> find(PathSet set, long bps, Set<Route> kept) {
        if (set.refusals >= Attempts.MAX_REFUSALS) {
            return Map.of();
        }
        Map<Route, Long> found = new Search(set, bps, kept).run();
        if (found.isEmpty() && set.isStrict() && set.refusals > 0 && set.refusals <= SECOND_CHANCES) {
            cspf.forgetShortages();
            return new Search(set, bps, kept).run();
        }
        return found;
    }

    private final class Search {
        private final PathSet set;
        private final long unitBps;
        private final Set<Route> routes;
        private final Map<Route, Long> found = new LinkedHashMap<>();
        private long leftBps;

        Search(PathSet set, long bps, Set<Route> kept) {
            this.set = set;
            unitBps = set.trunk == null ? 1 : set.terms.getConnectionBps();
            routes = new LinkedHashSet<>(kept);
            leftBps = bps;
        }

        Map<Route, Long> run() {
            // The server's database is newer than this router's, and it may just have made the room.
            referrals.takeAdvice(set).forEach(leg -> take(leg.route(), leg.reservedBps()));
            switch (settings.placement()) {
                case HST_SHORTEST -> shareByHst(Measure.SUM);
                case HST_WIDEST -> shareByHst(Measure.MAX);
                default -> {}
            }
            while (leftBps >= unitBps) {
                Optional<Route> route = withRoom(set.trunk == null ? leftBps : unitBps);
                if (route.isEmpty()) {
                    break;
                }
                take(route.get(), cspf.roomBps(set, route.get(), set.lost));
            }
            if (leftBps > 0 && set.trunk == null) {
                cspf.refund(set, found);
                return Map.of();
            }
            return found;
        }

        private Optional<Route> withRoom(long bps) {
            return mayAddRoute()
                    ? cspf.withRoom(set, bps, set.lost)
                    : routes.stream()
                            .filter(route -> cspf.roomBps(set, route, set.lost) >= bps)
                            .findFirst();
        }

        /** By what is reserved, and not by load, as a request sends nothing until it is placed. */
        private void shareByHst(Measure measure) {
            NetworkView view = cspf.view();
            double[] shares = new double[view.graph.links()];
            double[] weights = new double[shares.length];
            Arrays.setAll(shares, link -> view.isUp(link) ? cspf.room().reservedShare(link) : 0);
            Arrays.setAll(weights, link -> view.isUp(link) ? shares[link] : Double.POSITIVE_INFINITY);
            List<Way> ways =
                    cspf.lightest(set, weights, measure, Math.min(settings.hstPaths(), Terms.maxPaths(set.terms))).stream()
                            .map(route -> new Way(route, null, 0))
                            .toList();
            if (ways.isEmpty() || leftBps == 0) {
                return;
            }
            List<Share> parts = Hst.divide(Units.mbps(leftBps), ways, shares, view.capacityMbps);
            long[] units = Quotas.of(
                    parts.stream().mapToDouble(Share::mbps).toArray(),
                    leftBps / unitBps,
                    context.random().nextDouble());
            for (int i = 0; i < units.length; i++) {
                Route route = parts.get(i).way().out();
                take(route, Math.min(units[i] * unitBps, cspf.roomBps(set, route, set.lost)));
            }
        }

        private boolean mayAddRoute() {
            return routes.size() < Terms.maxPaths(set.terms);
        }

        private void take(Route route, long mostBps) {
            long bps = Math.min(leftBps, mostBps) / unitBps * unitBps;
            if (bps > 0 && (mayAddRoute() || routes.contains(route))) {
                routes.add(route);
                found.merge(route, bps, Long::sum);
                cspf.debit(set, route, bps);
                leftBps -= bps;
            }
        }
    }
}
