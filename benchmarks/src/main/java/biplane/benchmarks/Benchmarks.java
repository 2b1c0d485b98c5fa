package biplane.benchmarks;

import static java.util.Objects.requireNonNull;

import biplane.formats.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The entry point of {@code benchmarks/run}. It takes the named measurements, or all of them, and exits with 1 if any
 * misses its target or cannot be taken.
 */
final class Benchmarks {
    /** One measurement, which produces one or more figures. */
    interface MeasurementTask {
        List<MeasuredFigure> measure(BenchmarkEnvironment environment) throws Exception;
    }

    private Benchmarks() {}

    private static Map<String, MeasurementTask> measurementsByName() {
        Map<String, MeasurementTask> measurements = new LinkedHashMap<>();
        measurements.put("start", PlanningMeasurements::measureStartUp);
        measurements.put("highs", PlanningMeasurements::compareWithHighs);
        measurements.put("again", PlanningMeasurements::measureWarmStart);
        measurements.put("kdl", PlanningMeasurements::measureKdl);
        measurements.put("objectives", PlanningMeasurements::measureObjectives);
        measurements.put("segments", IgpMeasurements::measureSegments);
        measurements.put("metrics", IgpMeasurements::measureMetrics);
        measurements.put("min-reroute", ReroutingMeasurements::measureMinReroute);
        measurements.put("ds-te", ReroutingMeasurements::measureDsTe);
        measurements.put("sim", SimulationMeasurements::measureSpeed);
        measurements.put("igp", IgpMeasurements::measureSpeed);
        measurements.put("signalling", SimulationMeasurements::measureLspSetupTime);
        measurements.put("growth", ResourceMeasurements::measureScaling);
        measurements.put("costs", ResourceMeasurements::measureUnitCosts);
        measurements.put("messages", ThroughputMeasurement::measure);
        measurements.put("agreement", LiveRunMeasurements::compareWithSim);
        measurements.put("live", LiveRunMeasurements::measureLag);
        return measurements;
    }

    public static void main(String[] args) throws Exception {
        Map<String, MeasurementTask> measurements = measurementsByName();
        List<String> names =
                args.length > 1 ? List.of(args).subList(1, args.length) : List.copyOf(measurements.keySet());
        if (args.length == 0
                || !Files.isDirectory(Path.of(args[0]))
                || !measurements.keySet().containsAll(names)) {
            System.err.println("usage: benchmarks/run FOLDER [NAME...], where the names are " + measurements.keySet());
            System.exit(2);
        }
        System.out.printf(
                "%d cores, Java %s, %s %s%n",
                Runtime.getRuntime().availableProcessors(),
                Runtime.version(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"));
        var environment = new BenchmarkEnvironment(Path.of(System.getProperty("biplane.checkout")), Path.of(args[0]));
        boolean allTargetsMet = true;
        for (String name : names) {
            for (MeasuredFigure figure : measure(requireNonNull(measurements.get(name)), environment)) {
                System.out.printf("%-11s %s%n", name, figure);
                allTargetsMet &= figure.meetsTarget();
            }
        }
        System.exit(allTargetsMet ? 0 : 1);
    }

    private static List<MeasuredFigure> measure(MeasurementTask measurement, BenchmarkEnvironment environment)
            throws Exception {
        try {
            return measurement.measure(environment);
        } catch (BenchmarkEnvironment.MeasurementException | InputException e) {
            return List.of(
                    MeasuredFigure.of("not measured: %s", e.getMessage()).withTarget("the measurement runs", false));
        }
    }
}
