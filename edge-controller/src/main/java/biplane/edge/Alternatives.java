package biplane.edge;

import biplane.model.settings.ThresholdRegime;

import biplane.core.Tariff;
import biplane.model.Route;
import biplane.model.settings.Settings;
import biplane.proto.AdvertisedLink;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Finds a congested demand one more path, by the link controllers' costs at the loads that they have flooded. */
final class Alternatives {
    /** By link: its cost, and its utilisation on the scale of {@link Authority#load}. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Prices(NetworkView view, double[] costs, double[] loads) {}

    private final Cspf cspf;
    private final Settings settings;
    private final Tariff tariff;
    private final Map<Boolean, Prices> byElasticity = new TreeMap<>();

    Alternatives(Cspf cspf, Settings settings, Tariff tariff) {
        this.cspf = cspf;
        this.settings = settings;
        this.tariff = tariff;
    }

    /** The cheapest new route, if its load is below a given one. */
    Optional<Route> coolerThan(PathSet set, double load) {
        NetworkView view = cspf.view();
        Prices prices = byElasticity.compute(
                set.isElastic(),
                (elastic, known) -> known != null && known.view().equals(view) ? known : price(view, elastic));
        return cspf.alternative(set, prices.costs())
                .filter(route -> route.links().allMatch(link -> prices.loads()[link] < load));
    }

    private Prices price(NetworkView view, boolean withElastic) {
        double usual = settings.edge().threshold();
        boolean isolating = settings.core().regime() == ThresholdRegime.DLI;
        var prices = new Prices(view, new double[view.graph.links()], new double[view.graph.links()]);
        Arrays.fill(prices.costs(), Double.POSITIVE_INFINITY);
        for (int link = 0; link < view.graph.links(); link++) {
            AdvertisedLink advertised = view.advertised(link);
            if (advertised != null && view.isUp(link)) {
                double threshold = advertised.hasThreshold() ? advertised.getThreshold() : usual;
                double utilization = view.utilization[link]
                        + (withElastic ? (double) advertised.getElasticBps() / advertised.getCapacityBps() : 0);
                prices.loads()[link] = utilization * (usual / threshold);
                if (!isolating || utilization < threshold) {
                    prices.costs()[link] =
                            tariff.cost(view.capacityMbps[link], view.delayMicros[link], utilization, threshold, 1);
                }
            }
        }
        return prices;
    }
}
