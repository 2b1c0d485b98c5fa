package biplane.formats;

import static biplane.model.Units.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.scenario.Scenario;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MitchellTest extends WithReaderFixture {
    private static final String NETWORK = ReaderFixture.sample("mitchell-network.xml");
    private static final String DEMANDS = ReaderFixture.sample("mitchell-demands.xml");

    @Test
    void edgesRunBothWaysAndVirtualOnesOneWay() {
        Scenario scenario = read(NETWORK, DEMANDS);

        assertThat(ReaderFixture.describeLinks(scenario))
                .containsExactly("A>B 155.0", "B>A 155.0", "B>C 622.0", "C>B 622.0", "B>B+C 10.0", "C>B+C 20.0");
        assertThat(scenario.network().link(0).delayMicros()).isEqualTo(2569);
    }

    @Test
    void aDemandHasTheLimitsOfItsClassAndNoShortCutThroughAVirtualNode() {
        Scenario scenario = read(NETWORK, DEMANDS);

        assertThat(ReaderFixture.describeDemands(scenario)).containsExactly("d0 A>B 10.0", "d1 A>B+C 5.0");
        assertThat(scenario.demands())
                .extracting(Demand::policy)
                .containsExactly(
                        new Demand.DemandPolicy(
                                "bulk",
                                1,
                                false,
                                new Constraints(null, null, 3 * SECOND, null, List.of("B+C"), List.of(), null),
                                Endpoints.FIXED),
                        new Demand.DemandPolicy(
                                "voice",
                                0,
                                false,
                                new Constraints(3, null, 30_000L, 20.2, List.of(), List.of(), null),
                                Endpoints.FIXED));
    }

    @Test
    void demandsCanBeInspectedAlone() {
        assertThat(fixture.inspect(fixture.writeFile("demands", DEMANDS))
                        .scenario()
                        .demands())
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            tc='1'                       | tc='9'                       | demands:2: unknown class '9'; use one of 0, 1
            <egress name='B'/>           | <ingress name='B'/>          | demands:2: the demand has a second ingress
            from='B' to='B+C'            | from='B' to='A'              | demands:6: an edge in a file of demands must join
            <node id='0'/><node id='1'/> | <node id='0'/>               | net:5: the edge does not join two nodes
            """)
    void refusesByLine(String right, String wrong, String message) {
        assertThat(fixture.errorMessageOf(() -> read(NETWORK.replace(right, wrong), DEMANDS.replace(right, wrong))))
                .startsWith(message);
    }

    private Scenario read(String network, String demands) {
        return fixture.readNetwork(network, "demands=" + fixture.writeFile("demands", demands));
    }
}
