package biplane.formats;

import biplane.formats.writer.ScenarioTables;
import biplane.formats.writer.YamlWriter;
import biplane.model.scenario.Scenario;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;

/** Writes a scenario as one self-contained YAML file, which {@link ScenarioReader} reads back as an equal scenario. */
public final class ScenarioWriter {
    private ScenarioWriter() {}

    /** Writes the file atomically, so that a failure leaves no partial file. */
    public static void write(Scenario scenario, Path file) throws IOException {
        AtomicFileWriter.write(file, out -> write(scenario, out));
    }

    /** Writes the scenario in UTF-8, and leaves the stream open. */
    public static void write(Scenario scenario, OutputStream out) throws IOException {
        YamlWriter.write(new ScenarioTables(scenario), Map.of(), out);
    }
}
