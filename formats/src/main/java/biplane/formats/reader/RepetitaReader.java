package biplane.formats.reader;

import biplane.formats.builder.RouterReferenceStyle;
import biplane.formats.builder.RowSink;
import biplane.formats.input.ContentLineReader;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import biplane.formats.input.QuickScan;
import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableRow;
import biplane.formats.value.ValueNotation;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads Repetita's {@code .graph} and {@code .demands} files (Gay, Schaus and Vissicchio, 2017), whose units are kbit/s
 * and microseconds.
 */
public final class RepetitaReader implements FormatReader {
    private static final Pattern SECTION_START = Pattern.compile("(?i)(NODES|EDGES|DEMANDS)\\s+(\\d+)");

    /** The sections of the two files, each with its header line. */
    public enum RepetitaSection {
        NODES("label x y"),
        EDGES("label src dest weight bw delay"),
        DEMANDS("label src dest bw");

        private final String header;
        private final int columnCount;

        RepetitaSection(String header) {
            this.header = header;
            columnCount = ContentLineReader.splitWords(header).size();
        }

        public String header() {
            return header;
        }
    }

    RepetitaReader() {}

    /**
     * Returns a name as a Repetita label, which can neither contain a space nor start with {@code #}. Those characters
     * are percent-encoded, as in a URL.
     */
    public static String escapeLabel(String name) {
        boolean plain = name.indexOf('%') < 0 && name.indexOf(' ') < 0 && !name.startsWith("#");
        return plain
                ? name
                : name.replaceAll("%(?=2[035])", "%25").replace(" ", "%20").replaceFirst("^#", "%23");
    }

    private static String unescapeLabel(String label) {
        return label.indexOf('%') < 0
                ? label
                : label.replace("%20", " ").replace("%23", "#").replace("%25", "%");
    }

    @Override
    public String name() {
        return "Repetita";
    }

    @Override
    public boolean recognizes(InputText input) {
        return SECTION_START.matcher(input.firstLine()).matches();
    }

    @Override
    public void read(InputText input, RowSink sink) throws IOException {
        sink.markThirdPartyFormat();
        sink.requireListedRouters();
        if (sink.wantedContent().includesDemands()) {
            QuickScan.checkLines(input, InputLimit.DEMANDS, RepetitaReader::isDemandWithTraffic);
        }
        Set<RepetitaSection> seen = new HashSet<>();
        try (ContentLineReader lines = new ContentLineReader(input)) {
            String line = lines.next();
            while (line != null) {
                Matcher sectionStart = SECTION_START.matcher(line);
                RepetitaSection section = sectionStart.matches()
                        ? RepetitaSection.valueOf(sectionStart.group(1).toUpperCase(Locale.ROOT))
                        : null;
                if (section == null || !seen.add(section)) {
                    throw input.diagnostics()
                            .fatal(
                                    lines.location(),
                                    "a section is out of place; a file has NODES and EDGES, or DEMANDS, once each");
                }
                line = readSection(section, sectionStart.group(2), lines, sink, input.diagnostics());
            }
            if (seen.contains(RepetitaSection.NODES) && !seen.contains(RepetitaSection.EDGES)) {
                input.diagnostics()
                        .error(
                                lines.location(),
                                "the file ends after its NODES, with no EDGES; check that it is complete");
            }
        }
    }

    /**
     * Reads one section, and returns the line that opens the next, or null at the end of the file. The declared row
     * count is only compared with the rows found, and never sizes an allocation.
     */
    private static @Nullable String readSection(
            RepetitaSection section,
            String declaredCount,
            ContentLineReader lines,
            RowSink sink,
            InputDiagnostics diagnostics)
            throws IOException {
        InputLocation opening = lines.location();
        if (section == RepetitaSection.DEMANDS) {
            sink.markDemandTablePresent();
            sink.setRouterReferenceStyle(RouterReferenceStyle.BY_POSITION);
        }
        String line = lines.next();
        if (line != null && String.join(" ", ContentLineReader.splitWords(line)).equalsIgnoreCase(section.header)) {
            line = lines.next();
        }
        int count = 0;
        for (; line != null; line = lines.next(), count++) {
            List<String> words = ContentLineReader.splitWords(line);
            if (words.size() == section.columnCount) {
                readRow(section, words, count, lines.location(), sink);
            } else if (SECTION_START.matcher(line).matches()) {
                break;
            } else {
                diagnostics.error(
                        lines.location(),
                        "the line has " + ErrorPhrases.count(words.size(), "value") + "; a line of " + section
                                + " needs " + section.columnCount + ": " + section.header);
            }
        }
        if (!declaredCount.replaceFirst("^0+(?=.)", "").equals(Integer.toString(count))) {
            diagnostics.error(
                    opening,
                    section + " declares " + ErrorPhrases.quote(declaredCount) + " but lists " + count
                            + "; check that the file is complete, or correct the count");
        }
        return line;
    }

    private static boolean isDemandWithTraffic(String line) {
        List<String> words = ContentLineReader.splitWords(line);
        return words.size() == RepetitaSection.DEMANDS.columnCount
                && !words.get(0).startsWith("#")
                && !words.get(1).equals(words.get(2))
                && QuickScan.isNonZero(words.get(3));
    }

    private static void readRow(
            RepetitaSection section, List<String> words, int index, InputLocation location, RowSink sink) {
        ValueNotation plain = ValueNotation.PLAIN;
        String label = unescapeLabel(words.get(0));
        switch (section) {
            case NODES -> {
                TableRow router = sink.newRouterRow(location).parse(RouterFields.ROUTER_NAME, label, plain);
                // A file without coordinates puts every router at (0, 0), so those values mean no position.
                if (!words.get(1).matches("0(\\.0*)?") || !words.get(2).matches("0(\\.0*)?")) {
                    router.parse(RouterFields.X, words.get(1), plain).parse(RouterFields.Y, words.get(2), plain);
                }
                sink.addRouter(Integer.toString(index), router);
            }
            case EDGES ->
                sink.addLink(sink.newLinkRow(location)
                        .parse(LinkFields.ID, label, plain)
                        .parse(LinkFields.FROM, words.get(1), plain)
                        .parse(LinkFields.TO, words.get(2), plain)
                        .parse(LinkFields.METRIC, words.get(3), plain)
                        .parse(LinkFields.CAPACITY, words.get(4), plain.withUnit("k"))
                        .parse(LinkFields.DELAY, words.get(5), plain.withUnit("us"))
                        .set(LinkFields.DIRECTED, true));
            case DEMANDS ->
                sink.addDemand(sink.newDemandRow(location)
                        .parse(DemandFields.ID, label, plain)
                        .parse(DemandFields.FROM, words.get(1), plain)
                        .parse(DemandFields.TO, words.get(2), plain)
                        .parse(DemandFields.RATE, words.get(3), plain.withUnit("k")));
        }
    }
}
