package biplane.formats.reader;

import biplane.formats.builder.RowSink;
import biplane.formats.input.ContentLineReader;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import biplane.formats.input.QuickScan;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a network or a traffic matrix in SNDlib's native text format: sections in parentheses, with one entry on each
 * line.
 */
final class SndlibNativeReader implements FormatReader {
    private static final Pattern FIRST_LINE = Pattern.compile("(?i)\\?SNDlib.*|(META|NODES)\\s*\\(");
    private static final Pattern OTHER_TYPE = Pattern.compile("(?i)type:\\s*+(?!network)(\\w+)");
    private static final Pattern SECTION_START = Pattern.compile("(\\w+)\\s*\\(\\s*(\\))?");
    /**
     * This and the patterns below match a line in which each word is replaced by {@code w} and the parentheses are
     * kept.
     */
    private static final Pattern NODE_TOKENS = Pattern.compile("w(\\((ww)?\\))?");

    private static final Pattern LINK_TOKENS = Pattern.compile("w\\(ww\\)wwww(\\((?:ww)*+\\))?");
    private static final Set<String> SECTIONS = Set.of("META", "NODES", "LINKS", "DEMANDS", "ADMISSIBLE_PATHS");
    private static final String DEMAND_TOKENS = "w(ww)www";

    @Override
    public String name() {
        return "SNDlib native";
    }

    @Override
    public boolean recognizes(InputText input) {
        return FIRST_LINE.matcher(input.firstLine()).matches();
    }

    @Override
    public void read(InputText input, RowSink sink) throws IOException {
        InputDiagnostics diagnostics = input.diagnostics();
        if (sink.wantedContent().includesDemands()) {
            QuickScan.checkLines(input, InputLimit.DEMANDS, SndlibNativeReader::isDemandWithTraffic);
        }
        try (ContentLineReader lines = new ContentLineReader(input)) {
            SndlibSectionParser parser =
                    new SndlibSectionParser(lines, new SndlibImporter(sink, diagnostics), diagnostics);
            for (String line = lines.next(); line != null; line = lines.next()) {
                Matcher section = SECTION_START.matcher(withoutComment(line));
                Matcher otherType = OTHER_TYPE.matcher(line);
                if (section.matches()) {
                    String name = section.group(1).toUpperCase(Locale.ROOT);
                    if (name.equals("DEMANDS")) {
                        sink.markDemandTablePresent();
                    }
                    if (section.group(2) == null) {
                        parser.readSection(name);
                    }
                } else if (!line.startsWith("?")) {
                    throw diagnostics.fatal(
                            lines.location(), "this line is in no section; put it in one, such as 'LINKS (' to ')'");
                } else if (otherType.find()) {
                    throw diagnostics.fatal(
                            lines.location(),
                            "this SNDlib file is of type " + ErrorPhrases.quote(otherType.group(1))
                                    + "; give a file of type 'network'");
                }
            }
        }
    }

    private static boolean isDemandWithTraffic(String line) {
        int endsClose = line.indexOf(')');
        List<String> values = ContentLineReader.splitWords(line.substring(endsClose + 1));
        return endsClose > 0 && values.size() == 3 && line.indexOf('#') < 0 && QuickScan.isNonZero(values.get(1));
    }

    private static String withoutComment(String line) {
        int comment = line.indexOf(" #");
        return comment < 0 ? line : line.substring(0, comment).strip();
    }

    private record SndlibSectionParser(ContentLineReader lines, SndlibImporter importer, InputDiagnostics diagnostics) {
        void readSection(String name) throws IOException {
            InputLocation opening = lines.location();
            int depth = 1;
            for (String line = lines.next(); line != null; line = lines.next()) {
                List<String> words = ContentLineReader.splitWords(
                        withoutComment(line).replace("(", " ( ").replace(")", " ) "));
                if (depth == 1 && words.equals(List.of(")"))) {
                    return;
                }
                if (words.size() == 2 && words.get(1).equals("(") && SECTIONS.contains(words.get(0))) {
                    break;
                }
                switch (name) {
                    case "META" -> readMetadata(withoutComment(line));
                    case "NODES" -> readNode(words);
                    case "LINKS" -> readLink(words);
                    case "DEMANDS" -> readDemand(words);
                    default -> {
                        if (depth == 1 && name.equals("ADMISSIBLE_PATHS")) {
                            importer.warnAdmissiblePathsIgnored(lines.location());
                        }
                        depth += Collections.frequency(words, "(") - Collections.frequency(words, ")");
                    }
                }
            }
            throw diagnostics.fatal(
                    opening,
                    "the section " + ErrorPhrases.quote(name)
                            + " is never closed; end it with ')', or check that the file is complete");
        }

        private void readMetadata(String line) {
            String[] parts = line.split("=", 2);
            if (parts.length == 2) {
                importer.applyMetadata(lines.location(), parts[0].strip().toLowerCase(Locale.ROOT), parts[1].strip());
            }
        }

        private void readNode(List<String> words) {
            if (!NODE_TOKENS.matcher(tokenPattern(words)).matches()) {
                reportMalformedLine("node", "ID ( LONGITUDE LATITUDE )");
                return;
            }
            boolean hasCoordinates = words.size() > 3;
            importer.addNode(
                    lines.location(),
                    words.get(0),
                    hasCoordinates ? words.get(2) : null,
                    hasCoordinates ? words.get(3) : null,
                    true);
        }

        private void readLink(List<String> words) {
            if (!LINK_TOKENS.matcher(tokenPattern(words)).matches()) {
                reportMalformedLine(
                        "link", "ID ( SOURCE TARGET ) CAPACITY ITS_COST ROUTING_COST SETUP_COST ( CAPACITY COST ... )");
                return;
            }
            SndlibImporter.SndlibLinkBuilder link = importer.new SndlibLinkBuilder(lines.location(), words.get(0));
            link.setSource(words.get(2));
            link.setTarget(words.get(3));
            link.setInstalledCapacity(words.get(5));
            link.setRoutingCost(words.get(7));
            for (int i = 10; i < words.size() - 1; i += 2) {
                link.addModule(words.get(i));
            }
            link.finish();
        }

        private void readDemand(List<String> words) {
            if (!tokenPattern(words).equals(DEMAND_TOKENS)) {
                reportMalformedLine("demand", "ID ( SOURCE TARGET ) ROUTING_UNIT VALUE MAX_PATH_LENGTH");
                return;
            }
            importer.addDemand(
                    lines.location(),
                    words.get(0),
                    Map.of(
                            "source", words.get(2),
                            "target", words.get(3),
                            "routingUnit", words.get(5),
                            "demandValue", words.get(6),
                            "maxPathLength", words.get(7)));
        }

        private void reportMalformedLine(String noun, String form) {
            diagnostics.error(lines.location(), "the line is not a " + noun + "; write one as " + form);
        }

        private static String tokenPattern(List<String> words) {
            StringBuilder pattern = new StringBuilder();
            words.forEach(word -> pattern.append(word.equals("(") || word.equals(")") ? word : "w"));
            return pattern.toString();
        }
    }
}
