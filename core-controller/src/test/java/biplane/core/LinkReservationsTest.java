package biplane.core;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.BandwidthConstraints;
import biplane.model.LspPriority;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LinkReservationsTest {
    private final LinkReservations reservations = new LinkReservations(100, 1, BandwidthConstraints.NONE);

    @Test
    void twoGenerationsOfOneDemandCountOnceAtTheLarger() {
        reservations.admit(1, 1, 100, LspPriority.DEFAULT);

        assertThat(reservations.admit(1, 2, 60, LspPriority.DEFAULT)).isTrue();
        assertThat(reservations.admit(1, 2, 30, LspPriority.DEFAULT)).isTrue();
        assertThat(reservations.reservedBps()).isEqualTo(100);

        reservations.release(1, 1, 100);
        assertThat(reservations.reservedBps()).isEqualTo(90);
    }

    @Test
    void theLspsOfOneGenerationAddUp() {
        reservations.admit(1, 1, 60, LspPriority.DEFAULT);

        assertThat(reservations.admit(1, 1, 41, LspPriority.DEFAULT)).isFalse();
        assertThat(reservations.unreservedBps(LspPriority.DEFAULT)).isEqualTo(40);
    }

    @Test
    void anyHistoryAgreesWithARecount() {
        record Held(int demand, int generation, long bps) {}
        var random = new SplittableRandom(2);
        List<Held> held = new ArrayList<>();
        ToLongFunction<List<Held>> recount = all -> all.stream()
                .collect(Collectors.groupingBy(
                        Held::demand, Collectors.groupingBy(Held::generation, Collectors.summingLong(Held::bps))))
                .values()
                .stream()
                .mapToLong(generations -> Collections.max(generations.values()))
                .sum();
        for (int step = 0; step < 5000; step++) {
            if (held.isEmpty() || random.nextInt(3) > 0) {
                var next = new Held(random.nextInt(3), random.nextInt(3), random.nextLong(40));
                held.add(next);
                boolean fits = recount.applyAsLong(held) <= 100;
                assertThat(reservations.admit(next.demand(), next.generation(), next.bps(), LspPriority.DEFAULT))
                        .isEqualTo(fits);
                if (!fits || next.bps() == 0) {
                    held.remove(held.size() - 1);
                }
            } else {
                Held gone = held.remove(random.nextInt(held.size()));
                reservations.release(gone.demand(), gone.generation(), gone.bps());
            }
            assertThat(reservations.reservedBps()).isEqualTo(recount.applyAsLong(held));
        }
    }
}
