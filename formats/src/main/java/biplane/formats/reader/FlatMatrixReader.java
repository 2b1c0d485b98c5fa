package biplane.formats.reader;

import biplane.formats.builder.MatrixConvention;
import biplane.formats.builder.RouterReferenceStyle;
import biplane.formats.builder.RowSink;
import biplane.formats.builder.WantedContent;
import biplane.formats.input.ContentLineReader;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import biplane.formats.table.DemandFields;
import biplane.formats.value.MatrixTime;
import biplane.formats.value.TimeType;
import biplane.formats.value.ValueNotation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads traffic matrices as YATES and TEAVAR store them: each line is a whole matrix, row after row, with no names. The
 * names come from YATES's hosts file, or from the network.
 */
final class FlatMatrixReader implements FormatReader {
    private static final long STEP_MICROS = 5 * TimeType.MINUTE;
    private static final Pattern NUMBER = Pattern.compile("[\\d.]++(?:[eE][-+]?\\d*+)?");
    private static final int LINES_SAMPLED = 20;
    private static final String HOSTS_EXTENSION = ".hosts";

    /** A first line this long may have been cut short, so its count of numbers says nothing. */
    private static final int LONG_LINE_CHARS = 200_000;

    @Override
    public String name() {
        return "YATES or TEAVAR matrices";
    }

    @Override
    public boolean recognizes(InputText input) {
        String line = input.firstLine();
        List<String> words = ContentLineReader.splitWords(line);
        if (words.size() < 4
                || !words.stream().allMatch(word -> NUMBER.matcher(word).matches())) {
            return false;
        }
        // Four numbers are more often a link with no header, unless they have the zeros of a diagonal.
        return words.size() == 4
                ? input.head().lines().limit(LINES_SAMPLED).allMatch(FlatMatrixReader::mayBeTwoByTwo)
                : line.length() > LONG_LINE_CHARS || side(words) * side(words) == words.size();
    }

    private static boolean mayBeTwoByTwo(String line) {
        List<String> words = ContentLineReader.splitWords(line);
        return words.size() != 4 || (isZero(words.get(0)) && isZero(words.get(3)));
    }

    private static int side(List<String> words) {
        return (int) Math.round(Math.sqrt(words.size()));
    }

    private static boolean isZero(String number) {
        return !number.isEmpty() && number.chars().allMatch(c -> c == '0' || c == '.');
    }

    @Override
    public void read(InputText input, RowSink sink) throws IOException {
        sink.markDemandTablePresent();
        if (!sink.wantedContent().includesDemands() || sink.wantedContent() == WantedContent.NETWORK_AND_DEMANDS) {
            return;
        }
        try (ContentLineReader lines = new ContentLineReader(input)) {
            String line = lines.next();
            List<String> names =
                    chooseNames(input, sink, side(ContentLineReader.splitWords(Objects.requireNonNullElse(line, ""))));
            ValueNotation notation = ValueNotation.PLAIN.withUnit(chooseUnit(input, sink));
            for (int index = 0; line != null; index++) {
                InputLocation location = lines.location();
                List<String> rates = ContentLineReader.splitWords(line);
                if (rates.size() != (long) names.size() * names.size()) {
                    throw input.diagnostics()
                            .fatal(
                                    location,
                                    "the line has " + ErrorPhrases.count(rates.size(), "rate") + ", and a matrix of "
                                            + ErrorPhrases.count(names.size(), "host") + " has "
                                            + (long) names.size() * names.size()
                                            + "; put one whole matrix on each line, and list its hosts in the file that files.hosts names");
                }
                line = lines.next();
                MatrixTime time = index == 0 && line == null ? null : new MatrixTime(index * STEP_MICROS, false);
                addMatrix(rates, names, time, location, notation, sink);
                if (index == 1) {
                    input.diagnostics()
                            .warn(
                                    input.location(0),
                                    "assumed that the matrices are 5 minutes apart; series.speed changes the pace");
                }
            }
        }
    }

    private static void addMatrix(
            List<String> rates,
            List<String> names,
            @Nullable MatrixTime time,
            InputLocation location,
            ValueNotation notation,
            RowSink sink) {
        // A matrix of a series needs one row, or it would count as a gap in which the previous rates continue.
        boolean needsRow = time != null
                && IntStream.range(0, rates.size()).allMatch(i -> i % (names.size() + 1) == 0 || isZero(rates.get(i)));
        for (int i = 0; i < rates.size(); i++) {
            if (!isZero(rates.get(i)) || (needsRow && i == 1)) {
                sink.addDemand(sink.newDemandRow(location)
                        .set(DemandFields.TIME, time)
                        .parse(DemandFields.FROM, names.get(i / names.size()), notation)
                        .parse(DemandFields.TO, names.get(i % names.size()), notation)
                        .parse(DemandFields.RATE, rates.get(i), notation));
            }
        }
    }

    private static String chooseUnit(InputText input, RowSink sink) {
        String given = sink.parseOptions().rateUnit();
        if (given != null) {
            return given;
        }
        String ofNetwork = sink.matrixConvention().rateUnit();
        input.diagnostics()
                .warn(
                        input.location(0),
                        "assumed that the matrices are in "
                                + (ofNetwork.isEmpty() ? "bit/s, as YATES's are" : ofNetwork + ", like the capacities")
                                + "; if not, set files.rate_unit");
        return ofNetwork.isEmpty() ? "bps" : ofNetwork;
    }

    private static List<String> chooseNames(InputText input, RowSink sink, int count) throws IOException {
        MatrixConvention convention = sink.matrixConvention();
        if (!convention.nodeIds().isEmpty()) {
            sink.setRouterReferenceStyle(RouterReferenceStyle.BY_NODE_ID);
        }
        Path named = sink.parseOptions().parts().hostsFile();
        Optional<Path> hostsFile = named != null ? Optional.of(named) : findHostsFile(input, convention);
        if (hostsFile.isPresent()) {
            if (named == null) {
                input.diagnostics()
                        .warn(
                                input.location(0),
                                "took the order of the rows and columns from " + hostsFile.get()
                                        + "; for another, set files.hosts");
            }
            return NameListFile.read(hostsFile.get(), sink, input.diagnostics());
        } else if (sink.wantedContent() == WantedContent.ANYTHING) {
            return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
        } else if (convention.nodeIds().isEmpty()) {
            throw input.diagnostics()
                    .fatal(
                            input.location(0),
                            "the matrices do not name their routers; list them one on a line in a file, and name it with --set files.hosts=FILE");
        }
        input.diagnostics()
                .warn(
                        input.location(0),
                        "assumed that the rows and columns are in the network's order, from "
                                + ErrorPhrases.quote(convention.nodeIds().get(0)) + "; for another, set files.hosts");
        return convention.nodeIds();
    }

    /** Looks beside the matrices, beside the topology, and in the {@code hosts} folder of YATES's data. */
    private static Optional<Path> findHostsFile(InputText input, MatrixConvention convention) {
        List<Path> candidates = new ArrayList<>();
        input.file().ifPresent(file -> candidates.add(file.resolveSibling(hostsFileName(file))));
        Path topology = convention.yatesTopology();
        if (topology != null) {
            candidates.add(topology.resolveSibling(hostsFileName(topology)));
            candidates.add(topology.resolveSibling("..")
                    .resolve("hosts")
                    .resolve(hostsFileName(topology))
                    .normalize());
        }
        return candidates.stream().filter(Files::isRegularFile).findFirst();
    }

    private static String hostsFileName(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]*)?(\\.gz)?$", "") + HOSTS_EXTENSION;
    }
}
