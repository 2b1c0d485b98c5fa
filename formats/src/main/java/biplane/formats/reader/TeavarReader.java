package biplane.formats.reader;

import biplane.formats.builder.MatrixConvention;
import biplane.formats.builder.RouterReferenceStyle;
import biplane.formats.builder.RowSink;
import biplane.formats.input.ContentLineReader;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableRow;
import biplane.formats.value.ValueNotation;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Reads the {@code topology.txt} of TEAVAR (Bogle and others, 2019), or its list of demands. Both headers start with
 * {@code to_node}, but TEAVAR's own parser takes the first column as the source.
 */
final class TeavarReader implements FormatReader {
    private static final List<String> TOPOLOGY_HEADER = List.of("to_node", "from_node", "capacity", "prob_failure");
    private static final List<String> DEMANDS_HEADER = List.of("to_node", "from_node", "demand");
    private static final String NODES_FILE = "nodes.txt";

    /** The files name no unit. TEAVAR divides every rate by 1,000 on reading. */
    private static final String RATE_UNIT = "kbit/s";

    @Override
    public String name() {
        return "TEAVAR";
    }

    @Override
    public boolean recognizes(InputText input) {
        List<String> header = ContentLineReader.splitWords(input.firstLine());
        return header.equals(TOPOLOGY_HEADER) || header.equals(DEMANDS_HEADER);
    }

    @Override
    public void read(InputText input, RowSink sink) throws IOException {
        sink.markThirdPartyFormat();
        String unit = Objects.requireNonNullElse(sink.parseOptions().rateUnit(), RATE_UNIT);
        if (sink.parseOptions().rateUnit() == null) {
            input.diagnostics()
                    .warn(input.location(0), "assumed that the rates are in kbit/s; if not, set files.rate_unit");
        }
        input.diagnostics()
                .warn(
                        input.location(0),
                        "read each row as one way, from its first column to its second, as TEAVAR does; to follow the header, name the columns 'to' and 'from'");
        ValueNotation notation = ValueNotation.PLAIN.withUnit(unit);
        if (ContentLineReader.splitWords(input.firstLine()).equals(TOPOLOGY_HEADER)) {
            readTopology(input, notation, sink);
            return;
        }
        sink.markDemandTablePresent();
        if (!sink.matrixConvention().nodeIds().isEmpty()) {
            sink.setRouterReferenceStyle(RouterReferenceStyle.BY_NODE_ID);
        }
        forEachRow(
                input,
                DEMANDS_HEADER,
                (location, words) -> sink.addDemand(sink.newDemandRow(location)
                        .parse(DemandFields.FROM, words.get(0), notation)
                        .parse(DemandFields.TO, words.get(1), notation)
                        .parse(DemandFields.RATE, words.get(2), notation)));
    }

    private static void readTopology(InputText input, ValueNotation notation, RowSink sink) throws IOException {
        Set<String> nodes = new LinkedHashSet<>();
        forEachRow(input, TOPOLOGY_HEADER, (location, words) -> {
            TableRow row = sink.newLinkRow(location)
                    .parse(LinkFields.FROM, words.get(0), notation)
                    .parse(LinkFields.TO, words.get(1), notation)
                    .parse(LinkFields.CAPACITY, words.get(2), notation)
                    .set(LinkFields.DIRECTED, true);
            if (!words.get(3).matches("[0.]+")) {
                row.reportAssumption("ignored prob_failure; study failures with 'biplane whatif', or as events");
            }
            sink.addLink(row);
            nodes.addAll(words.subList(0, 2));
            InputLimit.ROUTERS.check(nodes.size(), location, input.diagnostics());
        });
        if (!nodes.isEmpty() && nodes.stream().allMatch(node -> node.matches("0|[1-9]\\d{0,3}"))) {
            addNumberedRouters(input, nodes, notation.unit(), sink);
        }
    }

    /** Adds the routers in the order of their numbers, which start at 1, or at 0 in some of TEAVAR's networks. */
    private static void addNumberedRouters(InputText input, Set<String> nodes, String unit, RowSink sink) {
        int first = nodes.contains("0") ? 0 : 1;
        int count = nodes.stream().mapToInt(Integer::parseInt).max().orElseThrow() + 1 - first;
        List<String> names = input.file()
                .map(file -> file.resolveSibling(NODES_FILE))
                .filter(Files::isRegularFile)
                .map(file -> NameListFile.read(file, sink, input.diagnostics()).stream()
                        .skip(1)
                        .toList())
                .orElse(List.of());
        if (!names.isEmpty() && names.size() < count) {
            input.diagnostics()
                    .warn(
                            input.location(0),
                            "named the routers by their numbers, because " + NODES_FILE + " has only "
                                    + ErrorPhrases.count(names.size(), "name") + " under its header");
        }
        List<String> numbers = IntStream.range(first, first + Math.max(count, names.size()))
                .mapToObj(Integer::toString)
                .toList();
        for (int i = 0; i < numbers.size(); i++) {
            String name = names.size() < count ? null : names.get(i);
            if (name != null || nodes.contains(numbers.get(i))) {
                sink.addRouter(
                        numbers.get(i),
                        sink.newRouterRow(input.location(0))
                                .parse(RouterFields.ROUTER_NAME, name, ValueNotation.PLAIN));
            }
        }
        sink.setMatrixConvention(new MatrixConvention(numbers, unit, null));
    }

    private static void forEachRow(InputText input, List<String> header, BiConsumer<InputLocation, List<String>> action)
            throws IOException {
        try (ContentLineReader lines = new ContentLineReader(input)) {
            lines.next();
            for (String line = lines.next(); line != null; line = lines.next()) {
                List<String> words = ContentLineReader.splitWords(line);
                if (words.size() == header.size()) {
                    action.accept(lines.location(), words);
                } else {
                    input.diagnostics()
                            .error(
                                    lines.location(),
                                    "the line has " + ErrorPhrases.count(words.size(), "value") + "; it needs "
                                            + header.size() + ": " + String.join(" ", header));
                }
            }
        }
    }
}
