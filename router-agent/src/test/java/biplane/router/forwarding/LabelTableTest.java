package biplane.router.forwarding;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Units;
import org.junit.jupiter.api.Test;

class LabelTableTest {
    private long nowMicros;
    private final LabelTable table = new LabelTable(() -> nowMicros, 60 * Units.SECOND, entry -> {});

    /** A point of local repair goes on using the merge point's label for as long as its own state lives. */
    @Test
    void aLabelIsNotReusedWhileAnUpstreamRouterMayStillSendToIt() {
        LabelEntry first = allocate();
        table.release(first);

        nowMicros = 60 * Units.SECOND;
        assertThat(allocate().label()).isNotEqualTo(first.label());
        nowMicros = 66 * Units.SECOND;
        assertThat(allocate().label()).isEqualTo(first.label());
    }

    private LabelEntry allocate() {
        return table.allocate(0, 0, 1, false);
    }
}
