package biplane.formats.scenario;

import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.value.RateType;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.scenario.Scenario;
import java.util.List;

/** Scales the demands by {@code load} and {@code scale}, and checks that no sum of rates can overflow in a run. */
final class DemandScaling {
    private DemandScaling() {}

    /** Returns the factor that makes the lowest possible maximum link utilisation equal to the load. */
    static double factorForLoad(
            double load, double optimalPeakUtilization, InputLocation location, InputDiagnostics diagnostics) {
        if (!(optimalPeakUtilization > 0) || !Double.isFinite(load / optimalPeakUtilization)) {
            throw diagnostics.fatal(
                    location,
                    "no demand has a route, so no scale reaches this load; check the demands, or leave load out");
        }
        return load / optimalPeakUtilization;
    }

    static void apply(double factor, List<Demand> demands) {
        if (factor != 1) {
            demands.replaceAll(demand -> demand.scaled(factor));
        }
    }

    static void checkSums(Scenario scenario, InputLocation location, InputDiagnostics diagnostics) {
        double totalMbps = 0;
        double largestMbps = 0;
        for (Demand demand : scenario.demands()) {
            double peakMbps = demand.mbps();
            for (Demand.RateStep step : demand.timing().series()) {
                peakMbps = Math.max(peakMbps, step.mbps());
            }
            totalMbps += peakMbps;
            largestMbps = Math.max(largestMbps, peakMbps);
        }

        if (!(largestMbps <= RateType.MAX_MBPS && totalMbps * scenario.maxScale() <= RateType.MAX_TOTAL_MBPS)) {
            diagnostics.error(
                    location,
                    "after scaling, one demand exceeds 1 Pbit/s or their total exceeds 1000 Pbit/s; check their unit, the scale and any scale events");
        }
        if (scenario.network().links().stream().mapToDouble(Link::capacityMbps).sum() > RateType.MAX_TOTAL_MBPS) {
            diagnostics.error(location, "the capacities add up to over 1000 Pbit/s; check their unit");
        }
    }
}
