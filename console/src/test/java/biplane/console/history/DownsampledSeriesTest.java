package biplane.console.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DownsampledSeriesTest {
    @Test
    void staysShortAndEvenAndKeepsBothEndsAtAnyLength() {
        var series = new DownsampledSeries<Integer>(10, Long.MAX_VALUE, item -> 1, (earlier, later) -> later);
        for (int second = 0; second < 1_000; second++) {
            series.add(second);

            List<Integer> kept = series.items();
            assertThat(kept)
                    .hasSizeBetween(Math.min(second + 1, 5), 10)
                    .startsWith(0)
                    .endsWith(second);
            assertThat(IntStream.range(1, kept.size() - 1)
                            .map(i -> kept.get(i) - kept.get(i - 1))
                            .distinct())
                    .hasSizeLessThanOrEqualTo(1);
        }
    }

    @Test
    void mergingLosesNothingAndKeepsTheOrder() {
        var series = new DownsampledSeries<List<Integer>>(
                7,
                Long.MAX_VALUE,
                item -> 1,
                (earlier, later) ->
                        Stream.concat(earlier.stream(), later.stream()).toList());
        List<Integer> all = IntStream.range(0, 100).boxed().toList();

        all.forEach(item -> series.add(List.of(item)));

        assertThat(series.items().stream().flatMap(List::stream)).containsExactlyElementsOf(all);
    }

    @Test
    void heavyItemsAreKeptInSmallerNumbers() {
        var series = new DownsampledSeries<Integer>(1_000, 600, item -> 100, (earlier, later) -> later);

        IntStream.range(0, 50).forEach(series::add);

        assertThat(series.items()).containsExactly(0, 16, 32, 48, 49);
    }
}
