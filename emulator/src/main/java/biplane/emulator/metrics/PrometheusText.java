package biplane.emulator.metrics;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Merges metrics in Prometheus's text format, which requires all the series of one metric to stand together under one
 * heading.
 */
public final class PrometheusText {
    private static final String HELP = "# HELP ";

    private PrometheusText() {}

    /** Merges the scrapes of several registries into one. Every metric in a scrape must begin with a HELP line. */
    public static String merge(List<String> scrapes) {
        Map<String, StringBuilder> byMetric = new TreeMap<>();
        for (String scrape : scrapes) {
            var metric = new StringBuilder();
            boolean headed = false;
            for (String line : scrape.split("\n", -1)) {
                if (line.startsWith(HELP)) {
                    metric = byMetric.computeIfAbsent(line.split(" ", -1)[2], name -> new StringBuilder());
                    headed = !metric.isEmpty();
                }
                if (!line.isEmpty() && !(headed && line.startsWith("#"))) {
                    metric.append(line).append('\n');
                }
            }
        }
        return String.join("", byMetric.values());
    }
}
