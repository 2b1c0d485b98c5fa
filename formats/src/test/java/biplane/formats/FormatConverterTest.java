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

class FormatConverterTest extends WithReaderFixture {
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
        ScenarioReadResult readResult = fixture.inspect(fixture.writeFile("in", ScenarioReaderTest.EVERYTHING));

        assertThat(fixture.convertAndRead(readResult, format)).isEqualTo(readResult.scenario());
    }

    @ParameterizedTest
    @EnumSource(names = {"CSV", "YAML", "GRAPHML"})
    void aSeriesReadsBack(OutputFormat format) throws IOException {
        ScenarioReadResult readResult = series();

        assertThat(fixture.convertAndRead(readResult, format)).isEqualTo(readResult.scenario());
    }

    @ParameterizedTest
    @EnumSource
    void awkwardNamesAndNumbersReadBack(OutputFormat format) throws IOException {
        ScenarioReadResult readResult = awkward();

        assertThat(fixture.convertAndRead(readResult, format)).isEqualTo(readResult.scenario());
    }

    @Test
    void noCellIsAFormulaWhicheverDelimiterASpreadsheetExpects() throws IOException {
        for (Path file : FormatConverter.write(
                awkward(),
                ConversionDestination.of(fixture.folder.resolve("out"), OutputFormat.CSV),
                fixture.warnings::add)) {
            assertThat(Files.readString(file)).contains("'=1+1").doesNotContainPattern("(?m)(^|[,;])\"*[=+@-]");
        }
    }

    @Test
    void saysWhatRepetitaCannotHold() throws IOException {
        ScenarioReadResult readResult = series();
        fixture.warnings.clear();

        Path graph = fixture.folder.resolve("net.graph");
        FormatConverter.write(readResult, ConversionDestination.of(graph, null), fixture.warnings::add);

        assertThat(fixture.warnings)
                .extracting(warning -> warning.substring(graph.toString().length()))
                .containsExactly(
                        ": Repetita holds only one matrix, so wrote the one that planning uses; series.plan_at picks another",
                        ": left out 'priority', which Repetita cannot hold (1 demand)",
                        ": left out 'avoid', which Repetita cannot hold (1 demand)");
        assertThat(fixture.folder.resolve("net.demands")).hasContent("DEMANDS 1\nlabel src dest bw\nweb 0 1 30000\n");
    }

    @Test
    void aConvertedScenarioAlsoServesAsANetwork() throws IOException {
        ScenarioReadResult readResult = fixture.inspect(fixture.writeFile("in", ScenarioReaderTest.EVERYTHING));
        fixture.convertAndRead(readResult, OutputFormat.YAML);

        Scenario tables = fixture.read(null, "network=" + fixture.folder.resolve("as-yaml/scenario.yaml"));

        assertThat(tables.network()).isEqualTo(readResult.scenario().network());
        assertThat(tables.demands()).isEqualTo(readResult.scenario().demands());
        assertThat(fixture.warnings).anyMatch(warning -> warning.contains("ignored 'events'"));
    }

    @Test
    void neverReplacesAnInput() {
        ScenarioReadResult readResult = series();

        assertThatThrownBy(() -> FormatConverter.write(
                        readResult, ConversionDestination.of(fixture.folder, OutputFormat.CSV), fixture.warnings::add))
                .hasMessageContaining("links.csv: this would replace a file that is being read");
        assertThat(fixture.folder.resolve("links.csv")).hasContent(ReaderFixture.LINKS);
    }

    @Test
    void writesNoFileUnlessItCanWriteThemAll() throws IOException {
        Path out = fixture.writeFile("out/links.csv", "earlier").getParent();
        Files.createDirectory(out.resolve("scenario.yaml"));

        assertThatThrownBy(() -> FormatConverter.write(
                        series(), ConversionDestination.of(out, OutputFormat.CSV), fixture.warnings::add))
                .isInstanceOf(IOException.class);
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("links.csv", "scenario.yaml");
        assertThat(out.resolve("links.csv")).hasContent("earlier");
    }

    @Test
    void writesNoYamlThatWouldBeTooLargeToRead() {
        Path file = fixture.folder.resolve("large.yaml");
        String star =
                IntStream.range(0, 550).mapToObj(i -> "hub,r" + i + ",1\n").collect(Collectors.joining());
        ScenarioReadResult readResult =
                fixture.inspect(fixture.writeFile("star", "from,to,capacity\n" + star), "demands=uniform");

        assertThatThrownBy(() ->
                        FormatConverter.write(readResult, ConversionDestination.of(file, null), fixture.warnings::add))
                .hasMessageEndingWith("so it could not be read back; convert to csv");
        assertThat(fixture.folder.toFile().list()).containsExactly("star");
    }

    @Test
    void refusesADestinationThatGivesNoFormatOrTwo() {
        assertThat(fixture.errorMessageOf(() -> ConversionDestination.of(Path.of("out"), null)))
                .contains("add --to");
        assertThat(fixture.errorMessageOf(() -> ConversionDestination.of(Path.of("out.json"), OutputFormat.YAML)))
                .contains("no extension of a format that can be written");
        assertThat(fixture.errorMessageOf(() -> ConversionDestination.of(Path.of("out.csv"), OutputFormat.YAML)))
                .contains("means csv, but --to asks for yaml");
    }

    private ScenarioReadResult series() {
        return fixture.inspect(
                fixture.writeFile("links.csv", ReaderFixture.LINKS),
                "demands=" + fixture.writeFile("in", ReaderFixture.sample("series.csv")));
    }

    /**
     * Returns a chain network whose routers, links and demands all have names that are awkward to write and read back.
     */
    private static ScenarioReadResult awkward() {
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
        return new ScenarioReadResult(scenario, List.of(), 0);
    }
}
