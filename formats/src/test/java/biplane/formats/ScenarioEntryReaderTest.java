package biplane.formats;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Demand;
import biplane.model.event.LinkDown;
import biplane.model.event.ScaleTraffic;
import biplane.model.settings.TrafficClasses;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioEntryReaderTest extends WithReaderFixture {
    private ScenarioEntryReader reader;

    @BeforeEach
    void openNetwork() {
        reader = new ScenarioEntryReader(
                "ctl", fixture.readNetwork(ReaderFixture.LINKS).network());
    }

    @Test
    void readsAnEventInYamlOrJson() {
        assertThat(reader.readEvent("do: link-down\nlink: [B, C]")).isEqualTo(new LinkDown(List.of(2, 3)));
        assertThat(reader.readEvent("{\n\t\"do\":\"scale\",\"factor\":2}")).isEqualTo(new ScaleTraffic(2));
    }

    @Test
    void readsADemand() {
        assertThat(reader.readDemand("{from: A, to: C, rate: 2G}", "new", TrafficClasses.NONE))
                .isEqualTo(new Demand("new", 0, 2, 2000));
        assertThat(reader.readDemand("{id: own, from: A, to: C, rate: 1}", "new", TrafficClasses.NONE)
                        .id())
                .isEqualTo("own");
    }

    @Test
    void findsRoutersAndLinks() {
        assertThat(reader.resolveRouter("B")).isEqualTo(1);
        assertThat(reader.resolveLinks(List.of("e1:r"))).containsExactly(3);
        assertThat(reader.resolveLinks(List.of("B", "A"))).containsExactly(0, 1);
        assertThat(fixture.errorMessageOf(() -> reader.resolveRouter("BB")))
                .isEqualTo("ctl: unknown router 'BB'; did you mean 'B'?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {at: 1s, do: te-down}          | leave out 'at'
            {do: router-down, router: CC}  | did you mean 'C'?
            te-down                        | not a mapping
            {do: [                         | not valid YAML
            """)
    void refusesABadEvent(String text, String message) {
        assertThat(fixture.errorMessageOf(() -> reader.readEvent(text)))
                .startsWith("ctl: ")
                .contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {from: A, to: A, rate: 1}           | carries nothing
            {from: A, to: CC, rate: 1}          | did you mean 'C'?
            {from: A, to: B, rate: 1, time: 1s} | not a series
            {from: A, to: B}                    | has no 'rate'
            """)
    void refusesABadDemand(String text, String message) {
        assertThat(fixture.errorMessageOf(() -> reader.readDemand(text, "new", TrafficClasses.NONE)))
                .startsWith("ctl: ")
                .contains(message);
    }
}
