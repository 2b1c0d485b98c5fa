package biplane.formats.scenario;

import biplane.formats.ScenarioOverride;
import biplane.formats.ScenarioReadResult;
import biplane.formats.builder.NetworkAndDemandsBuilder;
import biplane.formats.builder.ParseOptions;
import biplane.formats.builder.RowSink;
import biplane.formats.builder.SyntheticTrafficModel;
import biplane.formats.builder.WantedContent;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import biplane.formats.reader.DataFileReader;
import biplane.formats.table.TableRow;
import biplane.formats.tree.DocumentNode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds and reads the files of a scenario: the one on the command line, and those that its keys name. */
final class ScenarioFiles {
    private static final String SCENARIO = "scenario";
    private static final String NO_DEMANDS = "none";

    private final ScenarioEntries entries;
    private final InputDiagnostics diagnostics;
    private final boolean inspecting;
    private final List<ScenarioReadResult.InputFile> inputFiles = new ArrayList<>();
    private InputLocation scenarioLocation = InputLocation.of("the command line");
    private boolean inPlaceOfScenario;
    /** The file that was named in place of a scenario. It is kept open because a pipe cannot be read again. */
    private @Nullable InputText dataFile;

    ScenarioFiles(ScenarioEntries entries, InputDiagnostics diagnostics, boolean inspecting) {
        this.entries = entries;
        this.diagnostics = diagnostics;
        this.inspecting = inspecting;
    }

    List<ScenarioReadResult.InputFile> filesRead() {
        return inputFiles;
    }

    /** Returns the location to give for an error that belongs to no single key. */
    InputLocation scenarioLocation() {
        return scenarioLocation;
    }

    /** Returns whether a network may be absent, as it may when a file of demands is inspected alone. */
    boolean mayLackNetwork() {
        return inspecting && inPlaceOfScenario;
    }

    ParseOptions parseOptions(TableRow keys) {
        return ScenarioKeys.parseOptions(keys, resolveFile(entries.get(ScenarioKeys.HOSTS.name())));
    }

    boolean asksForNoDemands() {
        return demandsWord().equalsIgnoreCase(NO_DEMANDS);
    }

    /** Opens the file on the command line, which is a scenario or a data file that holds the network. */
    void openFirstFile(Path file, List<ScenarioOverride> overrides) {
        scenarioLocation = InputLocation.of(file.toString());
        if (!Files.isDirectory(file)) {
            ScenarioEntries flags = new ScenarioEntries(InputDiagnostics.muted());
            overrides.stream()
                    .filter(override -> override.key().startsWith("files"))
                    .forEach(override -> flags.addOverride(override.origin(), override.key(), override.value()));
            InputText input =
                    InputText.open(file, flags.parseValues(scenarioLocation).find(ScenarioKeys.ENCODING), diagnostics);
            Optional<DocumentNode> root = DataFileReader.readIfScenario(input);
            if (root.isPresent()) {
                inputFiles.add(new ScenarioReadResult.InputFile(file, SCENARIO));
                entries.addFile(root.get(), file.resolveSibling(""));
                return;
            }
            dataFile = input;
        }
        inPlaceOfScenario = true;
        entries.addNetworkFile(file);
    }

    /**
     * Reads the routers, links and demands into the builder. Returns the traffic model if the demands are to be
     * generated.
     */
    Optional<SyntheticTrafficModel> readTables(NetworkAndDemandsBuilder builder) {
        ScenarioEntries.GivenValue links = entries.get(ScenarioEntries.LINKS);
        ScenarioEntries.GivenValue demands = entries.get(ScenarioEntries.DEMANDS);
        if (links == null) {
            throw diagnostics.fatal(
                    scenarioLocation, "there is no network; give a scenario with the key 'network', or --network FILE");
        }
        String word = demandsWord();
        Optional<SyntheticTrafficModel> model = SyntheticTrafficModel.named(word);
        Path networkFile = resolveFile(links);
        Path demandsFile = model.isPresent() || asksForNoDemands() ? null : resolveFile(demands);
        RowSink inline = builder.newSink(WantedContent.ANYTHING);

        Path routersFile = resolveFile(entries.get(ScenarioEntries.ROUTERS));
        if (routersFile != null) {
            inputFiles.add(
                    new ScenarioReadResult.InputFile(routersFile, DataFileReader.readRouters(routersFile, builder)));
        } else {
            inline.addRouters(entries.readRows(ScenarioEntries.ROUTERS));
        }

        boolean oneFile = networkFile != null && networkFile.equals(demandsFile);
        if (networkFile == null) {
            inline.addLinks(entries.readRows(ScenarioEntries.LINKS));
        } else {
            readNetwork(networkFile, demands == null || oneFile, builder);
        }

        if (demandsFile != null && !oneFile) {
            inputFiles.add(new ScenarioReadResult.InputFile(
                    demandsFile, DataFileReader.read(demandsFile, WantedContent.DEMANDS, builder)));
        } else if (word.isEmpty()) {
            inline.addDemands(entries.readRows(ScenarioEntries.DEMANDS));
        }
        return model;
    }

    /** Returns the value of {@code demands} if it is a single word or a file name, and otherwise the empty string. */
    private String demandsWord() {
        ScenarioEntries.GivenValue demands = entries.get(ScenarioEntries.DEMANDS);
        return demands != null && demands.node() instanceof DocumentNode.ScalarNode scalar
                ? scalar.text().strip()
                : "";
    }

    private void readNetwork(Path file, boolean withDemands, NetworkAndDemandsBuilder builder) {
        boolean namedFirst = file.toString().equals(scenarioLocation.origin());
        WantedContent wantedContent = !withDemands
                ? WantedContent.NETWORK
                : inspecting && namedFirst ? WantedContent.ANYTHING : WantedContent.NETWORK_AND_DEMANDS;
        String format = namedFirst && dataFile != null
                ? DataFileReader.read(dataFile, builder.newSink(wantedContent), builder)
                : DataFileReader.read(file, wantedContent, builder);
        inputFiles.add(new ScenarioReadResult.InputFile(file, format));
    }

    /** Returns the file that a value names, or null if the value is an inline table. */
    private @Nullable Path resolveFile(ScenarioEntries.@Nullable GivenValue given) {
        if (given == null || !(given.node() instanceof DocumentNode.ScalarNode name)) {
            return null;
        }
        try {
            Path file = given.folder().resolve(name.text());
            if (Files.exists(file)) {
                return file;
            }
            Path fromWindows = given.folder().resolve(name.text().strip().replace('\\', '/'));
            if (Files.exists(fromWindows)) {
                return fromWindows;
            }
            throw diagnostics.fatal(
                    name.location(),
                    "there is no file '" + file + "'; check the name"
                            + (name.location().line() > 0 ? ", which is relative to the scenario" : ""));
        } catch (InvalidPathException e) {
            throw diagnostics.fatal(
                    name.location(),
                    ErrorPhrases.quote(name.text()) + " is not a file name here; check its characters");
        }
    }
}
