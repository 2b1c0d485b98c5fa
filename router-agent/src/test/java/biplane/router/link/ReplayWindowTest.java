package biplane.router.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ReplayWindowTest {
    @Test
    void admitsEachNumberOnceInAnyOrder() {
        var window = new ReplayWindow();

        assertThat(LongStream.of(2, 1, 2, 1, 65, 3, 3, 1, 200, 199, 65).filter(window::admit))
                .containsExactly(2L, 1L, 65L, 3L, 200L, 199L);
    }
}
