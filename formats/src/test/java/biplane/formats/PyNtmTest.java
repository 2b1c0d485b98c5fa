package biplane.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PyNtmTest extends WithReaderFixture {
    private static final String MODEL = ReaderFixture.sample("pyntm.tsv");

    @Test
    void lspsBecomeNamedDemandsThatShareTheTrafficOfTheirEnds() {
        assertThat(ReaderFixture.describeDemands(fixture.readNetwork(MODEL)))
                .containsExactly("d0 B>A 5.0", "lsp-1 A>B 30.0", "lsp-2 A>B 30.0", "spare A>Z 8.0");
        assertThat(fixture.warnings).contains("net: dropped demands with a rate of 0 (1 demand)");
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
