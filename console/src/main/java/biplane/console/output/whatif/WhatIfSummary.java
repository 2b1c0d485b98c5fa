package biplane.console.output.whatif;

import static biplane.console.output.text.Phrases.percent;

import biplane.console.output.plan.PlanSummary;
import biplane.console.output.text.Phrases;
import biplane.model.Network;
import biplane.routing.whatif.CaseImpact;
import biplane.routing.whatif.WhatIfAnalysis.CaseResult;
import biplane.routing.whatif.WhatIfCase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes the table that {@code whatif} prints: the base case, each step of growth, the mean and the worst sample of
 * each traffic variation, and the worst failures.
 */
public final class WhatIfSummary {
    private final WhatIfStudy study;
    private final List<List<String>> rows = new ArrayList<>();

    private WhatIfSummary(WhatIfStudy study) {
        this.study = study;
    }

    public static List<String> of(WhatIfStudy study, int maxFailures) {
        var table = new WhatIfSummary(study);
        List<CaseResult> failures = study.results().stream()
                .filter(result -> result.whatIfCase().isFailure())
                .toList();
        table.addRow(
                "Case", List.of("Peak", "Unserved"), List.of("Reoptimised", "Unserved"), "Displaced", "Busiest link");
        study.results().stream()
                .filter(result -> !result.whatIfCase().isFailure())
                .collect(Collectors.groupingBy(
                        result -> result.whatIfCase().series(), LinkedHashMap::new, Collectors.toList()))
                .forEach(table::addSeries);
        failures.stream()
                .limit(maxFailures)
                .forEach(result -> table.add(result.whatIfCase().label(), result));
        List<String> lines = new ArrayList<>(PlanSummary.heading(study.basePlan(), study.method(), study.seconds()));
        lines.add("");
        lines.addAll(table.aligned());
        if (failures.size() > maxFailures) {
            lines.add("and " + Phrases.count(failures.size() - maxFailures, "milder failure")
                    + "; see them with --top or --csv");
        }
        return lines;
    }

    private void addSeries(String name, List<CaseResult> samples) {
        CaseResult worst = samples.stream()
                .min(Comparator.comparing(CaseResult::repaired, CaseImpact.WORST_FIRST))
                .orElseThrow();
        if (worst.whatIfCase().kind() != WhatIfCase.WhatIfCaseKind.VARIATION) {
            add(name, worst);
            return;
        }
        addRow(
                name + ", mean of " + samples.size(),
                cells(mean(samples, CaseResult::repaired)),
                cells(mean(samples, WhatIfSummary::reoptimized)),
                "",
                "");
        add(name + ", worst", worst);
    }

    private void add(String label, CaseResult result) {
        Network network = study.basePlan().network();
        int busiest = result.repaired().busiestLink();
        addRow(
                label,
                cells(result.repaired()),
                cells(reoptimized(result)),
                result.whatIfCase().isFailure() ? rate(result.displacedMbps()) : "",
                busiest < 0 ? "" : Phrases.link(network, network.link(busiest)));
    }

    private void addRow(String label, List<String> fixed, List<String> reoptimized, String displaced, String busiest) {
        List<String> row = new ArrayList<>(List.of(label));
        row.addAll(fixed);
        row.addAll(study.isReoptimized() ? reoptimized : List.of());
        if (study.results().get(study.results().size() - 1).whatIfCase().isFailure()) {
            row.add(displaced);
        }
        row.add(busiest);
        rows.add(row);
    }

    /** Returns the rows as lines of text, with names aligned left and numbers aligned right. */
    private List<String> aligned() {
        int last = rows.get(0).size() - 1;
        int[] widths = IntStream.range(0, last)
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, last)
                        .mapToObj(column -> {
                            String padding =
                                    " ".repeat(widths[column] - row.get(column).length());
                            return column == 0 ? row.get(0) + padding : padding + row.get(column);
                        })
                        .collect(Collectors.joining("  ", "", "  " + row.get(last)))
                        .stripTrailing())
                .toList();
    }

    private static CaseImpact reoptimized(CaseResult result) {
        return Objects.requireNonNullElse(result.reoptimized(), result.repaired());
    }

    private static CaseImpact mean(List<CaseResult> samples, Function<CaseResult, CaseImpact> side) {
        return new CaseImpact(
                samples.stream().map(side).collect(Collectors.averagingDouble(CaseImpact::peak)),
                -1,
                samples.stream().map(side).collect(Collectors.averagingDouble(CaseImpact::unservedMbps)),
                0);
    }

    private static List<String> cells(CaseImpact impact) {
        return List.of(percent(impact.peak()), rate(impact.unservedMbps()));
    }

    private static String rate(double mbps) {
        return mbps > 0 ? Phrases.rate(mbps) : "-";
    }
}
