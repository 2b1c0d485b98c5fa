package biplane.formats;

import biplane.model.event.LinkDown;
import biplane.model.event.ScaleTraffic;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Demand;
import biplane.model.settings.Classes;
import biplane.model.event.Event;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntryReaderTest extends AtDesk {
    private EntryReader reader;

    @BeforeEach
    void openNetwork() {
        reader = new EntryReader("ctl", desk.network(Desk.LINKS).network());
    }

    @Test
    void readsAnEventInYamlOrJson() {
        assertThat(reader.event("do: link-down\nlink: [B, C]")).isEqualTo(new LinkDown(List.of(2, 3)));
        assertThat(reader.event("{\n\t\"do\":\"scale\",\"factor\":2}")).isEqualTo(new ScaleTraffic(2));
    }

    @Test
    void readsADemand() {
        assertThat(reader.demand("{from: A, to: C, rate: 2G}", "new", Classes.NONE))
                .isEqualTo(new Demand("new", 0, 2, 2000));
        assertThat(reader.demand("{id: own, from: A, to: C, rate: 1}", "new", Classes.NONE)
                        .id())
                .isEqualTo("own");
    }

    @Test
    void findsRoutersAndLinks() {
        assertThat(reader.router("B")).isEqualTo(1);
        assertThat(reader.links(List.of("e1:r"))).containsExactly(3);
        assertThat(reader.links(List.of("B", "A"))).containsExactly(0, 1);
        assertThat(desk.refusal(() -> reader.router("BB"))).isEqualTo("ctl: unknown router 'BB'; did you mean 'B'?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {at: 1s, do: te-down}          | leave out 'at'
            {do: router-down, router: CC}  | did you mean 'C'?
            te-down                        | not a mapping
            {do: [                         | not valid YAML
            """)
    void refusesABadEvent(String text, String message) {
        assertThat(desk.refusal(() -> reader.event(text))).startsWith("ctl: ").contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {from: A, to: A, rate: 1}           | carries nothing
            {from: A, to: CC, rate: 1}          | did you mean 'C'?
            {from: A, to: B, rate: 1, time: 1s} | not a series
            {from: A, to: B}                    | has no 'rate'
            """)
    void refusesABadDemand(String text, String message) {
        assertThat(desk.refusal(() -> reader.demand(text, "new", Classes.NONE)))
                .startsWith("ctl: ")
                .contains(message);
    }
}
