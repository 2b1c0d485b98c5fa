package biplane.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PyNtmTest extends WithReaderFixture {
    private static final String MODEL = ReaderFixture.sample("pyntm.tsv");

    @Test
    void lspsBecomeNamedDemandsThatShareTheTrafficOfTheirEnds() {
        assertThat(ReaderFixture.describeDemands(fixture.readNetwork(MODEL)))
                .containsExactly("d0 B>A 5.0", "lsp-1 A>B 30.0", "lsp-2 A>B 30.0", "spare A>Z 0.0");
        assertThat(fixture.warnings).contains("net: dropped demands with a rate of 0 (1 demand)");
    }

    @Test
    void aSetupBandwidthIsReservedAndNotSent() {
        assertThat(fixture.readNetwork(MODEL.replace("lsp-1", "lsp-1\t70")).demands())
                .extracting(Demand::mbps, Demand::reserveMbps)
                .containsExactly(tuple(5.0, 5.0), tuple(30.0, 70.0), tuple(30.0, 30.0), tuple(0.0, 8.0));
    }

    /** The shortest path from A to B has a metric of 4. */
    @ParameterizedTest
    @CsvSource({
        "10, 15, lsp-1 A>B 60.0",
        "15, 10, lsp-1 A>B 0.0+lsp-2 A>B 60.0",
        "3, '', lsp-1 A>B 60.0",
        "5, -1, lsp-1 A>B 0.0+lsp-2 A>B 60.0",
        "4, '', lsp-1 A>B 30.0+lsp-2 A>B 30.0"
    })
    void onlyTheLspsOfTheLowestMetricCarryTraffic(String first, String second, String carried) {
        String model = MODEL.replace("lsp-1", "lsp-1\t60\t" + first).replace("lsp-2", "lsp-2\tauto\t" + second);

        assertThat(String.join("+", ReaderFixture.describeDemands(fixture.readNetwork(model))))
                .isEqualTo("d0 B>A 5.0+" + carried + "+spare A>Z 0.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\t", " ", "    "})
    void readsTheOptionalColumnsHoweverTheColumnsAreSeparated(String gap) {
        String rows = MODEL.replace("4\t100\t1", "4\t100\t1~True~50")
                .replace("ge-1\t4\t50\t2", "ge-1\t4\t50\t2~False")
                .replace("-177", "-177~True");
        String named = rows.replace("circuit_id", "circuit_id~rsvp_enabled~percent_reservable_bandwidth")
                .replace("\tlat", "\tlat~igp_shortcuts_enabled(default=False)");

        for (String model : List.of(rows, named)) {
            assertThat(fixture.readNetwork(model.replace("~", gap)).network().links())
                    .extracting(Link::reservableMbps)
                    .containsExactly(50.0, 100.0, 0.0, 50.0);
            assertThat(String.join("\n", fixture.warnings))
                    .contains("rsvp_enabled is false")
                    .doesNotContain("ignored the column");
        }
    }

    @Test
    void interfacesArePairedByCircuitAndGivenUniqueNames() {
        Network network = fixture.readNetwork(MODEL).network();

        assertThat(network.links())
                .extracting(Link::id, Link::metric)
                .containsExactly(tuple("A:ge-0", 4.0), tuple("B:ge-0", 5.0), tuple("ge-1", 4.0), tuple("back", 4.0));
        assertThat(network.reverseLink(2)).hasValue(3);
        assertThat(network.routers()).extracting(Router::name).containsExactly("B", "Z", "A");
    }

    @ParameterizedTest
    @ValueSource(strings = {" ", ",", ";"})
    void takesOtherDelimiters(String delimiter) {
        String saved = MODEL.replace("_TABLE", "_TABLE\t\t")
                .replace("\n\n", "\n\t\t\n")
                .replace("\t", delimiter);

        assertThat(fixture.readNetwork(saved)).isEqualTo(fixture.readNetwork(MODEL));
    }

    @Test
    void refusesAnUnknownNodeOrTableByLine() {
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(MODEL.replace("B\tA\t5\t''", "Y\tA\t5"))))
                .isEqualTo("net:17: unknown router 'Y'; use one of B, Z, A");
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(MODEL.replace("NODES_TABLE", "NODE_TABLE"))))
                .isEqualTo("net:8: unknown table 'NODE_TABLE'; did you mean 'NODES_TABLE'?");
    }
}
