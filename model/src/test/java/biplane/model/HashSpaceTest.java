package biplane.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class HashSpaceTest {
    @Test
    void everySlotIsGivenOutAndEachPartIsWithinOneOfExact() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 1000; trial++) {
            double[] weights = random.doubles(random.nextInt(1, 9)).toArray();
            double total = Arrays.stream(weights).sum();

            int[] slots = HashSpace.apportion(weights);

            assertThat(Arrays.stream(slots).sum()).isEqualTo(HashSpace.SLOTS);
            for (int i = 0; i < slots.length; i++) {
                assertThat((double) slots[i]).isCloseTo(weights[i] / total * HashSpace.SLOTS, within(1.0));
            }
        }
    }

    @Test
    void aShareOfAHugeRateDoesNotOverflow() {
        assertThat(HashSpace.bpsOfSlots(1L << 60, HashSpace.SLOTS / 2)).isEqualTo(1L << 59);
    }
}
