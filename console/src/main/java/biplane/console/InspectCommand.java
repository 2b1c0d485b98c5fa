package biplane.console;

import static java.util.Objects.requireNonNull;

import biplane.console.output.text.Terminal;
import biplane.formats.InputException;
import biplane.formats.ScenarioReadResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code inspect} command, which shows what is read from input files and what is assumed. */
@Command(
        name = "inspect",
        description = "Shows what Biplane reads from each file, and which missing values it assumes.",
        footer = "%nExample:%n  biplane inspect examples/series/links.csv examples/series/traffic.csv")
final class InspectCommand implements Callable<Integer> {
    @Mixin
    private final ScenarioOverrideOptions overrides = new ScenarioOverrideOptions();

    @ParentCommand
    private @Nullable Main main;

    @Parameters(paramLabel = "FILE", description = "A network, demands, a folder of matrices or a scenario.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--json", order = 30, description = "Prints a line of JSON for each file.")
    private boolean json;

    /** Inspects each file in turn. A file with an error is reported, and the remaining files are still inspected. */
    @Override
    public Integer call() {
        Terminal terminal = requireNonNull(main).terminal;
        if (files.isEmpty() && overrides.overrides().isEmpty()) {
            throw new InputException("there is nothing to inspect; name one or more files");
        }
        if (files.isEmpty()) {
            inspect(null, terminal);
        }
        int status = Main.EXIT_OK;
        for (Path file : files) {
            try {
                inspect(file, terminal);
            } catch (InputException e) {
                terminal.error(String.valueOf(e.getMessage()));
                status = Main.EXIT_BAD_INPUT;
            }
        }
        return status;
    }

    private void inspect(@Nullable Path file, Terminal terminal) {
        List<String> warnings = new ArrayList<>();
        ScenarioReadResult readResult = overrides.reader(warnings::add).inspect(file, overrides.overrides());
        InspectionReport inspection = new InspectionReport(readResult, warnings);
        if (json) {
            terminal.print(inspection::writeJson);
        } else {
            inspection.lines().forEach(terminal::println);
        }
    }
}
