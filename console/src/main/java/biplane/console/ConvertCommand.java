package biplane.console;

import static java.util.Objects.requireNonNull;

import biplane.console.output.text.Terminal;
import biplane.emulator.RunException;
import biplane.formats.ConversionDestination;
import biplane.formats.FormatConverter;
import biplane.formats.OutputFormat;
import biplane.formats.ScenarioReadResult;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The {@code convert} command, which writes a scenario or a network in another format. */
@Command(
        name = "convert",
        description = "Writes a scenario, or a network and its demands, in another format, and lists the files.",
        footer = "%nExamples:%n  biplane convert examples/demo.yaml --to csv --out demo%n"
                + "  biplane convert examples/islands.gml --demands gravity --out islands.yaml")
final class ConvertCommand implements Callable<Integer> {
    @Mixin
    private final ScenarioOptions scenarioOptions = new ScenarioOptions();

    @ParentCommand
    private @Nullable Main main;

    @Option(
            names = "--to",
            paramLabel = "FORMAT",
            order = 30,
            description = "One of ${COMPLETION-CANDIDATES} (default: by the extension of --out).")
    private @Nullable OutputFormat format;

    @Option(
            names = "--out",
            paramLabel = "PATH",
            order = 31,
            required = true,
            description = "A folder, or a file that ends in .csv, .yaml, .xlsx, .graph or .graphml.")
    private @Nullable Path out;

    @Option(names = "--duration", paramLabel = "T", order = 11, description = "The duration to write in the scenario.")
    void duration(String value) {
        scenarioOptions.set("--duration", "duration", value);
    }

    @Override
    public Integer call() {
        Terminal terminal = requireNonNull(main).terminal;
        ConversionDestination destination = ConversionDestination.of(requireNonNull(out), format);
        ScenarioReadResult readResult = scenarioOptions.inspect(terminal);
        try {
            FormatConverter.write(readResult, destination, terminal::warn)
                    .forEach(file -> terminal.println(file.toString()));
        } catch (IOException e) {
            throw new RunException("cannot write " + out + ": " + cause(e), e);
        }
        return Main.EXIT_OK;
    }

    private static String cause(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission is denied";
        }
        return e instanceof FileAlreadyExistsException
                ? e.getMessage() + " is not a folder"
                : String.valueOf(e.getMessage());
    }
}
