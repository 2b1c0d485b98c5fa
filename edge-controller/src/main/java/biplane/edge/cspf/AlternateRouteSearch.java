package biplane.edge.cspf;

import biplane.core.ConfiguredLinkCost;
import biplane.edge.tunnel.Lsp;
import biplane.edge.tunnel.Tunnel;
import biplane.model.Route;
import biplane.model.settings.Settings;
import biplane.model.settings.ThresholdRegime;
import biplane.proto.AdvertisedLink;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/**
 * Finds one more route for a congested tunnel, using the link controllers' cost function at the loads flooded in TE
 * LSAs.
 */
public final class AlternateRouteSearch {
    /** Flooded loads can differ by this much from the true ones for good, so a smaller gain may not be real. */
    private static final double MIN_UTILIZATION_GAIN = 0.005;

    /** Each link's utilisation, cost and search weight, as one head end believes them to be. */
    private final class LinkLoads {
        final TedView view;
        final double penalizedAbove;
        final double[] utilizations;
        final double[] costs;
        final double[] weights;

        LinkLoads(TedView view, boolean withElastic, double penalizedAbove) {
            this.view = view;
            this.penalizedAbove = penalizedAbove;
            utilizations = new double[view.graph.links()];
            costs = new double[utilizations.length];
            weights = new double[utilizations.length];
            Arrays.fill(weights, Double.POSITIVE_INFINITY);
            for (int link = 0; link < utilizations.length; link++) {
                AdvertisedLink advertised = view.advertised(link);
                if (advertised != null && view.isUp(link)) {
                    set(
                            link,
                            view.utilization[link]
                                    + (withElastic
                                            ? (double) advertised.getElasticBps() / advertised.getCapacityBps()
                                            : 0));
                }
            }
        }

        LinkLoads(LinkLoads other) {
            view = other.view;
            penalizedAbove = other.penalizedAbove;
            utilizations = other.utilizations.clone();
            costs = other.costs.clone();
            weights = other.weights.clone();
        }

        /** Corrects the loads along an LSP by its probe, which is newer than the TE LSAs and gives the highest of them. */
        void correctBy(Lsp lsp, BitSet bounded) {
            int busiest = -1;
            for (int hop = 0; hop < lsp.route.hopCount(); hop++) {
                int link = lsp.route.link(hop);
                if (view.isUp(link) && !bounded.get(link)) {
                    busiest = busiest < 0 || utilizations[link] > utilizations[busiest] ? link : busiest;
                    if (utilizations[link] > lsp.utilization()) {
                        set(link, lsp.utilization());
                    }
                    bounded.set(link);
                }
            }
            if (busiest >= 0 && maxOver(lsp.route, link -> utilizations[link]) < lsp.utilization()) {
                set(busiest, lsp.utilization());
            }
        }

        /** Returns a link's utilisation, scaled so that its own threshold maps to {@code edge.threshold}. */
        double normalizedUtilization(int link) {
            return utilizations[link] * (settings.edge().threshold() / threshold(link));
        }

        double penalizedLogCost(Route route) {
            return CongestionPenalty.logCost(
                    route.links()
                            .filter(view::isUp)
                            .mapToDouble(link -> costs[link])
                            .sum(),
                    maxOver(route, this::excess));
        }

        double maxOver(Route route, IntToDoubleFunction value) {
            return route.links().filter(view::isUp).mapToDouble(value).max().orElse(0);
        }

        private void set(int link, double utilization) {
            boolean isolated = settings.core().regime() == ThresholdRegime.DLI && utilization >= threshold(link);
            utilizations[link] = utilization;
            costs[link] =
                    linkCost.cost(view.capacityMbps[link], view.delayMicros[link], utilization, threshold(link), 1);
            weights[link] =
                    isolated ? Double.POSITIVE_INFINITY : costs[link] * CongestionPenalty.searchFactor(excess(link));
        }

        private double excess(int link) {
            return Math.min(utilizations[link], normalizedUtilization(link)) - penalizedAbove;
        }

        private double threshold(int link) {
            AdvertisedLink advertised = view.advertised(link);
            return advertised != null && advertised.hasThreshold()
                    ? advertised.getThreshold()
                    : settings.edge().threshold();
        }
    }

    private final HeadEndCspf cspf;
    private final Settings settings;
    private final ConfiguredLinkCost linkCost;
    private final Map<Boolean, LinkLoads> floodedByElastic = new TreeMap<>();

    public AlternateRouteSearch(HeadEndCspf cspf, Settings settings, ConfiguredLinkCost linkCost) {
        this.cspf = cspf;
        this.settings = settings;
        this.linkCost = linkCost;
    }

    /** Returns the view of the TED in which routes are sought. */
    public TedView view() {
        return cspf.view();
    }

    /**
     * Returns the cheapest route, provided that the tunnel does not use it yet and that the normalised utilisation of
     * each of its links is below the given value.
     */
    public Optional<Route> routeLessLoadedThan(Tunnel tunnel, double maxUtilization) {
        return cheapestBelow(tunnel, flooded(tunnel, Double.POSITIVE_INFINITY), maxUtilization);
    }

    /**
     * Returns a new route that is less loaded than the given normalised utilisation, and that costs less than one of
     * the tunnel's active paths under the {@link CongestionPenalty}. Fresh probe results correct the flooded loads.
     */
    public Optional<Route> routeWithLowerPenalizedCost(
            Tunnel tunnel, double maxUtilization, double threshold, long freshSinceMicros) {
        var loads = new LinkLoads(flooded(tunnel, threshold));
        // Least loaded first: a link that a less loaded LSP also crosses cannot be the busiest of a more loaded one.
        var bounded = new BitSet();
        tunnel.lsps().stream()
                .filter(lsp -> lsp.statistics.isProbedSince(freshSinceMicros))
                .sorted(Comparator.comparingDouble(Lsp::utilization))
                .forEachOrdered(lsp -> loads.correctBy(lsp, bounded));
        return cheapestBelow(tunnel, loads, maxUtilization - MIN_UTILIZATION_GAIN)
                .filter(route -> tunnel.pathSet().activeLsps().stream()
                        .anyMatch(lsp -> loads.penalizedLogCost(route) < loads.penalizedLogCost(lsp.route)));
    }

    private Optional<Route> cheapestBelow(Tunnel tunnel, LinkLoads loads, double maxUtilization) {
        return cspf.cheapestNewRoute(tunnel, loads.weights)
                .filter(route -> loads.maxOver(route, loads::normalizedUtilization) < maxUtilization);
    }

    private LinkLoads flooded(Tunnel tunnel, double penalizedAbove) {
        TedView view = cspf.view();
        return floodedByElastic.compute(
                tunnel.isElastic(),
                (elastic, known) -> known != null && known.view.equals(view) && known.penalizedAbove == penalizedAbove
                        ? known
                        : new LinkLoads(view, elastic, penalizedAbove));
    }
}
