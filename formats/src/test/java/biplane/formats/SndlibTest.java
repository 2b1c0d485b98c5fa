package biplane.formats;

import static biplane.model.Units.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Demand;
import biplane.model.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SndlibTest extends WithReaderFixture {
    @ParameterizedTest
    @ValueSource(strings = {"sndlib.txt", "sndlib.xml"})
    void takesTheInstalledCapacityOrElseTheSmallestModule(String sample) {
        Scenario scenario = fixture.readNetwork(ReaderFixture.sample(sample));

        assertThat(ReaderFixture.describeLinks(scenario))
                .containsExactly("A>B 10000.0", "B>A 10000.0", "B>C 2500.0", "C>B 2500.0");
        assertThat(scenario.network().link(0).attributes().cost()).isEqualTo(3);
        assertThat(scenario.network().link(0).delayMicros()).isEqualTo(371);
        assertThat(ReaderFixture.describeDemands(scenario)).containsExactly("D1 A>C 1500.0", "D2 C>B 250.0");
        assertThat(scenario.demands())
                .extracting(demand -> demand.policy().constraints().maxHops())
                .containsExactly(null, 4);
        assertThat(fixture.warnings)
                .contains(
                        "net: used the smallest module's capacity, in each direction, where no capacity is installed (1 link)",
                        "net: ignored the admissible paths, so that any path may be used; convert the file, and restrict a demand with 'via' or 'avoid' (1 demand)");
    }

    @Test
    void pixelsGiveNoDelay() {
        Scenario scenario =
                fixture.readNetwork(ReaderFixture.sample("sndlib.xml").replace("geographical", "pixel"));

        assertThat(scenario.network().link(0).delayMicros()).isEqualTo(1000);
    }

    @Test
    void skipsMegabytesOfAdmissiblePaths() {
        String paths = "P_0 ( L1 L2 )\n".repeat(150_000);

        assertThat(fixture.readNetwork(ReaderFixture.sample("sndlib.txt").replace("P_0 ( L1 L2 )", paths))
                        .demands())
                .hasSize(2);
    }

    @Test
    void aFolderIsASeriesInTheOrderOfItsTimesInWhichAnEmptyMatrixIsAGap() {
        fixture.writeFile("series/a.txt", matrix("20200101-0030", "X ( A B ) 1 9 UNLIMITED"));
        fixture.writeFile("series/b.txt", matrix("20200101-0015", ""));
        fixture.writeFile("series/c.txt", matrix("20200101-0000", "Y ( A B ) 1 4 UNLIMITED"));
        fixture.writeFile("series/README", "Three matrices.");

        Scenario scenario = fixture.readScenario("network: links.csv\ndemands: series\nseries: {speed: 90}");

        assertThat(scenario.demands()).hasSize(1);
        assertThat(scenario.demands().get(0).timing().series())
                .containsExactly(new Demand.RateStep(0, 4), new Demand.RateStep(20 * SECOND, 9));
        assertThat(scenario.durationMicros()).isEqualTo(30 * SECOND);
        assertThat(fixture.warnings).anyMatch(warning -> warning.contains("an empty matrix as a gap"));
    }

    @Test
    void saysThatAMatrixGivenAloneIsEmpty() {
        fixture.readDemands(matrix("20200101-0015", ""));

        assertThat(fixture.warnings).anyMatch(warning -> warning.contains("there is no traffic"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: network  | type: solution | net:1: this SNDlib file is of type 'solution'
            GBITPERSEC     | ERLANG         | net:3: the unit 'ERLANG' is not a rate
            ( A B ) 10.00  | ( A ) 10.00    | net:13: the line is not a link
            ( A B ) 10.00  | ( A B ) -1     | net:13: capacity '-1' is too small
            ( B C )        | ( B CC )       | net:14: unknown router 'CC'; did you mean 'C'?
            0.25 4         | 0.25           | net:18: the line is not a demand
            P_0 ( L1 L2 )  | P_0 ( L1       | net:20: the section 'ADMISSIBLE_PATHS' is never closed
            """)
    void refusesByLine(String right, String wrong, String message) {
        assertThat(fixture.errorMessageOf(() ->
                        fixture.readNetwork(ReaderFixture.sample("sndlib.txt").replace(right, wrong))))
                .startsWith(message);
    }

    private static String matrix(String time, String demand) {
        return "?SNDlib native format; type: network; version: 1.0\nMETA (\n time = " + time
                + "\n)\nLINKS ( )\nDEMANDS (\n" + demand + "\n)\n";
    }
}
