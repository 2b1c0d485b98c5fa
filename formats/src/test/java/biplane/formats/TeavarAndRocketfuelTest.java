package biplane.formats;

import static biplane.formats.ReaderFixture.describeDemands;
import static biplane.formats.ReaderFixture.describeLinks;
import static biplane.formats.ReaderFixture.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import biplane.model.Link;
import biplane.model.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TeavarAndRocketfuelTest extends WithReaderFixture {
    private static final String TOPOLOGY = sample("teavar-topology.txt");
    private static final String WEIGHTS = sample("rocketfuel-weights.intra");

    @Test
    void teavarsRowsRunOneWayFromTheFirstColumn() {
        assertThat(describeLinks(fixture.readNetwork(TOPOLOGY)))
                .containsExactly("1>2 4000.0", "2>1 1000.0", "2>3 4000.0");
        assertThat(String.join("\n", fixture.warnings))
                .contains("kbit/s; if not, set files.rate_unit", "first column", "prob_failure");
        assertThat(describeLinks(fixture.readNetwork(TOPOLOGY, "files.rate_unit=bps")))
                .startsWith("1>2 4.0");
    }

    @ParameterizedTest
    @CsvSource({"0 0 5000 0 0 0 0 0 0", "to_node from_node demand~1 3 5000"})
    void teavarsDemandsGoByNumberAndItsNodesFileGivesTheNames(String demands) {
        fixture.writeFile("nodes.txt", "String_node_names\nFaro\nPorto\nBraga\n");

        Scenario scenario =
                fixture.readNetwork(TOPOLOGY, "demands=" + fixture.writeFile("demand.txt", demands.replace('~', '\n')));

        assertThat(describeDemands(scenario)).containsExactly("d0 Faro>Braga 5.0");
    }

    @Test
    void teavarsNodesMayCountFromZero() {
        Scenario scenario = fixture.readNetwork(
                TOPOLOGY.replace("3  ", "0  "), "demands=" + fixture.writeFile("demand.txt", "0 0 0 0 0 0 5000 0 0"));

        assertThat(describeDemands(scenario)).containsExactly("d0 2>0 5.0");
    }

    @ParameterizedTest
    @CsvSource({"1.weights.intra", "1.latencies.intra"})
    void eitherOfRocketfuelsFilesBringsInTheOther(String given) {
        fixture.writeFile("1.weights.intra", WEIGHTS);
        fixture.writeFile("1.latencies.intra", WEIGHTS.replace(" 2.5", " 3").replace(" 9", " 11"));

        assertThat(fixture.read(fixture.folder.resolve(given)).network().links())
                .extracting(Link::metric, Link::delayMicros)
                .containsExactly(tuple(2.5, 3000L), tuple(4.0, 4000L), tuple(9.0, 11_000L), tuple(9.0, 11_000L));
    }

    @Test
    void aRenamedRocketfuelFileIsTakenAsWeightsWithAWarning() {
        assertThat(fixture.readNetwork(WEIGHTS).network().link(0).metric()).isEqualTo(2.5);
        assertThat(fixture.warnings).anyMatch(warning -> warning.contains("assumed that the numbers are weights"));
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(WEIGHTS + "Faro,+Portugal3 4\n")))
                .startsWith("net:4: the line has 2 values");
    }
}
