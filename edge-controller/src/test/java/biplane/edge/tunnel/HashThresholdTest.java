package biplane.edge.tunnel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.HashSpace;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HashThresholdTest {
    private static final int FLOWS = 20_000;

    @Test
    void theRegionsCarryExactlyTheWholeRate() {
        var regions = new HashThreshold(HashSpace.apportion(new double[] {1, 1, 1}));

        assertThat(IntStream.range(0, 3)
                        .mapToLong(region -> regions.bpsOf(region, 1_000_001))
                        .sum())
                .isEqualTo(1_000_001);
    }

    @Test
    void flowsFallInEachRegionByItsSize() {
        var regions = new HashThreshold(HashSpace.apportion(new double[] {0.7, 0.3}));

        long first = LongStream.range(0, FLOWS)
                .filter(flow -> regions.regionOf(flow, 0) == 0)
                .count();

        assertThat((double) first / FLOWS).isCloseTo(0.7, within(0.01));
    }

    /** The bounds on disruption are those of RFC 2992 §2.2. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void droppingOneOfFiveEqualPathsMovesBetweenAQuarterAndHalfOfTheFlows(int dropped) {
        double[] weights = {1, 1, 1, 1, 1};
        var before = new HashThreshold(HashSpace.apportion(weights));
        weights[dropped] = 0;
        var after = new HashThreshold(HashSpace.apportion(weights));

        long moved = LongStream.range(0, FLOWS)
                .filter(flow -> before.regionOf(flow, 0) != after.regionOf(flow, 0))
                .count();

        assertThat((double) moved / FLOWS).isBetween(0.25, 0.51);
    }
}
