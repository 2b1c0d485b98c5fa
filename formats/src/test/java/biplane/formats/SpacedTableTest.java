package biplane.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import biplane.model.Link;
import biplane.model.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpacedTableTest extends WithReaderFixture {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "from to capacity\nA B 1500.5\nB C 3000",
                "  from_node   to_node  capacity \n A B   1500.5\n\nB    C 3G  ",
                "# src dst bw\nA B 1500.5\n# spare\nB C 3000",
                "Core links: May\n\nNode A  Node B  Capacity (Gbps)\n------  ------  ---------------\nA       B       1.5005\nB       C       3",
                "from to capacity\n\"A\" \"B\" 1500,5 Mbit/s\nB C 3 Gbps",
                "from\tto\tcapacity\nA B 1500.5\nB C 3000",
                "from\t\tto\tcapacity\nA\t\t\tB\t\t1500.5\nB\tC\t3000"
            })
    void givesTheSameNetworkAsCommas(String table) {
        assertThat(fixture.readNetwork(table)).isEqualTo(fixture.readNetwork(ReaderFixture.LINKS));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from to rate\nA C 750.25\nB A 2",
                "A B C\nA 0 0 750.25\nB 2 0 0",
                "    A   B   C\nA       0   750.25\nB   2"
            })
    void givesDemands(String table) {
        assertThat(ReaderFixture.describeDemands(fixture.readDemands(table)))
                .containsExactly("d0 A>C 750.25", "d1 B>A 2.0");
    }

    @Test
    void alignedColumnsMayHoldSpacesAndEmptyCells() {
        Scenario scenario = fixture.readNetwork("""
                from       to      capacity  delay  metric  last checked
                New York   Boston  10 Gbps          7       in May
                Boston     Albany  1G        3      9
                """);

        assertThat(ReaderFixture.routerNames(scenario)).containsExactly("New York", "Boston", "Albany");
        assertThat(scenario.network().links())
                .extracting(Link::capacityMbps, Link::delayMicros, Link::metric)
                .containsOnly(tuple(10_000.0, 1000L, 7.0), tuple(1000.0, 3000L, 9.0));
    }

    @Test
    void warnsOfARowThatDoesNotShowWhichCellIsEmpty() {
        fixture.readNetwork("from to capacity delay metric\nA B 10 1 5\nB C 10 5");

        assertThat(fixture.warnings).anyMatch(warning -> warning.contains("too few values lacks its last columns"));
    }
}
