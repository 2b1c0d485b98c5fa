package biplane.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import biplane.console.output.text.Terminal;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests {@code inspect}, {@code convert} and the flags that supply values missing from an input file. */
class FileCommandsTest {
    private static final String ISLANDS = "../examples/islands.gml";
    private static final String LINKS = "../examples/series/links.csv";
    private static final String TRAFFIC = "../examples/series/traffic.csv";

    private record FileCommandOutcome(int status, String out, String err) {
        JsonNode json() throws IOException {
            assertThat(status).as(err).isZero();
            return new ObjectMapper().readTree(out);
        }
    }

    @TempDir
    Path folder;

    @Test
    void aWorkbookGivesAResultAsAWorkbookAndIsNeverReplacedByIt() throws IOException {
        String network = folder.resolve("net.xlsx").toString();
        Path result = folder.resolve("result.xlsx");
        assertThat(biplane("convert", LINKS, "--demands", TRAFFIC, "--out", network)
                        .status())
                .isZero();

        for (int run = 0; run < 2; run++) {
            assertThat(biplane("optimize", network, "--xlsx", result.toString()).status())
                    .isZero();
        }

        try (ZipFile zip = new ZipFile(result.toFile())) {
            assertThat(new String(
                            zip.getInputStream(zip.getEntry("xl/workbook.xml")).readAllBytes(), StandardCharsets.UTF_8))
                    .contains("summary", "links", "demands.paths");
        }
        assertThat(biplane("optimize", network, "--xlsx", network).err()).contains("is not an earlier result");
    }

    @Test
    void inspectSaysWhatItReadAndAssumed() {
        assertThat(biplane("inspect", ISLANDS, "--default-capacity", "40G").out())
                .startsWith(ISLANDS + ": GML")
                .contains("5: Palma, Ibiza, Valencia, Barcelona_3, Barcelona_4")
                .contains("12 directed, of 2.49 Gbit/s to 40 Gbit/s")
                .contains("used the default capacity of 40000 Mbit/s where none is given (1 link)");
    }

    @Test
    void inspectPrintsALineOfJsonForEachFileAndGoesOnPastABadOne() throws IOException {
        Path bad = Files.writeString(folder.resolve("bad.csv"), "from,to,capacity\nA,B,-5\n");

        FileCommandOutcome outcome = biplane("inspect", "--json", LINKS, bad.toString(), TRAFFIC);

        assertThat(outcome.status()).isEqualTo(Main.EXIT_BAD_INPUT);
        assertThat(outcome.err()).startsWith("error: " + bad + ":2: capacity '-5'");
        List<String> lines = outcome.out().lines().toList();
        assertThat(lines).hasSize(2);
        assertThat(new ObjectMapper().readTree(lines.get(0)).get("routers").isInt())
                .isTrue();
        assertThat(lines.get(0)).contains("\"routers\":4,\"links\":10,\"demands\":0", "\"warnings\":[]");
        assertThat(lines.get(1)).contains("\"demands\":3", "\"matrices\":6");
    }

    @ParameterizedTest
    @CsvSource({
        "islands.yaml,",
        "islands.csv,islands-demands.csv",
        "islands.graph,islands.demands",
        "islands.graphml,islands-demands.csv"
    })
    void aConvertedNetworkKeepsTheLoadThatItWasGiven(String network, String demands) throws IOException {
        String out = folder.resolve(network).toString();

        FileCommandOutcome converted =
                biplane("convert", ISLANDS, "--demands", "gravity", "--load", "0.8", "--out", out);
        FileCommandOutcome plan = biplane(
                "optimize",
                "--json",
                "--network",
                out,
                "--demands",
                demands == null ? out : folder.resolve(demands).toString());

        assertThat(converted.out().lines()).contains(out);
        assertThat(plan.json().get("max_utilization").asDouble()).isCloseTo(0.8, within(0.001));
    }

    @Test
    void inputThatFillsTheHeapIsRefusedByName() throws IOException, InterruptedException {
        Path file = Files.writeString(folder.resolve("many.csv"), "from,to,rate\n" + "A,B,1\n".repeat(900_000));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");

        Process process = new ProcessBuilder(
                        java.toString(),
                        "-Xmx24m",
                        "-XX:+UseParallelGC",
                        // The heap check must refuse the input before the JVM itself runs out of memory.
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "inspect",
                        file.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .contains("error: " + file, "does not fit in a heap")
                .doesNotContain("\tat ");
        assertThat(process.waitFor()).isEqualTo(Main.EXIT_BAD_INPUT);
    }

    @Test
    void convertSaysWhyItCannotWrite() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "");

        FileCommandOutcome outcome = biplane(
                "convert", LINKS, "--to", "CSV", "--out", file.resolve("below").toString());

        assertThat(outcome.status()).isEqualTo(Main.EXIT_RUN_FAILED);
        assertThat(outcome.err()).startsWith("error: cannot write " + file);
    }

    @Test
    void aSeriesDrivesARunAtTheSpeedAskedFor() throws IOException {
        JsonNode samples = biplane("sim", LINKS, "--demands", TRAFFIC, "--series-speed", "1080", "--json")
                .json()
                .get("samples");

        assertThat(samples).hasSize(60);
        assertThat(IntStream.of(5, 15, 45)
                        .mapToObj(i -> samples.get(i).get("offered_mbps").asDouble()))
                .containsExactly(3500.0, 12_000.0, 21_000.0);
    }

    @Test
    void theExampleDayMeetsItsExpectation() {
        FileCommandOutcome outcome = biplane("sim", "../examples/series/day.yaml");

        assertThat(outcome.status()).as(outcome.out()).isEqualTo(Main.EXIT_OK);
    }

    private static FileCommandOutcome biplane(String... arguments) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = new Main(new Terminal(out, err, false)).execute(arguments);
        return new FileCommandOutcome(status, out.toString(UTF_8), err.toString(UTF_8));
    }
}
