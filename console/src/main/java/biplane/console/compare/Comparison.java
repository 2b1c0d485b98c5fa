package biplane.console.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The results of a finished parameter sweep, with a row for each combination of settings. */
public final class Comparison {
    /** One combination of settings, with its run for each seed. */
    record ComparisonRow(Map<String, String> settings, List<SweepRun> runs) {
        MeanEstimate estimate(ComparisonMetric metric) {
            return MeanEstimate.of(
                    runs.stream().mapToDouble(run -> run.value(metric)).toArray());
        }

        String label() {
            return settings.isEmpty() ? "as given" : String.join(", ", settings.values());
        }
    }

    private final List<ComparisonRow> rows;

    Comparison(List<ComparisonRow> rows) {
        this.rows = List.copyOf(rows);
    }

    /**
     * Returns a line for each run that broke an invariant. The line gives the first violation, and the settings and
     * seed that reproduce the run.
     */
    public List<String> failures() {
        List<String> lines = new ArrayList<>();
        for (ComparisonRow row : rows) {
            String settings = row.settings.entrySet().stream()
                    .map(setting -> setting.getKey() + "=" + setting.getValue() + ", ")
                    .collect(Collectors.joining());
            row.runs.stream()
                    .filter(run -> !run.violations().isEmpty())
                    .forEach(run -> lines.add(settings + "seed " + run.seed() + ": invariant broken "
                            + run.violations().get(0)));
        }
        return lines;
    }

    List<ComparisonRow> rows() {
        return rows;
    }

    /** Returns the scenario keys that the sweep varies. */
    List<String> variedKeys() {
        return List.copyOf(rows.get(0).settings.keySet());
    }

    /** Returns the formatted cells of the table, row by row. The first row holds the headings. */
    List<List<String>> tableCells() {
        List<List<String>> cells = new ArrayList<>();
        cells.add(Stream.concat(
                        variedKeys().stream(),
                        Stream.of(ComparisonMetric.values()).map(ComparisonMetric::title))
                .toList());
        for (ComparisonRow row : rows) {
            cells.add(Stream.concat(
                            row.settings.values().stream(),
                            Stream.of(ComparisonMetric.values())
                                    .map(metric -> row.estimate(metric).format(metric)))
                    .toList());
        }
        return cells;
    }

    String caption() {
        int seeds = rows.get(0).runs.size();
        return seeds == 1
                ? "One seed. Give --seeds N for confidence intervals."
                : "Means over " + seeds + " seeds, with 95% confidence intervals.";
    }
}
