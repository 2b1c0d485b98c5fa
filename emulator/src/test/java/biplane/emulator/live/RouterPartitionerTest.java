package biplane.emulator.live;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.TestNetwork;
import biplane.emulator.runner.Wiring;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class RouterPartitionerTest {
    @Test
    void twoTrianglesAreSeparatedAtTheirBridge() {
        var wiring = new Wiring(TestNetwork.of("A-X 1", "A-B 1", "X-Y 1", "B-C 1", "Y-Z 1", "C-A 1", "Z-X 1")
                .topology());

        List<Integer> process = RouterPartitioner.assignProcesses(wiring, 2);

        assertThat(List.of(process.get(0), process.get(2), process.get(4))).containsOnly(process.get(0));
        assertThat(List.of(process.get(1), process.get(3), process.get(5))).containsOnly(1 - process.get(0));
    }

    @Test
    void routersAreSharedEvenlyAmongAnyNumberOfProcesses() {
        var wiring = new Wiring(TestNetwork.random(1, 13, 0.5).topology());
        for (int processes = 1; processes <= 13; processes++) {
            Collection<Long> sizes = RouterPartitioner.assignProcesses(wiring, processes).stream()
                    .collect(Collectors.groupingBy(process -> process, Collectors.counting()))
                    .values();

            assertThat(sizes).hasSize(processes);
            assertThat(Collections.max(sizes) - Collections.min(sizes)).isLessThanOrEqualTo(1);
        }
    }
}
