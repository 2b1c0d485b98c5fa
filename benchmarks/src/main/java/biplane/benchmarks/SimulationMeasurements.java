package biplane.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/** Measures the speed of {@code sim}, by the wall-clock time of the whole process. */
final class SimulationMeasurements {
    private SimulationMeasurements() {}

    static List<MeasuredFigure> measureSpeed(BenchmarkEnvironment environment) throws Exception {
        return List.of(measureSpeed(environment, "Geant2012", 1200, 100), measureSpeed(environment, "rf1239", 120, 2));
    }

    static List<MeasuredFigure> measureLspSetupTime(BenchmarkEnvironment environment) throws Exception {
        List<String> command = environment.commandOn("Uninett2010", "sim", "--duration", "1s", "--json");
        JsonNode demands = environment.run(command).json().path("demands");
        int up = 0;
        for (JsonNode demand : demands) {
            up += demand.path("paths").isEmpty() ? 0 : 1;
        }
        double seconds = environment.medianSeconds(command);
        return List.of(MeasuredFigure.of("Uninett2010: %,d of %,d LSPs up in %.2f s", up, demands.size(), seconds)
                .withTarget("all in 2 s", up == demands.size() && seconds <= 2));
    }

    static MeasuredFigure measureSpeed(
            BenchmarkEnvironment environment, String network, int emulatedSeconds, int target, String... flags)
            throws Exception {
        List<String> command =
                new ArrayList<>(environment.commandOn(network, "sim", "--duration", emulatedSeconds + "s", "--json"));
        command.addAll(List.of(flags));
        double seconds = environment.run(command).seconds();
        return MeasuredFigure.of(
                        "%s: %,d s in %.1f s, %.1f times real time",
                        network, emulatedSeconds, seconds, emulatedSeconds / seconds)
                .withTarget("at least " + target + " times", emulatedSeconds / seconds >= target);
    }
}
