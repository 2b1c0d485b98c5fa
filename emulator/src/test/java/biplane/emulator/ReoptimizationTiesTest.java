package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReoptimizationTiesTest {
    @ParameterizedTest
    @CsvSource({"0.1, 0.2, 0.3, A B C", "2147483647, 1, 2147483647, A C"})
    void aHeadEndMovesOnlyToAPathThatIsReallyShorter(String first, String second, String direct, String path) {
        var net = TestNetwork.of("A-B 100 " + first, "B-C 100 " + second, "A-C 100 " + direct)
                .demand("A C", 10)
                .linkDown(0, "A C")
                .linkUp(5, "A C");

        assertThat(net.runTo(70).pathOf(0)).isEqualTo(path);
    }
}
