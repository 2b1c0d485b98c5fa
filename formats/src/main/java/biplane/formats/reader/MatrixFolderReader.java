package biplane.formats.reader;

import biplane.formats.builder.NetworkAndDemandsBuilder;
import biplane.formats.builder.RowSink;
import biplane.formats.builder.WantedContent;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import biplane.formats.input.ReadOperation;
import biplane.formats.value.InvalidValueException;
import biplane.formats.value.MatrixTime;
import biplane.formats.value.TimeType;
import biplane.formats.value.ValueNotation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a time series of traffic matrices from a folder with one matrix in each file, as SNDlib ships its measurements.
 */
final class MatrixFolderReader {
    /** The time assumed between files that have no date. It is the shortest interval of SNDlib's measurements. */
    private static final long UNDATED_STEP_MICROS = 5 * TimeType.MINUTE;

    private static final Pattern DATE =
            Pattern.compile("(?<!\\d)((?:19|20)\\d\\d)-?(\\d\\d)-?(\\d\\d)(?:[-_T](\\d\\d)[-:]?(\\d\\d))?(?!\\d)");
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final Pattern NOT_A_MATRIX =
            Pattern.compile("(?i)\\..*|readme.*|licen[cs]e.*|thumbs\\.db|desktop\\.ini");

    private MatrixFolderReader() {}

    static String read(Path folder, NetworkAndDemandsBuilder builder) {
        InputDiagnostics diagnostics = builder.diagnostics();
        InputLocation folderLocation = InputLocation.of(folder.toString());
        List<Path> files =
                ReadOperation.reportingIoErrors(folder.toString(), diagnostics, () -> listMatrixFiles(folder));
        InputLimit.SERIES_MATRICES.check(files.size(), folderLocation, diagnostics);
        if (files.isEmpty()) {
            throw diagnostics.fatal(folderLocation, "the folder holds no files; name one with a matrix in each file");
        }
        Map<MatrixTime, Path> fileByTime = new HashMap<>();
        String format = "";
        for (int i = 0; i < files.size(); i++) {
            Path file = files.get(i);
            MatrixTime timeFromName = dateInFileName(file).orElse(new MatrixTime(i * UNDATED_STEP_MICROS, false));
            RowSink sink = builder.newSink(WantedContent.DEMANDS);
            sink.markAsSeriesMatrix(timeFromName);
            InputText input = DataFileReader.open(file, builder);
            if (!input.head().isBlank()) {
                format = DataFileReader.read(input, sink, builder);
            }
            MatrixTime matrixTime = Objects.requireNonNull(sink.matrixTime());
            Path fileWithSameTime = fileByTime.put(matrixTime, file);
            if (fileWithSameTime != null) {
                diagnostics.error(
                        input.location(0),
                        "this file's matrix is for the same time as the one in " + fileWithSameTime.getFileName()
                                + "; keep one");
            }
            if (sink.demandRowCount() == 0) {
                builder.demandList().series().addTime(matrixTime, input.location(0));
                diagnostics.recordAssumption(
                        folderLocation,
                        "treated an empty matrix as a gap in the measurements, and kept the previous matrix's rates",
                        "file");
            }
            if (!matrixTime.isAbsolute() && !sink.hasTimedDemands()) {
                diagnostics.recordAssumption(
                        folderLocation,
                        "assumed that files with no date are 5 minutes apart, in the order of their names",
                        "file");
            }
        }
        builder.demandList().series().setOrigin(folderLocation);
        return "folder of " + format;
    }

    private static List<Path> listMatrixFiles(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(file -> Files.isRegularFile(file)
                            && !NOT_A_MATRIX
                                    .matcher(file.getFileName().toString())
                                    .matches())
                    .limit(InputLimit.SERIES_MATRICES.max() + 1L)
                    .map(file -> Map.entry(sortKey(file), file))
                    .sorted(Map.Entry.<String, Path>comparingByKey().thenComparing(Map.Entry.comparingByValue()))
                    .map(Map.Entry::getValue)
                    .toList();
        }
    }

    /** Returns the file's name with its numbers padded with zeros, so that {@code tm2} sorts before {@code tm10}. */
    private static String sortKey(Path file) {
        return NUMBER.matcher(file.getFileName().toString())
                .replaceAll(number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
    }

    private static Optional<MatrixTime> dateInFileName(Path file) {
        Matcher date = DATE.matcher(file.getFileName().toString());
        if (!date.find()) {
            return Optional.empty();
        }
        String timeOfDay = date.group(4) == null ? "" : " " + date.group(4) + ":" + date.group(5);
        try {
            return Optional.of(MatrixTime.TYPE.parse(
                    date.group(1) + "-" + date.group(2) + "-" + date.group(3) + timeOfDay, ValueNotation.PLAIN));
        } catch (InvalidValueException e) {
            return Optional.empty();
        }
    }
}
