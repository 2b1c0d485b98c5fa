package biplane.console.compare;

import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.NetworkSample;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The results that a sweep keeps of one run. The journal stores this record as JSON, so the names of its components are
 * part of the journal's format.
 *
 * @param peaks the maximum link utilisation, sampled every {@code stepSeconds}
 */
record SweepRun(
        long seed,
        String traceHash,
        Map<ComparisonMetric, Double> measures,
        int stepSeconds,
        List<Double> peaks,
        List<String> violations) {
    private static final int MAX_PLOT_POINTS = 600;

    static SweepRun of(EmulationResult result, String traceHash) {
        Map<ComparisonMetric, Double> measures = new EnumMap<>(ComparisonMetric.class);
        for (ComparisonMetric metric : ComparisonMetric.values()) {
            measures.put(metric, metric.valueIn(result));
        }
        List<NetworkSample> samples = result.samples();
        int step = Math.max(1, (samples.size() + MAX_PLOT_POINTS - 1) / MAX_PLOT_POINTS);
        List<Double> peaks = IntStream.iterate(step - 1, i -> i < samples.size(), i -> i + step)
                .mapToObj(i -> samples.get(i).maxUtilization())
                .toList();
        return new SweepRun(result.scenario().seed(), traceHash, measures, step, peaks, result.faults());
    }

    double value(ComparisonMetric metric) {
        return Objects.requireNonNull(measures.get(metric));
    }
}
