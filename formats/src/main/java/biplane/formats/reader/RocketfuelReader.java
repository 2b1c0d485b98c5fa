package biplane.formats.reader;

import biplane.formats.builder.RowSink;
import biplane.formats.input.ContentLineReader;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import biplane.formats.input.ReadOperation;
import biplane.formats.table.LinkFields;
import biplane.formats.table.TableRow;
import biplane.formats.value.ValueNotation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads Rocketfuel's {@code weights.intra} and {@code latencies.intra} (Mahajan, Spring, Wetherall and Anderson, 2002).
 * Each line has two routers and a number, and only the file's name says what the number is. Whichever file is given,
 * the other is read from beside it.
 */
final class RocketfuelReader implements FormatReader {
    private static final String WEIGHTS = "weights";
    private static final String LATENCIES = "latencies";
    private static final int LINES_SAMPLED = 20;

    /** A router's name is its place, with a plus sign for each space, and then a number. */
    private static final Pattern LINE = Pattern.compile("\\S++\\s++\\S++\\s++[\\d.]++");

    private static final Pattern PLACE = Pattern.compile(",\\+[A-Za-z+.]++\\d");

    private record RouterPair(String from, String to) {}

    private record Measurement(InputLocation location, String number) {}

    @Override
    public String name() {
        return "Rocketfuel";
    }

    @Override
    public boolean recognizes(InputText input) {
        return LINE.matcher(input.firstLine()).matches()
                && (fileName(input).contains(".intra")
                        || input.head()
                                .lines()
                                .limit(LINES_SAMPLED)
                                .anyMatch(line -> PLACE.matcher(line).find()));
    }

    private static String fileName(InputText input) {
        return input.file().map(file -> String.valueOf(file.getFileName())).orElse("");
    }

    @Override
    public void read(InputText input, RowSink sink) throws IOException {
        sink.markThirdPartyFormat();
        String name = fileName(input);
        boolean holdsLatencies = name.toLowerCase(Locale.ROOT).contains("latenc");
        if (!holdsLatencies && !name.toLowerCase(Locale.ROOT).contains("weight")) {
            input.diagnostics()
                    .warn(
                            input.location(0),
                            "assumed that the numbers are weights; if they are delays, name the file latencies.intra");
        }
        Map<RouterPair, Measurement> given = readLines(input);
        Map<RouterPair, Measurement> other = readOtherFile(input, holdsLatencies, sink);
        Map<RouterPair, Measurement> weights = holdsLatencies ? other : given;
        Map<RouterPair, Measurement> latencies = holdsLatencies ? given : other;
        Set<RouterPair> links = new LinkedHashSet<>(given.keySet());
        links.addAll(other.keySet());
        for (RouterPair ends : links) {
            Measurement weight = weights.get(ends);
            Measurement latency = latencies.get(ends);
            boolean hasReverse = links.contains(new RouterPair(ends.to(), ends.from()));
            TableRow row = sink.newLinkRow(Objects.requireNonNull(given.getOrDefault(ends, other.get(ends)))
                            .location())
                    .parse(LinkFields.FROM, ends.from(), ValueNotation.PLAIN)
                    .parse(LinkFields.TO, ends.to(), ValueNotation.PLAIN)
                    .set(LinkFields.DIRECTED, hasReverse);
            if (weight != null) {
                row.parse(LinkFields.METRIC, weight.number(), ValueNotation.PLAIN, weight.location());
            } else {
                row.reportAssumption(
                        "used a metric of 1 where there is no weight; put weights.intra beside latencies.intra");
            }
            if (latency != null) {
                row.parse(LinkFields.DELAY, latency.number(), ValueNotation.PLAIN, latency.location());
            }
            if (!hasReverse) {
                row.reportAssumption("read a link that is listed in one direction as running both ways");
            }
            sink.addLink(row);
        }
    }

    private static Map<RouterPair, Measurement> readOtherFile(InputText input, boolean holdsLatencies, RowSink sink) {
        String name = fileName(input);
        String otherName = holdsLatencies ? name.replace(LATENCIES, WEIGHTS) : name.replace(WEIGHTS, LATENCIES);
        Optional<Path> file = input.file()
                .filter(given -> !otherName.equals(name))
                .map(given -> given.resolveSibling(otherName))
                .filter(Files::isRegularFile);
        if (file.isEmpty()) {
            return Map.of();
        }
        input.diagnostics()
                .warn(
                        input.location(0),
                        "took the " + (holdsLatencies ? "metrics" : "delays") + " from " + otherName
                                + ", beside this file");
        InputText other = InputText.open(file.get(), sink.parseOptions().codePage(), input.diagnostics());
        return ReadOperation.reportingIoErrors(other.name(), input.diagnostics(), () -> readLines(other));
    }

    private static Map<RouterPair, Measurement> readLines(InputText input) throws IOException {
        Map<RouterPair, Measurement> byEnds = new LinkedHashMap<>();
        try (ContentLineReader lines = new ContentLineReader(input)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                List<String> words = ContentLineReader.splitWords(line);
                if (words.size() != 3) {
                    input.diagnostics()
                            .error(
                                    lines.location(),
                                    "the line has " + ErrorPhrases.count(words.size(), "value")
                                            + "; it needs two routers and a number");
                    continue;
                }
                words.forEach(
                        word -> InputLimit.NAME_CHARS.check(word.length(), lines.location(), input.diagnostics()));
                if (byEnds.put(
                                new RouterPair(words.get(0), words.get(1)),
                                new Measurement(lines.location(), words.get(2)))
                        != null) {
                    input.diagnostics().error(lines.location(), "the link is listed twice in this direction; keep one");
                }
                InputLimit.LINKS.check(byEnds.size(), lines.location(), input.diagnostics());
            }
        }
        return byEnds;
    }
}
