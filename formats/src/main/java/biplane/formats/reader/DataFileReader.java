package biplane.formats.reader;

import biplane.formats.builder.NetworkAndDemandsBuilder;
import biplane.formats.builder.RowSink;
import biplane.formats.builder.WantedContent;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import biplane.formats.input.ReadOperation;
import biplane.formats.sheet.SheetLayout;
import biplane.formats.sheet.SheetReader;
import biplane.formats.sheet.WorkbookReader;
import biplane.formats.tree.DocumentNode;
import biplane.formats.tree.XmlStreamParser;
import biplane.formats.tree.YamlOrJsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Detects the format of a data file from its content, and reads the file, or a folder of traffic matrices, into a
 * {@code NetworkAndDemandsBuilder}.
 */
public final class DataFileReader {
    /**
     * The formats that can be recognised from the start of a file, in the order in which they are tried. YAML and JSON
     * are tried after these, and CSV last.
     */
    private static final List<FormatReader> FORMATS = List.of(
            new GraphMlReader(),
            new SndlibXmlReader(),
            new Net2PlanReader(),
            new TotemDomainReader(),
            new TotemMatrixReader(),
            new MitchellXmlReader(),
            new SndlibNativeReader(),
            new RepetitaReader(),
            new PyNtmReader(),
            new DotReader(),
            new GmlReader(),
            new TeavarReader(),
            new RocketfuelReader(),
            new FlatMatrixReader());

    private DataFileReader() {}

    /** Reads the path into the builder, and returns the name of the detected format. */
    public static String read(Path path, WantedContent wantedContent, NetworkAndDemandsBuilder builder) {
        if (!Files.isDirectory(path)) {
            return read(open(path, builder), builder.newSink(wantedContent), builder);
        }
        if (wantedContent == WantedContent.DEMANDS || wantedContent == WantedContent.ANYTHING) {
            return MatrixFolderReader.read(path, builder);
        }
        throw builder.diagnostics()
                .fatal(
                        InputLocation.of(path.toString()),
                        "this is a folder, which can only hold a series of traffic matrices; name the network's file");
    }

    public static String read(InputText input, RowSink sink, NetworkAndDemandsBuilder builder) {
        InputLocation location = input.location(0);
        if (input.head().isBlank()) {
            throw builder.diagnostics()
                    .fatal(location, "the file is empty; check that it was saved or downloaded completely");
        }
        String format =
                ReadOperation.reportingIoErrors(input.name(), builder.diagnostics(), () -> readByContent(input, sink));
        if (sink.wantedContent() == WantedContent.DEMANDS && !sink.hasDemandTable()) {
            throw builder.diagnostics()
                    .fatal(
                            location,
                            "the file holds no demands; give one that has rates, such as from,to,rate, or use --demands gravity");
        }
        boolean mayLackLinks = sink.wantedContent() == WantedContent.DEMANDS
                || (sink.wantedContent() == WantedContent.ANYTHING && (sink.hasDemandTable() || sink.hasRouterTable()));
        if (!mayLackLinks && !builder.topology().hasLinks()) {
            builder.diagnostics().throwIfFailed();
            throw builder.diagnostics()
                    .fatal(
                            location,
                            sink.hasDemandTable()
                                    ? "the file holds demands and no network; give it with --demands, together with a network file"
                                    : "the file holds no links; check that it is the right file, and complete");
        }
        return format;
    }

    /** Returns the name of the parser that would read the input, without reading it. */
    public static String parserOf(InputText input) {
        return detectFormat(input)
                .map(FormatReader::name)
                .orElseGet(() -> isYamlOrJson(input) ? "YAML or JSON" : "table");
    }

    private static String readByContent(InputText input, RowSink sink) throws IOException {
        if (input.isZipArchive()) {
            WorkbookReader.read(input, sink);
            return WorkbookReader.NAME;
        }
        Optional<FormatReader> format = detectFormat(input);
        if (format.isPresent()) {
            format.get().read(input, sink);
            return format.get().name();
        }
        if (isYamlOrJson(input)) {
            DocumentNode root = YamlOrJsonParser.read(input);
            if (ContainerlabReader.recognizes(root)) {
                ContainerlabReader.read((DocumentNode.MappingNode) root, sink, input.diagnostics());
                return ContainerlabReader.NAME;
            }
            if (NetlabReader.recognizes(root)) {
                NetlabReader.read((DocumentNode.MappingNode) root, sink, input.diagnostics());
                return NetlabReader.NAME;
            }
            if (NodeLinkReader.recognizes(root)) {
                NodeLinkReader.read((DocumentNode.MappingNode) root, sink, input.diagnostics());
                return NodeLinkReader.NAME;
            }
            InlineTablesReader.read(root, sink, input.diagnostics());
            return InlineTablesReader.NAME;
        }
        String xmlRoot = XmlStreamParser.rootName(input);
        if (!xmlRoot.isEmpty() && SheetLayout.detect(input).isEmpty()) {
            String cause = xmlRoot.equalsIgnoreCase("html")
                    ? "this is a web page, and in no known format; fetch the raw file"
                    : "this XML, with the root element " + ErrorPhrases.quote(xmlRoot)
                            + ", is in no known format; export the network as GraphML or CSV";
            throw input.diagnostics().fatal(input.location(0), cause);
        }
        // CSV is tried last, because its reader gives the most helpful error for a file in no known format.
        return SheetReader.read(input, sink);
    }

    /**
     * Returns the parsed document if the file is a scenario, or empty if the file holds only network or demand data.
     */
    public static Optional<DocumentNode> readIfScenario(InputText input) {
        if (input.isZipArchive() || detectFormat(input).isPresent() || !isYamlOrJson(input)) {
            return Optional.empty();
        }
        return Optional.of(ReadOperation.reportingIoErrors(
                        input.name(), input.diagnostics(), () -> YamlOrJsonParser.read(input)))
                .filter(root -> !ContainerlabReader.recognizes(root)
                        && !NetlabReader.recognizes(root)
                        && !NodeLinkReader.recognizes(root)
                        && !InlineTablesReader.recognizes(root));
    }

    private static Optional<FormatReader> detectFormat(InputText input) {
        return FORMATS.stream().filter(format -> format.recognizes(input)).findFirst();
    }

    /**
     * Returns whether to parse the file as YAML or JSON. A spreadsheet title such as {@code Sheet: links} looks like
     * YAML, so a table header further down overrides the first line.
     */
    private static boolean isYamlOrJson(InputText input) {
        if (input.firstLine().startsWith("{")) {
            return true;
        }
        if (!YamlOrJsonParser.recognizes(input) && !input.name().matches("(?is).*\\.ya?ml(\\.gz)?")) {
            return false;
        }
        boolean mayBeAnySheet =
                !YamlOrJsonParser.recognizes(input) || input.name().matches("(?is).*\\.[ct]sv(\\.gz)?");
        return SheetLayout.detect(input)
                .filter(layout -> !layout.looksLikeYaml()
                        && (mayBeAnySheet || layout.kind() == SheetLayout.SheetKind.LINKS_OR_DEMANDS))
                .isEmpty();
    }

    /** Reads a table of routers into the builder, and returns the name of its format. */
    public static String readRouters(Path path, NetworkAndDemandsBuilder builder) {
        InputText input = open(path, builder);
        return ReadOperation.reportingIoErrors(input.name(), builder.diagnostics(), () -> {
            RowSink sink = builder.newSink(WantedContent.NETWORK);
            if (!input.isZipArchive()) {
                return SheetReader.readRouters(input, sink);
            }
            WorkbookReader.readRouters(input, sink);
            return WorkbookReader.NAME;
        });
    }

    static InputText open(Path file, NetworkAndDemandsBuilder builder) {
        return InputText.open(file, builder.parseOptions().codePage(), builder.diagnostics());
    }
}
