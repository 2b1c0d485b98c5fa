package biplane.formats.scenario;

import static java.util.Objects.requireNonNull;

import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.model.Demand;
import biplane.model.Endpoints;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives each demand its forecast rate from a second traffic matrix. */
final class DemandForecasts {
    private record ForecastKey(int from, int to, @Nullable String trafficClass) {}

    private DemandForecasts() {}

    /**
     * Shares the forecast between two routers among their demands in proportion to their rates, class by class if the
     * forecast has classes. A pair of routers that has no demand yet gets one with no traffic.
     */
    static List<Demand> apply(
            List<Demand> demands, List<Demand> forecast, InputLocation location, InputDiagnostics diagnostics) {
        if (forecast.isEmpty()) {
            diagnostics.error(location, "the forecast has no traffic; give it rows of from, to and rate");
        }
        boolean byClass = forecast.stream().anyMatch(row -> row.policy().trafficClass() != null);
        Function<Demand, ForecastKey> keyOf = demand -> new ForecastKey(
                demand.from(), demand.to(), byClass ? demand.policy().trafficClass() : null);
        Map<ForecastKey, Double> expectedMbps =
                forecast.stream().collect(Collectors.toMap(keyOf, Demand::mbps, Double::sum));
        Map<ForecastKey, DoubleSummaryStatistics> currentRates =
                demands.stream().collect(Collectors.groupingBy(keyOf, Collectors.summarizingDouble(Demand::mbps)));
        List<Demand> all = new ArrayList<>();
        for (Demand demand : demands) {
            ForecastKey key = keyOf.apply(demand);
            if (!expectedMbps.containsKey(key)) {
                diagnostics.recordAssumption(location, "assumed no growth where the forecast has no row", "demand");
            }
            DoubleSummaryStatistics peers = requireNonNull(currentRates.get(key));
            double share = peers.getSum() > 0 ? demand.mbps() / peers.getSum() : 1.0 / peers.getCount();
            all.add(withForecast(demand, share * expectedMbps.getOrDefault(key, 0.0)));
        }
        Set<String> ids = demands.stream().map(Demand::id).collect(Collectors.toCollection(HashSet::new));
        for (Demand row : forecast) {
            if (!currentRates.containsKey(keyOf.apply(row))) {
                String id = row.id();
                while (!ids.add(id)) {
                    id = "forecast:" + id;
                }
                Demand.DemandPolicy oneWay = row.policy().with(Endpoints.FIXED);
                all.add(withForecast(
                        new Demand(id, row.from(), row.to(), 0, Demand.Timing.ALWAYS, oneWay), row.mbps()));
            }
        }
        return all;
    }

    private static Demand withForecast(Demand demand, double mbps) {
        return demand.with(demand.policy().with(demand.policy().service().withForecastMbps(mbps)));
    }
}
