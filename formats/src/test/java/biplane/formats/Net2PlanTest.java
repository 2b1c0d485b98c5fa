package biplane.formats;

import static biplane.formats.ReaderFixture.describeDemands;
import static biplane.formats.ReaderFixture.describeLinks;
import static biplane.formats.ReaderFixture.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import biplane.model.Link;
import biplane.model.scenario.Scenario;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Net2PlanTest extends WithReaderFixture {
    private static final String DESIGN = sample("net2plan.n2p");

    @Test
    void readsTheDefaultLayerInItsOwnUnits() {
        Scenario scenario = fixture.readNetwork(DESIGN);

        assertThat(describeLinks(scenario)).containsExactly("A>B 10000.0", "B>A 1125.0", "B>C 40000.0");
        assertThat(scenario.network().links())
                .extracting(
                        Link::metric,
                        Link::delayMicros,
                        link -> link.attributes().riskGroups())
                .containsExactly(
                        tuple(7.0, 1000L, List.of("duct")),
                        tuple(1.0, 1500L, List.of()),
                        tuple(1.0, 2500L, List.of("duct")));
        assertThat(describeDemands(scenario)).containsExactly("voice A>C 250.0", "d1 B>A 150.0");
        assertThat(scenario.demands())
                .extracting(demand -> demand.policy().constraints().maxDelayMicros())
                .containsExactly(20_000L, null);
        assertThat(String.join("\n", fixture.warnings))
                .contains("only the layer 'IP'", "links that are down", "multicast", "own routes");
    }

    @Test
    void readsAnotherLayerAndSaysThatItsUnitIsNoRate() {
        assertThat(describeLinks(fixture.readNetwork(DESIGN, "files.layer=wdm")))
                .containsExactly("A>B 320.0");
        assertThat(fixture.warnings).anyMatch(warning -> warning.contains("in 'Frequency slots' as Mbit/s"));
        assertThat(describeLinks(fixture.readNetwork(DESIGN, "files.layer=0", "files.rate_unit=gbps")))
                .containsExactly("A>B 320000.0");
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(DESIGN, "files.layer=WMD")))
                .contains("did you mean 'WDM'?");
    }

    @Test
    void aDesignWithNoCapacitiesYetTakesTheDefault() {
        assertThat(describeLinks(
                        fixture.readNetwork(DESIGN.replace("320.0", "0.0"), "files.layer=WDM", "default_capacity=5")))
                .containsExactly("A>B 5.0");
        assertThat(describeLinks(fixture.readNetwork(DESIGN.replace("1.125", "0.0"))))
                .containsExactly("A>B 10000.0", "B>C 40000.0");
    }

    @ParameterizedTest
    @CsvSource({"Node 0, Node 1, d0 A>B 4.0", "C, A, d0 C>A 4.0"})
    void aMatrixFitsAnotherNetworkByNameOrElseByPosition(String first, String second, String expected) {
        String matrix = """
                <network version="3"><node id="4" xCoord="0" name="%s"/><node id="9" xCoord="0" name="%s"/>
                <layer id="0"><demand id="0" ingressNodeId="4" egressNodeId="9" offeredTraffic="4"/></layer></network>
                """.formatted(first, second);

        assertThat(describeDemands(fixture.readDemands(matrix))).containsExactly(expected);
    }

    @Test
    void refusesTheFirstVersionsOfTheFormat() {
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork("<network><physicalTopology/></network>")))
                .contains("older than version 3");
    }
}
