package biplane.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import biplane.emulator.plugin.Plugins;
import biplane.formats.ScenarioOverride;
import biplane.formats.ScenarioReader;
import biplane.model.scenario.Scenario;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a measurement needs to run Biplane: the checkout, whose launcher it starts, and the folder of input networks.
 */
record BenchmarkEnvironment(Path checkout, Path networksFolder) {
    /**
     * Thrown when a measurement cannot be taken, because an input file is missing or a command or solver has failed.
     */
    static final class MeasurementException extends Exception {
        private static final long serialVersionUID = 1;

        MeasurementException(String cause) {
            super(cause);
        }
    }

    /** The standard output of a command, and the wall-clock time of its whole process. */
    record TimedOutput(String out, double seconds) {
        JsonNode json() throws IOException {
            return new ObjectMapper().readTree(out);
        }
    }

    /** Returns the path of the named file, which may be at any depth under the networks folder. */
    String findFile(String name) throws IOException, MeasurementException {
        try (Stream<Path> files = Files.walk(networksFolder)) {
            return files.filter(file -> file.endsWith(name))
                    .min(Comparator.naturalOrder())
                    .orElseThrow(() -> new MeasurementException("there is no " + name + " under " + networksFolder))
                    .toString();
        }
    }

    /** Returns the arguments that run a command on one of Repetita's networks and its demands. */
    List<String> commandOn(String network, String command, String... flags) throws IOException, MeasurementException {
        return Stream.concat(
                        Stream.of(
                                command,
                                "--network",
                                findFile(network + ".graph"),
                                "--demands",
                                findFile(network + ".demands")),
                        Stream.of(flags))
                .toList();
    }

    Scenario loadRepetita(String network, String duration) throws IOException, MeasurementException {
        return loadScenario(findFile(network + ".graph"), findFile(network + ".demands"), "duration", duration);
    }

    /** Loads a scenario from a network file and a demand file, with one scenario key set. */
    Scenario loadScenario(String network, String demands, String key, String value) {
        return new ScenarioReader(Plugins.NONE.catalog(), warning -> {})
                .read(
                        null,
                        List.of(
                                new ScenarioOverride("--network", "network", network),
                                new ScenarioOverride("--demands", "demands", demands),
                                new ScenarioOverride("--set", key, value)));
    }

    /** Runs the launcher with a 2 GB heap, which is what the performance targets allow. */
    TimedOutput run(List<String> arguments) throws IOException, InterruptedException, MeasurementException {
        List<String> command = new ArrayList<>(arguments);
        command.add(
                0,
                checkout.resolve(File.separatorChar == '\\' ? "biplane.cmd" : "biplane")
                        .toString());
        Path errors = Files.createTempFile("biplane-benchmark", ".log");
        try {
            var builder = new ProcessBuilder(command).redirectError(errors.toFile());
            builder.environment().put("JAVA_OPTS", "-Xmx2g");
            long startNanos = System.nanoTime();
            Process process = builder.start();
            String out = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.waitFor() != 0) {
                throw new MeasurementException(String.join(" ", arguments) + " failed: " + Files.readString(errors));
            }
            return new TimedOutput(out, secondsSince(startNanos));
        } finally {
            Files.delete(errors);
        }
    }

    /** Runs a command five times, and returns the median wall-clock time of the whole process. */
    double medianSeconds(List<String> arguments) throws IOException, InterruptedException, MeasurementException {
        double[] seconds = new double[5];
        for (int i = 0; i < seconds.length; i++) {
            seconds[i] = run(arguments).seconds();
        }
        return median(seconds);
    }

    static double secondsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    static double median(double... values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
