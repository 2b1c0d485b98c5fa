package biplane.router.igp;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Units;
import biplane.model.settings.Settings;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SpfBackOffTest {
    private final SpfBackOff backOff = new SpfBackOff(Settings.DEFAULT.igp());

    @Test
    void theDelayGrowsWhileEventsGoOnAndReturnsAfterTheHoldDown() {
        assertThat(LongStream.of(1_000, 1_100, 1_499, 1_500, 11_000, 21_000, 21_100)
                        .map(this::delayMillisAfterEventAt))
                .containsExactly(50L, 200L, 200L, 5_000L, 5_000L, 50L, 200L);
    }

    private long delayMillisAfterEventAt(long millis) {
        return backOff.delayAfterEvent(millis * Units.MILLISECOND) / Units.MILLISECOND;
    }
}
