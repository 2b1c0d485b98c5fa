package biplane.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputText;
import biplane.formats.input.ReadOperation;
import biplane.formats.reader.DataFileReader;
import com.code_intelligence.jazzer.junit.FuzzTest;
import com.code_intelligence.jazzer.mutation.annotation.NotNull;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The Jazzer fuzz targets for the file readers. The seed files determine which parser is exercised. An ordinary build
 * does not run these targets; set {@code JAZZER_FUZZ=1} and select one with {@code -Dtest}.
 */
class ReaderFuzz {
    private static ReaderFixture fixture;
    private static Set<String> parsers;

    @BeforeAll
    static void createFixture(@TempDir Path folder) {
        fixture = new ReaderFixture(folder);
        parsers = seeds().map(ReaderFuzz::parserOf).collect(Collectors.toSet());
    }

    private static String parserOf(byte[] bytes) {
        var diagnostics = new InputDiagnostics();
        try {
            return DataFileReader.parserOf(ReadOperation.reportingIoErrors(
                    "input", diagnostics, () -> InputText.of("input", bytes, null, diagnostics)));
        } catch (InputException e) {
            return "none";
        }
    }

    /**
     * Returns the sample files whose names contain the system property {@code fuzz.samples}, or all of them by default.
     */
    static Stream<byte[]> seeds() {
        return ArbitraryInputChecks.samples()
                .filter(name -> name.contains(System.getProperty("fuzz.samples", "")))
                .map(name -> ReaderFixture.sample(name).getBytes(UTF_8));
    }

    static Stream<byte[]> worksheets() {
        return Stream.of(ReaderFixture.sample("worksheet.xml").getBytes(UTF_8));
    }

    /** Packs the input into a workbook, because a changed byte in an archive seldom gets past the unpacking. */
    @MethodSource("worksheets")
    @FuzzTest(maxDuration = "1m")
    void parsesWorksheet(byte @NotNull [] xml) {
        ArbitraryInputChecks.checkParsesOrIsRejected(
                new SampleWorkbook().sheetOfXml("Core", xml).bytes());
    }

    @MethodSource("seeds")
    @FuzzTest(maxDuration = "1m")
    void parses(byte @NotNull [] bytes) {
        // Most mutations hide the format, and the time would then go to the table reader and not to the chosen parser.
        if (parsers.contains(parserOf(bytes))) {
            ArbitraryInputChecks.checkParsesOrIsRejected(bytes);
        }
    }

    @MethodSource("seeds")
    @FuzzTest(maxDuration = "1m")
    void convertsWithoutChange(byte @NotNull [] bytes) throws IOException {
        ArbitraryInputChecks.checkRoundTripsOrIsRejected(fixture, bytes);
    }
}
