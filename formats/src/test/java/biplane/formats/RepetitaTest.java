package biplane.formats;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Link;
import biplane.model.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepetitaTest extends WithReaderFixture {
    private static final String GRAPH = ReaderFixture.sample("repetita.graph");

    @Test
    void readsKilobitsMicrosecondsAndNumberedEnds() {
        Scenario scenario = fixture.readNetwork(
                GRAPH, "demands=" + fixture.writeFile("d", ReaderFixture.sample("repetita.demands")));

        assertThat(ReaderFixture.routerNames(scenario)).containsExactly("A", "B b", "C");
        assertThat(scenario.network().links())
                .containsExactly(new Link("edge_0", 0, 1, 2500, 1913, 10), new Link("edge_1", 2, 1, 1.5, 40, 3));
        assertThat(ReaderFixture.describeDemands(scenario)).containsExactly("demand_0 A>C 300.632");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NODES 3    | NODES 99999999999999999999 | net:1: NODES declares '99999999999999999999' but lists 3
            EDGES 2    | EDGES 1                    | net:7: EDGES declares '1' but lists 2
            1500 40    | 1500                       | net:10: the line has 5 values
            edge_1 2 1 | edge_1 3 1                 | net:10: unknown router '3'
            """)
    void refusesByLine(String right, String wrong, String message) {
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(GRAPH.replace(right, wrong))))
                .startsWith(message);
    }

    @Test
    void refusesADemandPastTheLastRouter() {
        assertThat(fixture.errorMessageOf(() -> fixture.readDemands("DEMANDS 1\nd 0 3 5")))
                .isEqualTo("demands:2: unknown router '3'; this format numbers the network's routers from 0 to 2");
    }
}
