package biplane.emulator.chaos;

import biplane.emulator.RunException;
import biplane.formats.AlgorithmCatalog;
import biplane.formats.InputException;
import biplane.formats.ScenarioOverride;
import biplane.formats.ScenarioReader;
import biplane.formats.ScenarioWriter;
import biplane.model.scenario.Scenario;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Passes a scenario through its file, so that the search runs only what {@code biplane sim} would accept. */
record ScenarioRereader(AlgorithmCatalog catalog) {
    /**
     * Writes a scenario, and reads it back with some keys overridden.
     *
     * @throws InputException if the reader refuses the result
     */
    Scenario reread(Scenario scenario, List<ScenarioOverride> overrides) {
        try {
            Path file = Files.createTempFile("biplane-chaos", ".yaml");
            try {
                try (OutputStream out = Files.newOutputStream(file)) {
                    ScenarioWriter.write(scenario, out);
                }
                return new ScenarioReader(catalog, warning -> {}).read(file, overrides);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new RunException("cannot write a temporary file; check the folder that java.io.tmpdir names", e);
        }
    }

    /** Returns whether the scenario's file would be accepted, and would give the same scenario. */
    boolean readsBack(Scenario scenario) {
        try {
            return reread(scenario, List.of()).equals(scenario);
        } catch (InputException refused) {
            return false;
        }
    }
}
