package biplane.formats;

import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.ReadOperation;
import biplane.formats.scenario.ScenarioLoader;
import biplane.model.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a scenario and the files that it names, and validates them all before anything runs. Every method throws an
 * {@link InputException} that lists the errors found.
 */
public final class ScenarioReader {
    private final AlgorithmCatalog catalog;
    private final Consumer<String> warnings;

    /**
     * Creates a reader that, after a successful read, passes each assumption that it made to {@code warnings} as one
     * line.
     */
    public ScenarioReader(AlgorithmCatalog catalog, Consumer<String> warnings) {
        this.catalog = catalog;
        this.warnings = warnings;
    }

    /** Reads a scenario file, or a network file given in its place, and applies the command-line overrides in order. */
    public Scenario read(@Nullable Path scenario, List<ScenarioOverride> overrides) {
        return read(scenario, overrides, null);
    }

    /**
     * Reads a scenario, applies the overrides, and takes each demand's forecast from a second demand file, if one is
     * given. The demands between a pair of routers share that pair's forecast traffic in proportion to their rates.
     */
    public Scenario read(@Nullable Path scenario, List<ScenarioOverride> overrides, @Nullable Path forecast) {
        return load(scenario, overrides, forecast, false).scenario();
    }

    /**
     * Reads a file that will be inspected or converted rather than run, and so may lack a network or demands. The
     * result also lists the files that were read.
     */
    public ScenarioReadResult inspect(@Nullable Path file, List<ScenarioOverride> overrides) {
        return load(file, overrides, null, true);
    }

    private ScenarioReadResult load(
            @Nullable Path file, List<ScenarioOverride> overrides, @Nullable Path forecast, boolean inspecting) {
        InputDiagnostics diagnostics = new InputDiagnostics();
        ScenarioReadResult readResult = ReadOperation.reportingOutOfMemory(
                diagnostics,
                () -> new ScenarioLoader(catalog, diagnostics, inspecting).load(file, overrides, forecast));
        diagnostics.warnings().forEach(warnings);
        return readResult;
    }
}
