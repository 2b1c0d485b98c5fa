package biplane.formats;

import static biplane.formats.ReaderFixture.describeLinks;
import static biplane.formats.ReaderFixture.sample;
import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Link;
import biplane.model.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabTopologyTest extends WithReaderFixture {
    @Test
    void readsContainerlabsBriefAndExtendedLinks() {
        Scenario scenario = fixture.readNetwork(sample("containerlab.yml"), "default_capacity=5");

        assertThat(describeLinks(scenario)).containsExactly("r1>r2 1000.0", "r2>r1 1000.0", "r2>r3 5.0", "r3>r2 5.0");
        assertThat(scenario.network().link(0).metric()).isEqualTo(5);
        assertThat(fixture.warnings).contains("net: left out links that do not join two of the lab's nodes (2 links)");
    }

    @Test
    void readsNetlabsLinksWithEachInterfacesOwnCost() {
        Scenario scenario = fixture.readNetwork(sample("netlab.yml"), "default_capacity=5");

        assertThat(describeLinks(scenario))
                .containsExactly(
                        "r1>r2 5.0",
                        "r2>r1 5.0",
                        "r2>r3 100.0",
                        "r3>r2 100.0",
                        "r3>r4 2000.0",
                        "r4>r3 2000.0",
                        "r1>lan1 10.0",
                        "lan1>r1 10.0",
                        "r3>lan1 10.0",
                        "lan1>r3 10.0",
                        "r4>lan1 10.0",
                        "lan1>r4 10.0");
        assertThat(scenario.network().links())
                .extracting(Link::metric)
                .startsWith(1.0, 1.0, 30.0, 10.0, 1.0, 1.0, 4.0, 4.0);
        assertThat(scenario.network().link(3).delayMicros()).isEqualTo(5000);
        assertThat(String.join("\n", fixture.warnings))
                .contains("loopbacks and tunnels (2 links)", "'disable'", "each LAN");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nodes: {a: {device: eos}, b: }~links: {core: [a-b]}
            module: [isis]~nodes: [{name: a}, {name: b}]~links: [[a, b]]
            groups: {_auto_create: true, core: {members: [a, b]}}~links: [a-b]
            nodes: [a, b]~links: [{lag.members: [a-b]}]
            """)
    void readsNetlabsOtherForms(String topology) {
        assertThat(describeLinks(fixture.readNetwork(topology.replace('~', '\n'))))
                .containsExactly("a>b 10000.0", "b>a 10000.0");
    }

    @Test
    void aMisspeltNodeIsAnError() {
        assertThat(fixture.errorMessageOf(
                        () -> fixture.readNetwork("nodes: [faro, porto]\nlinks:\n- faro:\n  prto:\n")))
                .isEqualTo("net:3: unknown router 'prto'; did you mean 'porto'?");
    }
}
