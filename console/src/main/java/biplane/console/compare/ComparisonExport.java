package biplane.console.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import biplane.formats.ResultCsvWriter;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a comparison in machine-readable form, as JSON and as CSV. */
public record ComparisonExport(Comparison comparison) {
    private static final int FORMAT = 1;

    public void writeJson(OutputStream out) throws IOException {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("format", FORMAT);
        document.put(
                "rows", comparison.rows().stream().map(ComparisonExport::asJson).toList());
        out.write((new ObjectMapper().writeValueAsString(document) + "\n").getBytes(UTF_8));
    }

    /** Writes CSV with a row for each combination of settings, holding its means over the seeds. */
    public void writeMeansCsv(OutputStream out) throws IOException {
        ResultCsvWriter.write(
                comparison.rows().stream()
                        .map(row -> merged(row.settings(), means(row)))
                        .toList(),
                out);
    }

    /** Writes CSV with a row for each run. */
    public void writeRunsCsv(OutputStream out) throws IOException {
        ResultCsvWriter.write(
                comparison.rows().stream()
                        .flatMap(row -> row.runs().stream().map(run -> merged(row.settings(), runValues(run))))
                        .toList(),
                out);
    }

    private static Map<String, Object> asJson(Comparison.ComparisonRow row) {
        Map<String, Object> json = merged(Map.of("settings", row.settings()), means(row));
        List<Map<String, Object>> runs = row.runs().stream()
                .map(run -> merged(runValues(run), Map.of("violations", run.violations())))
                .toList();
        json.put("runs", runs);
        return json;
    }

    private static Map<String, Object> means(Comparison.ComparisonRow row) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("seeds", row.runs().size());
        for (ComparisonMetric metric : ComparisonMetric.values()) {
            MeanEstimate estimate = row.estimate(metric);
            values.put(metric.key(), estimate.mean());
            estimate.margin().ifPresent(margin -> values.put(metric.key() + "_ci95", margin));
        }
        return values;
    }

    private static Map<String, Object> runValues(SweepRun run) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("seed", run.seed());
        for (ComparisonMetric metric : ComparisonMetric.values()) {
            values.put(metric.key(), run.value(metric));
        }
        values.put("trace_hash", run.traceHash());
        values.put("violations", run.violations().size());
        return values;
    }

    private static Map<String, Object> merged(Map<String, ?> first, Map<String, ?> second) {
        Map<String, Object> both = new LinkedHashMap<>(first);
        both.putAll(second);
        return both;
    }
}
