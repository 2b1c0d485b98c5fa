package biplane.formats;

import static biplane.formats.ReaderFixture.describeDemands;
import static biplane.formats.ReaderFixture.describeLinks;
import static biplane.formats.ReaderFixture.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import org.junit.jupiter.api.Test;

class TotemTest extends WithReaderFixture {
    private static final String DOMAIN = sample("totem-domain.xml");
    private static final String MATRIX = sample("totem-matrix.xml");

    @Test
    void joinsTheTopologyWithTheIgpSection() {
        Scenario scenario = fixture.readNetwork(DOMAIN);

        assertThat(describeLinks(scenario)).containsExactly("A>B 155.0", "B>A 34.0");
        assertThat(scenario.network().links())
                .extracting(Link::id, Link::metric)
                .containsExactly(tuple("A-B", 10.0), tuple("B-A", 20.0));
        assertThat(scenario.network().link(0).delayMicros()).isEqualTo(1500);
        assertThat(scenario.network().link(0).attributes().riskGroups()).containsExactly("4");
        assertThat(String.join("\n", fixture.warnings)).contains("links that are down", "TE metric differs");
    }

    @Test
    void aMatrixHasItsOwnUnitOrElseItsDomains() {
        String inMbps = MATRIX.replace("</info>", "<units><unit type='bandwidth' value='mbps'/></units></info>");

        assertThat(describeDemands(fixture.readNetwork(DOMAIN, "demands=" + fixture.writeFile("tm", MATRIX))))
                .containsExactly("d0 A>B 12.5005", "d1 B>A 1.0");
        assertThat(describeDemands(fixture.readNetwork(DOMAIN, "demands=" + fixture.writeFile("tm", inMbps))))
                .endsWith("d1 B>A 1000.0");
    }

    @Test
    void aFolderOfMatricesFollowsTheirDates() {
        fixture.writeFile("series/a.xml", MATRIX);
        fixture.writeFile("series/b.xml", MATRIX.replace("00:15", "00:00").replace(">1000<", ">3000<"));

        Demand back = fixture.readNetwork(DOMAIN, "demands=" + fixture.folder.resolve("series"))
                .demands()
                .get(1);

        assertThat(back.mbpsAt(899 * Units.SECOND)).isEqualTo(3);
        assertThat(back.mbpsAt(900 * Units.SECOND)).isEqualTo(1);
    }

    @Test
    void theMaximumReservableBandwidthIsAShareOfTheCapacity() {
        assertThat(fixture.readNetwork(DOMAIN.replace("<mrbw>34000.0", "<mrbw>17000.0"))
                        .network()
                        .links())
                .extracting(Link::capacityMbps, Link::reservableMbps)
                .containsExactly(tuple(155.0, 155.0), tuple(34.0, 17.0));
    }
}
