package biplane.emulator.live;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SupervisorChannelTest {
    @Test
    void aClockIsCorrectedOnlyIfItProvablyDiffers() {
        assertThat(SupervisorChannel.estimateOffsetMicros(1_000, 1_900, 2_000)).isZero();
        assertThat(SupervisorChannel.estimateOffsetMicros(1_000, 9_500, 2_000)).isEqualTo(8_000);
        assertThat(SupervisorChannel.estimateOffsetMicros(1_000, 500, 2_000)).isEqualTo(-1_000);
    }
}
