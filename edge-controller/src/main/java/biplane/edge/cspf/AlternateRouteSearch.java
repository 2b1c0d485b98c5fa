package biplane.edge.cspf;

import biplane.core.ConfiguredLinkCost;
import biplane.edge.tunnel.Tunnel;
import biplane.model.Route;
import biplane.model.settings.Settings;
import biplane.model.settings.ThresholdRegime;
import biplane.proto.AdvertisedLink;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Finds one more route for a congested tunnel, using the link controllers' cost function at the loads flooded in TE
 * LSAs.
 */
public final class AlternateRouteSearch {
    /**
     * Each link's cost and utilisation, indexed by link. Utilisation is scaled so that the link's own threshold maps to
     * {@code edge.threshold}.
     */
    @SuppressWarnings("ArrayRecordComponent") // The record is never compared, so array equality does not matter.
    private record FloodedLinkCosts(TedView view, double[] costs, double[] normalizedUtilizations) {}

    private final HeadEndCspf cspf;
    private final Settings settings;
    private final ConfiguredLinkCost linkCost;
    private final Map<Boolean, FloodedLinkCosts> costsByElastic = new TreeMap<>();

    public AlternateRouteSearch(HeadEndCspf cspf, Settings settings, ConfiguredLinkCost linkCost) {
        this.cspf = cspf;
        this.settings = settings;
        this.linkCost = linkCost;
    }

    /**
     * Returns the cheapest route, provided that the tunnel does not use it yet and that the normalised utilisation of
     * each of its links is below the given value.
     */
    public Optional<Route> routeLessLoadedThan(Tunnel tunnel, double maxUtilization) {
        TedView view = cspf.view();
        FloodedLinkCosts flooded = costsByElastic.compute(
                tunnel.isElastic(),
                (elastic, known) -> known != null && known.view().equals(view) ? known : computeCosts(view, elastic));
        return cspf.cheapestNewRoute(tunnel, flooded.costs())
                .filter(route ->
                        route.links().allMatch(link -> flooded.normalizedUtilizations()[link] < maxUtilization));
    }

    private FloodedLinkCosts computeCosts(TedView view, boolean withElastic) {
        double defaultThreshold = settings.edge().threshold();
        boolean isolating = settings.core().regime() == ThresholdRegime.DLI;
        var flooded = new FloodedLinkCosts(view, new double[view.graph.links()], new double[view.graph.links()]);
        Arrays.fill(flooded.costs(), Double.POSITIVE_INFINITY);
        for (int link = 0; link < view.graph.links(); link++) {
            AdvertisedLink advertised = view.advertised(link);
            if (advertised != null && view.isUp(link)) {
                double threshold = advertised.hasThreshold() ? advertised.getThreshold() : defaultThreshold;
                double utilization = view.utilization[link]
                        + (withElastic ? (double) advertised.getElasticBps() / advertised.getCapacityBps() : 0);
                flooded.normalizedUtilizations()[link] = utilization * (defaultThreshold / threshold);
                if (!isolating || utilization < threshold) {
                    flooded.costs()[link] =
                            linkCost.cost(view.capacityMbps[link], view.delayMicros[link], utilization, threshold, 1);
                }
            }
        }
        return flooded;
    }
}
