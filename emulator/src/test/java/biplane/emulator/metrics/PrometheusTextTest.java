package biplane.emulator.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PrometheusTextTest {
    @Test
    void eachMetricKeepsOneHeadingAboveAllItsSeries() {
        String scrape = "# HELP b B\n# TYPE b gauge\nb{p=\"N\"} 1\n# HELP a A\n# TYPE a gauge\na{p=\"N\"} 2\n";

        assertThat(PrometheusText.merge(List.of(scrape.replace("N", "x"), scrape.replace("N", "y"))))
                .isEqualTo("""
                # HELP a A
                # TYPE a gauge
                a{p="x"} 2
                a{p="y"} 2
                # HELP b B
                # TYPE b gauge
                b{p="x"} 1
                b{p="y"} 1
                """);
    }
}
