package biplane.formats.scenario;

import biplane.formats.input.Place;
import biplane.formats.input.Report;
import biplane.formats.value.RateType;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.scenario.Scenario;
import java.util.List;

/** Sizes the demands by {@code load} and {@code scale}, and keeps every sum of rates within what a run can count. */
final class Scaling {
    private Scaling() {}

    /** The factor that makes the best possible peak equal the load. */
    static double toLoad(double load, double bestPeak, Place place, Report report) {
        if (!(bestPeak > 0) || !Double.isFinite(load / bestPeak)) {
            throw report.fatal(
                    place,
                    "no demand has a route, so no scale reaches this load; check the demands, or leave load out");
        }
        return load / bestPeak;
    }

    static void apply(double factor, List<Demand> demands) {
        if (factor != 1) {
            demands.replaceAll(demand -> demand.scaled(factor));
        }
    }

    static void checkSums(Scenario scenario, Place place, Report report) {
        double totalMbps = 0;
        double largestMbps = 0;
        for (Demand demand : scenario.demands()) {
            double peakMbps = demand.mbps();
            for (Demand.Step step : demand.timing().series()) {
                peakMbps = Math.max(peakMbps, step.mbps());
            }
            totalMbps += peakMbps;
            largestMbps = Math.max(largestMbps, peakMbps);
        }

        if (!(largestMbps <= RateType.MOST_MBPS && totalMbps * scenario.maxScale() <= RateType.MOST_TOTAL_MBPS)) {
            report.error(
                    place,
                    "once scaled, a demand passes 1 Pbit/s or all of them pass 1000 Pbit/s; check their unit, the scale and any scale events");
        }
        if (scenario.network().links().stream().mapToDouble(Link::capacityMbps).sum() > RateType.MOST_TOTAL_MBPS) {
            report.error(place, "the capacities add up to over 1000 Pbit/s; check their unit");
        }
    }
}
