package biplane.formats.reader;

import biplane.formats.builder.RowSink;
import biplane.formats.input.ContentLineReader;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import biplane.formats.input.QuickScan;
import biplane.formats.sheet.SheetReader;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableRow;
import biplane.formats.value.ValueNotation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a pyNTM model file: tables of interfaces, nodes, demands and LSPs, each under a title line and a header line.
 */
final class PyNtmReader implements FormatReader {
    private static final Pattern TITLE = Pattern.compile("(?im)^\"?(\\w+_TABLE)\"?[ \\t,;\"]*+$");

    /** The columns that may follow an interface's capacity. They have no fixed place, as only some models have circuits. */
    private static final List<String> OPTIONAL_COLUMNS =
            List.of("circuit_id", "rsvp_enabled", "percent_reservable_bandwidth");

    private static final Pattern BOOLEAN = Pattern.compile("(?i)t(rue)?|f(alse)?");

    /** In a row with tabs, the spaces that separate cells: a run of them, or one that cannot lie inside a name. */
    private static final Pattern SPACES_BETWEEN_CELLS = Pattern.compile(
            "(?<=\\S)(?: {2,}+(?=\\S)| (?=(?:True|False|auto)\\b))|(?<=\\s(?:[\\d.-]{1,20}|True|False|auto)) (?=[\\d.-]++(?!\\S))");

    /**
     * The tables of a pyNTM file, each with the columns that pyNTM expects in this order, whatever the header calls
     * them.
     */
    private enum PyNtmSection {
        INTERFACES_TABLE("node_object_name remote_node_object_name name cost capacity", 5),
        NODES_TABLE("name lon lat igp_shortcuts_enabled", 1),
        DEMANDS_TABLE("source dest traffic name", 3),
        RSVP_LSP_TABLE("source dest name configured_setup_bw manual_metric", 3);

        final String columns;
        final int requiredColumnCount;

        PyNtmSection(String columns, int requiredColumnCount) {
            this.columns = columns;
            this.requiredColumnCount = requiredColumnCount;
        }
    }

    @Override
    public String name() {
        return "pyNTM";
    }

    @Override
    public boolean recognizes(InputText input) {
        return input.head()
                .lines()
                .limit(20)
                .map(TITLE::matcher)
                .anyMatch(title -> title.matches()
                        && Stream.of(PyNtmSection.values())
                                .anyMatch(known -> known.name().equalsIgnoreCase(title.group(1))));
    }

    @Override
    public void read(InputText input, RowSink sink) throws IOException {
        sink.markThirdPartyFormat();
        QuickScan.checkLines(input, InputLimit.PYNTM_ROWS, new DemandOrLspLines());
        PyNtmParser parser = new PyNtmParser(sink, input.diagnostics());
        try (ContentLineReader lines = new ContentLineReader(input)) {
            PyNtmSection section = null;
            PyNtmHeader header = null;
            for (String line = lines.nextUnstripped(); line != null; line = lines.nextUnstripped()) {
                Matcher title = TITLE.matcher(line.strip());
                if (title.matches()) {
                    section = section(title.group(1), lines.location(), input.diagnostics());
                    header = null;
                    if (section == PyNtmSection.DEMANDS_TABLE) {
                        sink.markDemandTablePresent();
                    }
                } else if (section != null && header == null && !isEmptyRow(line)) {
                    header = PyNtmHeader.of(line, section, lines.location(), input.diagnostics());
                } else if (header != null && !isEmptyRow(line)) {
                    parser.add(header.section(), new PyNtmLine(lines.location(), header, header.split(line)));
                }
            }
        }
        parser.finish();
    }

    /** Matches the rows of the tables of demands and LSPs, given a file's lines in order. */
    private static final class DemandOrLspLines implements Predicate<String> {
        private boolean isInTable;
        private boolean isPastHeader;

        @Override
        public boolean test(String line) {
            String text = line.strip();
            if (isEmptyRow(text) || text.startsWith("#")) {
                return false;
            }
            Matcher title = TITLE.matcher(text);
            if (title.matches()) {
                isInTable = Stream.of(PyNtmSection.DEMANDS_TABLE, PyNtmSection.RSVP_LSP_TABLE)
                        .anyMatch(section -> section.name().equalsIgnoreCase(title.group(1)));
                isPastHeader = false;
                return false;
            }
            boolean isRow = isInTable && isPastHeader;
            isPastHeader = true;
            return isRow;
        }
    }

    private static boolean isEmptyRow(String line) {
        return line.chars().allMatch(c -> " \t,;\"".indexOf(c) >= 0);
    }

    private static PyNtmSection section(String title, InputLocation location, InputDiagnostics diagnostics) {
        List<String> known =
                Stream.of(PyNtmSection.values()).map(PyNtmSection::name).toList();
        if (!known.contains(title.toUpperCase(Locale.ROOT))) {
            throw diagnostics.fatal(
                    location, "unknown table " + ErrorPhrases.quote(title) + "; " + ErrorPhrases.suggest(title, known));
        }
        return PyNtmSection.valueOf(title.toUpperCase(Locale.ROOT));
    }

    private record PyNtmHeader(PyNtmSection section, char delimiter, List<String> names, List<String> standardColumns) {
        /**
         * Parses a header line and detects its delimiter. pyNTM uses tabs or spaces, but a file that a spreadsheet has
         * saved uses commas or semicolons.
         */
        static PyNtmHeader of(String line, PyNtmSection section, InputLocation location, InputDiagnostics diagnostics) {
            char delimiter = Stream.of('\t', ';', ',')
                    .filter(candidate -> line.indexOf(candidate) >= 0)
                    .findFirst()
                    .orElse(' ');
            List<String> standardColumns = ContentLineReader.splitWords(section.columns);
            Predicate<String> isKnown = name -> standardColumns.contains(name) || OPTIONAL_COLUMNS.contains(name);
            // pyNTM never reads the header, so its files mix tabs and spaces there, and add remarks such as
            // (default=False).
            String withoutRemarks = line.toLowerCase(Locale.ROOT).replaceAll(" ?\\([^()]*+\\)", "");
            List<String> names = new PyNtmHeader(section, delimiter, standardColumns, standardColumns)
                    .split(withoutRemarks).stream()
                            .flatMap(cell -> cell.contains(" ")
                                            && ContentLineReader.splitWords(cell).stream()
                                                    .allMatch(isKnown)
                                    ? ContentLineReader.splitWords(cell).stream()
                                    : Stream.of(cell))
                            .toList();
            names.stream()
                    .skip(standardColumns.size())
                    .filter(name -> !name.isEmpty() && !isKnown.test(name))
                    .forEach(name -> diagnostics.warn(
                            location,
                            "ignored the column " + ErrorPhrases.quote(name) + ", which pyNTM does not define"));
            if (names.stream().noneMatch(standardColumns::contains)) {
                throw diagnostics.fatal(
                        location, "the table has no header; start it with the line: " + section.columns);
            }
            return new PyNtmHeader(section, delimiter, names, standardColumns);
        }

        List<String> split(String line) {
            if (delimiter != ' ' && delimiter != '\t') {
                return SheetReader.splitLine(line, delimiter);
            }
            List<String> words = ContentLineReader.splitWords(line);
            if (line.strip().indexOf('\t') < 0) {
                return words;
            }
            List<String> cells = SheetReader.splitLine(
                    line.indexOf(' ') < 0
                            ? line
                            : SPACES_BETWEEN_CELLS.matcher(line).replaceAll("\t"),
                    '\t');
            return cells.size() < section.requiredColumnCount ? words : cells;
        }

        /**
         * Returns the index of a column, or -1. A column that the header does not name is taken to be at its standard
         * position, unless the header puts another known column there.
         */
        int indexOf(String column) {
            int indexInHeader = names.indexOf(column);
            int place = standardColumns.indexOf(column);
            boolean isPositionTaken = place >= 0 && place < names.size() && standardColumns.contains(names.get(place));
            return indexInHeader >= 0 || isPositionTaken ? indexInHeader : place;
        }
    }

    /** One data line of a pyNTM table, whose cells are looked up by column name. */
    record PyNtmLine(InputLocation location, PyNtmHeader header, List<String> cells) {
        String get(String column) {
            int index = indexOf(column);
            String cell = index >= 0 && index < cells.size() ? cells.get(index) : "";
            return cell.equals("''") ? "" : cell;
        }

        /** Returns the index of a column, or -1. If the header omits the two RSVP columns, a true or false marks the first. */
        private int indexOf(String column) {
            int index = header.indexOf(column);
            if (index >= 0 || !(column.equals("rsvp_enabled") || column.equals("percent_reservable_bandwidth"))) {
                return index;
            }
            return IntStream.range(header.standardColumns().size(), cells.size())
                    .filter(i -> BOOLEAN.matcher(cells.get(i)).matches())
                    .map(i -> column.equals("rsvp_enabled") ? i : i + 1)
                    .findFirst()
                    .orElse(-1);
        }
    }

    private static final class PyNtmParser {
        private final RowSink sink;
        private final InputDiagnostics diagnostics;
        private final PyNtmDemandImporter demandImporter;
        /**
         * The links, grouped by circuit. The two directions of a circuit must be added one after the other, because
         * that is how the network pairs them into a bidirectional link.
         */
        private final Map<String, List<TableRow>> linksByCircuit = new LinkedHashMap<>();

        private int interfaceCount;

        PyNtmParser(RowSink sink, InputDiagnostics diagnostics) {
            this.sink = sink;
            this.diagnostics = diagnostics;
            demandImporter = new PyNtmDemandImporter(sink, diagnostics);
        }

        void add(PyNtmSection section, PyNtmLine cells) {
            switch (section) {
                case INTERFACES_TABLE -> addInterface(cells);
                case NODES_TABLE -> addNode(cells);
                case DEMANDS_TABLE -> demandImporter.addDemand(cells);
                case RSVP_LSP_TABLE -> demandImporter.addLsp(cells);
            }
        }

        private void addInterface(PyNtmLine cells) {
            TableRow link = sink.newLinkRow(cells.location())
                    .parse(LinkFields.ID, cells.get("name"), ValueNotation.PLAIN)
                    .parse(LinkFields.FROM, cells.get("node_object_name"), ValueNotation.PLAIN)
                    .parse(LinkFields.TO, cells.get("remote_node_object_name"), ValueNotation.PLAIN)
                    .parse(LinkFields.METRIC, cells.get("cost"), sink.notation())
                    .parse(LinkFields.CAPACITY, cells.get("capacity"), sink.notation())
                    .set(LinkFields.DIRECTED, true);
            sink.warnIfRateHasNoUnit(link, cells.get("capacity"));
            link.parse(
                    LinkFields.RESERVABLE,
                    cells.get("percent_reservable_bandwidth"),
                    sink.notation().withUnit("%"));
            if (cells.get("rsvp_enabled").matches("(?i)f(alse)?")) {
                link.set(LinkFields.RESERVABLE, 0.0)
                        .reportAssumption(
                                "let LSPs that reserve nothing use an interface whose rsvp_enabled is false; convert the file, and name the link in a demand's 'avoid'");
            }
            InputLimit.LINKS.check(++interfaceCount, cells.location(), diagnostics);
            String circuit = cells.get("circuit_id");
            linksByCircuit
                    .computeIfAbsent(circuit.isEmpty() ? "\t" + interfaceCount : circuit, first -> new ArrayList<>(2))
                    .add(link);
        }

        private void addNode(PyNtmLine cells) {
            TableRow router = sink.newRouterRow(cells.location())
                    .parse(RouterFields.ROUTER_NAME, cells.get("name"), ValueNotation.PLAIN);
            // Coordinates of (0, 0) mean that the node has no position.
            if (!(cells.get("lon") + cells.get("lat")).matches("[0.]*")) {
                router.parse(RouterFields.LONGITUDE, cells.get("lon"), sink.notation())
                        .parse(RouterFields.LATITUDE, cells.get("lat"), sink.notation());
            }
            if (cells.get("igp_shortcuts_enabled").matches("(?i)t(rue)?")) {
                demandImporter.enableShortcutsAt(router.find(RouterFields.ROUTER_NAME));
            }
            sink.addRouter(router);
        }

        /**
         * Adds the collected links and demands to the sink. An interface name is unique only within its node, so a
         * repeated name is prefixed with the node's name.
         */
        void finish() {
            List<TableRow> links =
                    linksByCircuit.values().stream().flatMap(List::stream).toList();
            Set<String> seen = new HashSet<>();
            Set<String> repeated = links.stream()
                    .map(link -> link.find(LinkFields.ID))
                    .filter(name -> name != null && !seen.add(name))
                    .collect(Collectors.toSet());
            for (TableRow link : links) {
                String name = link.find(LinkFields.ID);
                if (repeated.contains(name)) {
                    link.parse(LinkFields.ID, link.find(LinkFields.FROM) + ":" + name, ValueNotation.PLAIN);
                }
                sink.addLink(link);
            }
            demandImporter.finish(links);
        }
    }
}
