package biplane.console;

import biplane.console.output.text.Terminal;
import biplane.console.report.PageBundler;
import biplane.emulator.RunException;
import biplane.formats.AtomicFileWriter;
import biplane.formats.InputException;
import biplane.formats.ResultWorkbookWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The {@code --json} and {@code --out} flags, and the writing of a command's result to the terminal and the output
 * folder.
 */
final class OutputOptions {
    static final String RESULT_FILE = "result.json";
    static final String REPORT_FILE = "report.html";

    @Option(names = "--json", order = 30, description = "Prints the whole result as JSON, in place of the summary.")
    private boolean json;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 31,
            description = "Also writes DIR/result.json and DIR/report.html.")
    private @Nullable Path folder;

    @Option(
            names = "--xlsx",
            paramLabel = "FILE",
            order = 32,
            description = "Also writes the result's tables as an Excel workbook.")
    private @Nullable Path workbook;

    Optional<Path> folder() {
        return Optional.ofNullable(folder);
    }

    boolean isJson() {
        return json;
    }

    /**
     * Creates the output folder before the work begins, so that a long run does not end with nowhere to write its
     * result.
     */
    void prepareFolder() {
        if (folder != null) {
            makeFolder(folder);
        }
        if (workbook != null) {
            checkNewWorkbook(workbook);
        }
    }

    /** Refuses to replace a workbook that is not a result, since it may well be the network that is being read. */
    private static void checkNewWorkbook(Path file) {
        Path parent = file.toAbsolutePath().resolveSibling("");
        if (Files.isDirectory(file)
                || (Files.exists(parent) && !(Files.isDirectory(parent) && Files.isWritable(parent)))) {
            throw new InputException("--xlsx " + file + ": a file cannot be written there; name another");
        }
        if (Files.exists(file) && !ResultWorkbookWriter.isResult(file)) {
            throw new InputException(
                    "--xlsx " + file + ": the file exists, and is not an earlier result; name another, or delete it");
        }
    }

    void writeResult(Terminal terminal, AtomicFileWriter.FileContent asJson, Supplier<List<String>> summary) {
        writeResult(terminal, asJson, asJson, summary);
    }

    /**
     * Prints the summary or the JSON, and writes {@code result.json} and {@code report.html} if there is an output
     * folder. The stored JSON, from which the report is made, may hold more than the printed JSON, such as a history.
     */
    void writeResult(
            Terminal terminal,
            AtomicFileWriter.FileContent printed,
            AtomicFileWriter.FileContent stored,
            Supplier<List<String>> summary) {
        try {
            if (folder != null) {
                write(folder.resolve(RESULT_FILE), stored);
                write(folder.resolve(REPORT_FILE), out -> out.write(PageBundler.reportPage(stored)));
            }
            if (workbook != null) {
                write(workbook, out -> ResultWorkbookWriter.write(printed, out));
            }
        } finally {
            if (json) {
                terminal.print(printed);
            } else {
                summary.get().forEach(terminal::println);
            }
        }
        folder().ifPresent(made -> terminal.note("The report is " + made.resolve(REPORT_FILE)));
    }

    static void makeFolder(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InputException("--out " + folder + ": it is not a folder and cannot be created; name another");
        }
        if (!Files.isWritable(folder)) {
            throw new InputException("--out " + folder + ": the folder is not writable; name another");
        }
    }

    static void write(Path file, AtomicFileWriter.FileContent content) {
        try {
            AtomicFileWriter.write(file, content);
        } catch (IOException e) {
            throw new RunException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }
}
