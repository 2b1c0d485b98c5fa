package biplane.emulator.live.actors;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProcessActorSystemTest {
    @Test
    void timersHaveTheFinestResolutionThatAkkaAllowsOnEachSystem() {
        String tick = "akka.scheduler.tick-duration";

        assertThat(ProcessActorSystem.ownConfig(false).getDuration(tick)).hasMillis(1);
        assertThat(ProcessActorSystem.ownConfig(true).getDuration(tick)).hasMillis(10);
    }
}
