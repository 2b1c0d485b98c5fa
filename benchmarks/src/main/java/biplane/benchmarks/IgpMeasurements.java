package biplane.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/** Measures the optimisers of segment lists and IGP metrics, and the speed of {@code sim} under the IGP. */
final class IgpMeasurements {
    private static final List<String> NETWORKS =
            List.of("Geant2012", "Uninett2010", "Colt", "rf3257", "Cogentco", "rf1239");

    private IgpMeasurements() {}

    static List<MeasuredFigure> measureSegments(BenchmarkEnvironment environment) throws Exception {
        JsonNode plan = plan(environment, "rf1239", "segments");
        double ratio = peakOf(plan) / peakOf(plan(environment, "rf1239", "min-max"));
        double seconds = plan.path("seconds").asDouble();
        return List.of(MeasuredFigure.of("rf1239, 3 segments: %.3f of the optimum in %.1f s", ratio, seconds)
                .withTarget("within 2% in 5 s", ratio <= 1.02 && seconds <= 5));
    }

    static List<MeasuredFigure> measureMetrics(BenchmarkEnvironment environment) throws Exception {
        List<MeasuredFigure> figures = new ArrayList<>();
        double mean = 0;
        for (String network : NETWORKS) {
            JsonNode plan = plan(environment, network, "metrics");
            double optimum = peakOf(plan(environment, network, "min-max"));
            mean += peakOf(plan) / optimum / NETWORKS.size();
            figures.add(MeasuredFigure.of(
                    "%s: from %.2f to %.3f of the optimum in %.1f s",
                    network,
                    peakOf(plan(environment, network, "ecmp")) / optimum,
                    peakOf(plan) / optimum,
                    plan.path("seconds").asDouble()));
        }
        figures.add(MeasuredFigure.of("%.3f of the optimum, as a mean", mean).withTarget("within 10%", mean <= 1.1));
        return figures;
    }

    /** Scales the traffic to an MLU of 0.5, because the IGP alone would overload links at the matrix's own load. */
    static List<MeasuredFigure> measureSpeed(BenchmarkEnvironment environment) throws Exception {
        double scale = 0.5 / peakOf(plan(environment, "rf1239", "ecmp"));
        return List.of(SimulationMeasurements.measureSpeed(
                environment, "rf1239", 120, 20, "--set", "transport=igp", "--scale", Double.toString(scale)));
    }

    private static JsonNode plan(BenchmarkEnvironment environment, String network, String method) throws Exception {
        return environment
                .run(environment.commandOn(network, "optimize", "--method", method, "--json"))
                .json();
    }

    private static double peakOf(JsonNode plan) {
        return plan.path("max_utilization").asDouble();
    }
}
