package biplane.console;

import static java.util.Objects.requireNonNull;

import biplane.console.output.text.Terminal;
import biplane.console.report.StoredResultReader;
import biplane.formats.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code report} command, which makes the HTML report of a stored result or plan. */
@Command(
        name = "report",
        description = "Makes one self-contained HTML page of a stored result or plan.",
        footer = "%nExample:%n  biplane optimize examples/demo.yaml --json > plan.json%n  biplane report plan.json")
final class ReportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE|DIR", description = "What --json printed, or a folder that --out wrote.")
    private Path input = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Writes DIR/report.html (default: beside the input, and named after it).")
    private @Nullable Path folder;

    @ParentCommand
    private @Nullable Main main;

    @Override
    public Integer call() {
        Terminal terminal = requireNonNull(main).terminal;
        Path file = Files.isDirectory(input) ? input.resolve(OutputOptions.RESULT_FILE) : input;
        byte[] page = StoredResultReader.toReportPage(file, terminal::warn);
        Path target = targetFor(file);
        OutputOptions.write(target, out -> out.write(page));
        terminal.println(target.toString());
        return Main.EXIT_OK;
    }

    private Path targetFor(Path file) {
        if (folder != null) {
            OutputOptions.makeFolder(folder);
            return folder.resolve(OutputOptions.REPORT_FILE);
        }
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + ": a pipe has no folder to hold its report; give --out DIR");
        }
        String stem = file.getFileName().toString().replaceFirst("(?i)\\.json(\\.gz)?$", "");
        return file.resolveSibling(
                OutputOptions.RESULT_FILE.equals(stem + ".json") ? OutputOptions.REPORT_FILE : stem + ".html");
    }
}
