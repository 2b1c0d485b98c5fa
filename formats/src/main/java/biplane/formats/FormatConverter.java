package biplane.formats;

import biplane.formats.input.InputLimit;
import biplane.formats.scenario.ScenarioEntries;
import biplane.formats.writer.CsvWriter;
import biplane.formats.writer.GraphMlWriter;
import biplane.formats.writer.RepetitaWriter;
import biplane.formats.writer.ScenarioTables;
import biplane.formats.writer.XlsxWriter;
import biplane.formats.writer.YamlWriter;
import biplane.model.scenario.Scenario;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Writes a scenario in another file format, for {@code biplane convert}. Whatever that format cannot hold, such as
 * settings and events, goes into a YAML scenario file that refers to the converted files.
 */
public final class FormatConverter {
    private final ConversionDestination destination;
    private final Map<Path, AtomicFileWriter.FileContent> files = new LinkedHashMap<>();
    private final Map<String, String> fileByTable = new HashMap<>();

    private FormatConverter(ConversionDestination destination) {
        this.destination = destination;
    }

    /**
     * Writes all of the output files or none of them, and returns their paths. Any data that the format drops is
     * reported to {@code warnings}.
     *
     * @throws InputException if the scenario has no links, or if an output file would replace an input file or be too
     *     large to read back
     */
    public static List<Path> write(
            ScenarioReadResult readResult, ConversionDestination destination, Consumer<String> warnings)
            throws IOException {
        Scenario scenario = readResult.scenario();
        if (scenario.network().links().isEmpty()) {
            throw new InputException(readResult.inputFiles().get(0).path()
                    + ": there are no links to convert; give a network, and any demands with --demands");
        }
        FormatConverter converter = new FormatConverter(destination);
        converter.planFiles(new ScenarioTables(scenario), warnings);
        for (Path file : converter.files.keySet()) {
            for (ScenarioReadResult.InputFile inputFile : readResult.inputFiles()) {
                if (Files.exists(file) && Files.isSameFile(file, inputFile.path())) {
                    throw new InputException(file + ": this would replace a file that is being read; write elsewhere");
                }
            }
        }
        AtomicFileWriter.write(converter.files);
        return List.copyOf(converter.files.keySet());
    }

    private void planFiles(ScenarioTables tables, Consumer<String> warnings) {
        Path mainFile = destination.mainFile();
        switch (destination.format()) {
            case YAML -> files.put(mainFile, out -> writeScenario(tables, mainFile, out));
            case CSV -> {
                addTableFile(ScenarioEntries.LINKS, mainFile, out -> CsvWriter.write(tables::links, out));
                if (!tables.linksImplyRouters()) {
                    addTableFile(
                            ScenarioEntries.ROUTERS,
                            destination.siblingFile("routers.csv"),
                            out -> CsvWriter.write(tables::routers, out));
                }
                addDemandsCsvAndScenarioFile(tables);
            }
            case GRAPHML -> {
                addTableFile(ScenarioEntries.NETWORK, mainFile, out -> GraphMlWriter.write(tables, out));
                addDemandsCsvAndScenarioFile(tables);
            }
            case XLSX -> {
                addTableFile(ScenarioEntries.NETWORK, mainFile, out -> XlsxWriter.write(tables, mainFile, out));
                if (tables.hasDemands()) {
                    fileByTable.put(ScenarioEntries.DEMANDS, String.valueOf(mainFile.getFileName()));
                }
                addScenarioFileIfNeeded(tables);
            }
            case REPETITA -> {
                RepetitaWriter.omissionWarnings(tables).forEach(loss -> warnings.accept(mainFile + ": " + loss));
                ScenarioTables kept = tables.withoutSeries();
                addTableFile(ScenarioEntries.NETWORK, mainFile, out -> RepetitaWriter.writeNetwork(kept, out));
                if (kept.hasDemands()) {
                    addTableFile(
                            ScenarioEntries.DEMANDS,
                            destination.mainFileWithExtension(".demands"),
                            out -> RepetitaWriter.writeDemands(kept, out));
                }
                addScenarioFileIfNeeded(kept);
            }
        }
    }

    private void addDemandsCsvAndScenarioFile(ScenarioTables tables) {
        if (tables.hasDemands()) {
            addTableFile(
                    ScenarioEntries.DEMANDS,
                    destination.siblingFile("demands.csv"),
                    out -> CsvWriter.write(tables::demands, out));
        }
        addScenarioFileIfNeeded(tables);
    }

    private void addScenarioFileIfNeeded(ScenarioTables tables) {
        if (tables.needsScenarioFile() || fileByTable.containsKey(ScenarioEntries.ROUTERS)) {
            Path file = destination.siblingFile(OutputFormat.YAML.defaultFileName());
            files.put(file, out -> writeScenario(tables, file, out));
        }
    }

    private void addTableFile(String table, Path file, AtomicFileWriter.FileContent content) {
        files.put(file, out -> content.writeTo(withSizeLimit(out, file)));
        fileByTable.put(table, String.valueOf(file.getFileName()));
    }

    private void writeScenario(ScenarioTables tables, Path file, OutputStream out) throws IOException {
        if (YamlWriter.write(tables, fileByTable, out) > InputLimit.VALUES.max()) {
            throw tooLarge(file, InputLimit.VALUES, "convert to csv");
        }
    }

    private static OutputStream withSizeLimit(OutputStream stream, Path file) {
        return new FilterOutputStream(stream) {
            private long bytes;

            @Override
            public void write(byte[] buffer, int offset, int length) throws IOException {
                bytes += length;
                if (bytes > InputLimit.FILE_BYTES.max()) {
                    throw tooLarge(file, InputLimit.FILE_BYTES, "convert a part of the input");
                }
                out.write(buffer, offset, length);
            }
        };
    }

    private static InputException tooLarge(Path file, InputLimit limit, String fix) {
        return new InputException(
                file + ": the file would be over the limit of " + limit + ", so it could not be read back; " + fix);
    }
}
