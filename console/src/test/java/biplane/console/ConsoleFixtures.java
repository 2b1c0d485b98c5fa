package biplane.console;

import biplane.emulator.plugin.Plugins;
import biplane.emulator.result.NetworkSample;
import biplane.emulator.result.RunSnapshot;
import biplane.formats.ScenarioReader;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Builds scenarios and snapshots for tests that call the console's classes directly instead of through the command
 * line.
 */
public final class ConsoleFixtures {
    private ConsoleFixtures() {}

    public static Scenario scenario(String yaml) {
        try {
            Path file = Files.writeString(Files.createTempFile("scenario", ".yaml"), yaml);
            try {
                return new ScenarioReader(Plugins.NONE.catalog(), warning -> {}).read(file, List.of());
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a copy of a snapshot, with an empty sample at the given second. */
    public static RunSnapshot snapshotAt(long second, RunSnapshot template) {
        return new RunSnapshot(
                new NetworkSample(second * Units.SECOND, 0, 0, 0, 0, 0),
                template.links(),
                template.totals(),
                template.control(),
                template.violationCount(),
                template.signallingMicros(),
                template.optimum(),
                template.routing());
    }
}
