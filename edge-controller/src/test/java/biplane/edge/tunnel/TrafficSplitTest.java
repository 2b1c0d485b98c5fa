package biplane.edge.tunnel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.HashSpace;
import biplane.model.settings.HashingScheme;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TrafficSplitTest {
    private static final int FLOWS = 20_000;

    /** The expected fractions are those of Bagula 2002, §4.3.3. */
    @ParameterizedTest
    @CsvSource({"HASH_THRESHOLD, 0.25, 0.5", "MODULO_N, 0.79, 0.81", "HIGHEST_RANDOM_WEIGHT, 0.19, 0.21"})
    void droppingOneOfFiveEqualPathsMovesAKnownShareOfTheFlows(HashingScheme hashing, double min, double max) {
        TrafficSplit before = equal(hashing, 11, 22, 33, 44, 55);
        TrafficSplit after = equal(hashing, 11, 33, 44, 55);

        long moved = LongStream.range(0, FLOWS)
                .filter(flow -> before.keyOf(before.pathOf(flow, 0)) != after.keyOf(after.pathOf(flow, 0)))
                .count();

        assertThat((double) moved / FLOWS).isBetween(min, max);
    }

    @ParameterizedTest
    @EnumSource(HashingScheme.class)
    void twoRoutersHashApart(HashingScheme hashing) {
        TrafficSplit halves = equal(hashing, 11, 22);

        long alike = LongStream.range(0, FLOWS)
                .filter(flow -> halves.pathOf(flow, 0) == halves.pathOf(flow, 1))
                .count();

        assertThat((double) alike / FLOWS).isCloseTo(0.5, within(0.02));
    }

    private static TrafficSplit equal(HashingScheme hashing, long... keys) {
        return new TrafficSplit(
                hashing,
                HashSpace.apportion(Arrays.stream(keys).mapToDouble(key -> 1).toArray()),
                keys);
    }
}
