package biplane.console;

import biplane.console.output.text.Terminal;
import biplane.formats.ScenarioReadResult;
import biplane.model.scenario.Scenario;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The scenario file argument, together with the flags that override its keys. */
final class ScenarioOptions extends ScenarioOverrideOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "SCENARIO",
            description = "A scenario file, or a network in any format. Flags override its keys.")
    private @Nullable Path file;

    void defaultTo(Path scenario) {
        file = Objects.requireNonNullElse(file, scenario);
    }

    Scenario read(Terminal terminal) {
        return read(terminal, null);
    }

    Scenario read(Terminal terminal, @Nullable Path forecast) {
        return reader(terminal::warn).read(file, overrides(), forecast);
    }

    ScenarioReadResult inspect(Terminal terminal) {
        return reader(terminal::warn).inspect(file, overrides());
    }
}
