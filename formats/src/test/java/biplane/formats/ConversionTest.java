package biplane.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConversionTest extends AtDesk {
    private static final List<String> AWKWARD_NAMES = List.of(
            "01",
            "1",
            "NO",
            "null",
            "=1+1",
            "-",
            "@a",
            "+b",
            "#N/A",
            "'=c",
            "d;=e",
            "a,b",
            "\"q\"",
            "<x>&",
            "a: b",
            "*",
            "%20",
            "New York",
            "Total",
            "name",
            "\\",
            "=\"x\"",
            "Łódź",
            "\uD83D\uDE00");

    @ParameterizedTest
    @EnumSource(names = {"CSV", "YAML", "GRAPHML"})
    void everyKeyAndColumnReadsBack(OutputFormat format) throws IOException {
        Reading reading = desk.inspect(desk.file("in", ScenarioTest.EVERYTHING));

        assertThat(desk.convertAndRead(reading, format)).isEqualTo(reading.scenario());
    }

    @ParameterizedTest
    @EnumSource(names = {"CSV", "YAML", "GRAPHML"})
    void aSeriesReadsBack(OutputFormat format) throws IOException {
        Reading reading = series();

        assertThat(desk.convertAndRead(reading, format)).isEqualTo(reading.scenario());
    }

    @ParameterizedTest
    @EnumSource
    void awkwardNamesAndNumbersReadBack(OutputFormat format) throws IOException {
        Reading reading = awkward();

        assertThat(desk.convertAndRead(reading, format)).isEqualTo(reading.scenario());
    }

    @Test
    void noCellIsAFormulaWhicheverDelimiterASpreadsheetExpects() throws IOException {
        for (Path file : Conversion.write(
                awkward(), Destination.of(desk.folder.resolve("out"), OutputFormat.CSV), desk.warnings::add)) {
            assertThat(Files.readString(file)).contains("'=1+1").doesNotContainPattern("(?m)(^|[,;])\"*[=+@-]");
        }
    }

    @Test
    void saysWhatRepetitaCannotHold() throws IOException {
        Reading reading = series();
        desk.warnings.clear();

        Path graph = desk.folder.resolve("net.graph");
        Conversion.write(reading, Destination.of(graph, null), desk.warnings::add);

        assertThat(desk.warnings)
                .extracting(warning -> warning.substring(graph.toString().length()))
                .containsExactly(
                        ": Repetita holds one matrix, so wrote the one that a plan is for; series.plan_at picks another",
                        ": left out 'priority', which Repetita cannot hold (1 demand)",
                        ": left out 'avoid', which Repetita cannot hold (1 demand)");
        assertThat(desk.folder.resolve("net.demands")).hasContent("DEMANDS 1\nlabel src dest bw\nweb 0 1 30000\n");
    }

    @Test
    void aConvertedScenarioAlsoServesAsANetwork() throws IOException {
        Reading reading = desk.inspect(desk.file("in", ScenarioTest.EVERYTHING));
        desk.convertAndRead(reading, OutputFormat.YAML);

        Scenario tables = desk.read(null, "network=" + desk.folder.resolve("as-yaml/scenario.yaml"));

        assertThat(tables.network()).isEqualTo(reading.scenario().network());
        assertThat(tables.demands()).isEqualTo(reading.scenario().demands());
        assertThat(desk.warnings).anyMatch(warning -> warning.contains("ignored 'events'"));
    }

    @Test
    void neverReplacesAnInput() {
        Reading reading = series();

        assertThatThrownBy(() ->
                        Conversion.write(reading, Destination.of(desk.folder, OutputFormat.CSV), desk.warnings::add))
                .hasMessageContaining("links.csv: this would replace a file that is being read");
        assertThat(desk.folder.resolve("links.csv")).hasContent(Desk.LINKS);
    }

    @Test
    void writesNoFileUnlessItCanWriteThemAll() throws IOException {
        Path out = desk.file("out/links.csv", "earlier").getParent();
        Files.createDirectory(out.resolve("scenario.yaml"));

        assertThatThrownBy(() -> Conversion.write(series(), Destination.of(out, OutputFormat.CSV), desk.warnings::add))
                .isInstanceOf(IOException.class);
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("links.csv", "scenario.yaml");
        assertThat(out.resolve("links.csv")).hasContent("earlier");
    }

    @Test
    void writesNoYamlThatWouldBeTooLargeToRead() {
        Path file = desk.folder.resolve("large.yaml");
        String star =
                IntStream.range(0, 550).mapToObj(i -> "hub,r" + i + ",1\n").collect(Collectors.joining());
        Reading reading = desk.inspect(desk.file("star", "from,to,capacity\n" + star), "demands=uniform");

        assertThatThrownBy(() -> Conversion.write(reading, Destination.of(file, null), desk.warnings::add))
                .hasMessageEndingWith("and not read back; convert to csv");
        assertThat(desk.folder.toFile().list()).containsExactly("star");
    }

    @Test
    void refusesADestinationThatGivesNoFormatOrTwo() {
        assertThat(desk.refusal(() -> Destination.of(Path.of("out"), null))).contains("add --to");
        assertThat(desk.refusal(() -> Destination.of(Path.of("out.json"), OutputFormat.YAML)))
                .contains("no format that can be written");
        assertThat(desk.refusal(() -> Destination.of(Path.of("out.csv"), OutputFormat.YAML)))
                .contains("asks for csv, and --to for yaml");
    }

    private Reading series() {
        return desk.inspect(
                desk.file("links.csv", Desk.LINKS), "demands=" + desk.file("in", Desk.sample("series.csv")));
    }

    /** A chain whose routers, links and demands all have awkward names. */
    private static Reading awkward() {
        Random random = new Random(1);
        List<Link> links = new ArrayList<>();
        List<Demand> demands = new ArrayList<>();
        for (int i = 1; i < AWKWARD_NAMES.size(); i++) {
            double mbps = random.nextDouble() * Math.pow(10, random.nextInt(-3, 7));
            links.add(new Link(AWKWARD_NAMES.get(i), i - 1, i, mbps, random.nextInt(100_000), 1.125));
            demands.add(new Demand(AWKWARD_NAMES.get(i), i, i - 1, mbps / 3));
        }
        Network network = new Network(AWKWARD_NAMES.stream().map(Router::new).toList(), links);
        Scenario scenario = new Scenario(
                network,
                demands,
                Scenario.DEFAULT_DURATION_MICROS,
                Scenario.DEFAULT_SEED,
                Settings.DEFAULT,
                List.of(),
                List.of());
        return new Reading(scenario, List.of(), 0);
    }
}
