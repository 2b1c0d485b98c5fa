package biplane.formats;

import static biplane.model.Units.SECOND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Demand;
import biplane.model.scenario.Scenario;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesAndSyntheticTrafficTest extends WithReaderFixture {
    private static final String SERIES = ReaderFixture.sample("series.csv");

    @Test
    void aSeriesStepsFromItsFirstTimeAndSetsTheDuration() {
        Scenario scenario = fixture.readDemands(SERIES, "series.speed=30");

        assertThat(scenario.durationMicros()).isEqualTo(30 * SECOND);
        assertThat(scenario.demands())
                .extracting(demand -> Stream.of(0, 10, 20)
                        .map(second -> demand.mbpsAt(second * SECOND))
                        .toList())
                .containsExactly(List.of(10.0, 30.0, 20.0), List.of(1.0, 0.0, 2.0));
    }

    @Test
    void aPlanIsForTheBusiestMatrixUnlessAnotherIsPicked() {
        assertThat(ReaderFixture.describeDemands(fixture.readDemands(SERIES)))
                .containsExactly("web A>B 30.0", "mail B>C 0.0");
        assertThat(ReaderFixture.describeDemands(fixture.readDemands(SERIES, "series.plan_at=10m")))
                .containsExactly("web A>B 20.0", "mail B>C 2.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0s                        | 5m
            13:00                     | 1:05 PM
            2024-02-01T23:58:00Z      | 2024-02-02T01:03:00+01:00
            01.02.2024 10:00          | 01.02.2024 10:05
            31/01/2024 23:58          | 01/02/2024 00:03
            1/31/24 11:58 PM          | 2/1/24 12:03 AM
            01/02/2024 10:00          | 01/02/2024 10:05
            31-Jan-24 23:58           | February 1 2024 00:03
            20240201-1000             | 20240201-1005
            1706781600                | 1706781900
            """)
    void readsTimesAsTheyAreWritten(String first, String second) {
        Scenario scenario = fixture.readDemands("time,from,to,rate\n" + second + ",A,B,2\n" + first + ",A,B,1");

        assertThat(scenario.demands().get(0).timing().series())
                .containsExactly(new Demand.RateStep(0, 1), new Demand.RateStep(300 * SECOND, 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01/02/2024 10:00,A,B,1 | demands:3: time '01/02/2024 10:00' is ambiguous
            2024-02-30,A,B,1       | demands:3: time '2024-02-30' is not a valid date or time
            45335.4201388889,A,B,1 | demands:3: time '45335.4201388889' may be a spreadsheet's number for a date
            60,A,B,1               | demands:3: time '60' has no unit
            2024-02-01,A,B,1       | demands:3: the series mixes dates with times
            0s,A,B,2               | demands:3: the demand has two rates at one time
            ,A,C,1                 | demands:3: the demand has no time
            10us,A,B,2             | demands: two matrices would be played less than 1ms apart
            """)
    void refusesAnAmbiguousOrInvalidTime(String row, String message) {
        assertThat(fixture.errorMessageOf(() -> fixture.readDemands("time,from,to,rate\n0s,A,B,1\n" + row)))
                .startsWith(message);
    }

    @Test
    void aSettingSettlesDatesThatCouldBeReadEitherWay() {
        String table = "time,from,to,rate\n01/02/2024,A,B,1\n01/03/2024,A,B,2";

        assertThat(fixture.errorMessageOf(() -> fixture.readDemands(table))).contains("files.date_order");
        assertThat(fixture.readDemands(table, "files.date_order=month-first")
                        .demands()
                        .get(0)
                        .nextChangeAfter(0))
                .isEqualTo(86_400 * SECOND);
        assertThat(fixture.readDemands(table, "files.date_order=day-first")
                        .demands()
                        .get(0)
                        .nextChangeAfter(0))
                .isEqualTo(29 * 86_400 * SECOND);
    }

    @Test
    void undatedFilesOfAFolderPlayInTheOrderOfTheirNumbers() {
        fixture.writeFile("series/tm10.csv", "from,to,rate\nA,B,2");
        fixture.writeFile("series/tm2.csv", ",A,B\nA,0,1\nB,0,0");

        assertThat(fixture.readScenario("network: links.csv\ndemands: series")
                        .demands()
                        .get(0)
                        .timing()
                        .series())
                .containsExactly(new Demand.RateStep(0, 1), new Demand.RateStep(300 * SECOND, 2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gravity", "uniform"})
    void syntheticTrafficJoinsEachPairInAConnectedComponentAndFollowsTheSeed(String model) {
        String islands = ReaderFixture.LINKS + "X,Y,1\n";
        Scenario scenario = fixture.readNetwork(islands, "demands=" + model, "seed=5");

        assertThat(scenario.demands()).hasSize(3 * 2 + 2);
        assertThat(optimalPeakUtilization(scenario)).isCloseTo(0.7, within(1e-9));
        assertThat(fixture.readNetwork(islands, "demands=" + model, "seed=5")).isEqualTo(scenario);
        assertThat(fixture.readNetwork(islands, "demands=" + model, "seed=6").demands())
                .isNotEqualTo(scenario.demands());
    }

    @Test
    void gravityIsAProductOfWhatEachRouterSendsAndReceives() {
        double[][] mbps = new double[4][4];
        fixture.readNetwork(ReaderFixture.LINKS + "C,D,1\n", "demands=gravity")
                .demands()
                .forEach(demand -> mbps[demand.from()][demand.to()] = demand.mbps());

        assertThat(mbps[0][2] / mbps[0][3]).isCloseTo(mbps[1][2] / mbps[1][3], within(1e-9));
    }

    @Test
    void loadScalesEveryMatrixOfASeriesByTheBusiestAndScaleComesAfter() {
        Scenario scenario = fixture.readDemands(SERIES, "load=0.8", "scale=0.5");

        assertThat(optimalPeakUtilization(scenario)).isCloseTo(0.4, within(1e-9));
        Demand web = scenario.demands().get(0);
        assertThat(web.mbpsAt(0)).isCloseTo(web.mbps() / 3, within(1e-9));
    }

    private static double optimalPeakUtilization(Scenario scenario) {
        return ReaderFixture.CATALOG.optimalPeakUtilization().applyAsDouble(scenario.network(), scenario.demands());
    }
}
