package biplane.console;

import biplane.console.output.text.BatchProgress;
import biplane.console.output.text.Phrases;
import biplane.console.output.whatif.WhatIfCsv;
import biplane.console.output.whatif.WhatIfHistoryCollector;
import biplane.console.output.whatif.WhatIfJson;
import biplane.console.output.whatif.WhatIfStudy;
import biplane.console.output.whatif.WhatIfSummary;
import biplane.formats.FlagValues;
import biplane.formats.InputException;
import biplane.model.Network;
import biplane.routing.whatif.WhatIfAnalysis;
import biplane.routing.whatif.WhatIfCase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code whatif} command, which evaluates a plan under failures, traffic growth and traffic variation. */
@Command(
        name = "whatif",
        description = "Evaluates a plan under failures, traffic growth and random traffic variation.",
        footer = "%nWith none of --fail, --growth and --vary it tries every failure.%n%nExamples:"
                + "%n  biplane whatif examples/planning.yaml --out study"
                + "%n  biplane whatif examples/planning.yaml --growth 10%% --steps 8 --vary 20%%,50%%")
final class WhatIfCommand extends PlanningCommand {
    private static final String CASES_FILE = "cases.csv";
    private static final int MAX_COUNT = 10_000;
    private static final double MAX_GROWTH_STEP = 100;

    private enum FailureTarget {
        LINKS,
        ROUTERS,
        SRLGS,
        ALL
    }

    @Option(
            names = "--fail",
            paramLabel = "WHAT",
            split = ",",
            order = 21,
            description = "What to fail, one at a time: links, routers, srlgs or all.")
    private List<FailureTarget> failureTargets = new ArrayList<>();

    @Option(
            names = "--growth",
            paramLabel = "STEP",
            order = 22,
            description = "Grows all traffic by this share of the base traffic in each step, such as 10%%.")
    private @Nullable String growth;

    @Option(names = "--steps", paramLabel = "N", order = 23, description = "How many steps of growth (default 5).")
    private @Nullable Integer steps;

    @Option(
            names = "--vary",
            paramLabel = "SPREAD",
            split = ",",
            order = 24,
            description = "Varies each demand's rate at random by up to this share, such as 20%%.")
    private List<String> spreads = new ArrayList<>();

    @Option(
            names = "--samples",
            paramLabel = "N",
            order = 25,
            description = "How many random matrices for each --vary value (default 10).")
    private @Nullable Integer samples;

    @Option(names = "--no-reoptimize", order = 26, description = "Does not optimise each case again, which is quicker.")
    private boolean skipReoptimization;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 27,
            description = "How many cases in parallel (default: one per core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--top", paramLabel = "N", order = 28, description = "How many failures to print (default 20).")
    private int top = 20;

    @Option(
            names = "--csv",
            paramLabel = "FILE",
            order = 32,
            description = "Also writes every case as CSV, as --out does in DIR/" + CASES_FILE + ".")
    private @Nullable Path csv;

    @Override
    void run() {
        checkCount("--threads", threads);
        checkCount("--top", top);
        PlanningTask task = prepareTask();
        checkWritable("--csv", csv);
        List<WhatIfCase> cases = cases(task);
        long startNanos = System.nanoTime();
        var analysis = new WhatIfAnalysis(task.problem(), task.solver());
        analysis.basePlan().findings().notes().forEach(terminal()::warn);
        var progress = new BatchProgress(terminal(), cases.size(), "case");
        var historyCollector = new WhatIfHistoryCollector(analysis);
        List<WhatIfAnalysis.CaseResult> results =
                analysis.evaluate(cases, !skipReoptimization, threads, (result, plans) -> {
                    output.folder().ifPresent(folder -> historyCollector.add(result, plans));
                    progress.recordCompletion();
                });
        terminal().clearProgress();
        long cutShort =
                results.stream().filter(WhatIfAnalysis.CaseResult::timedOut).count();
        if (cutShort > 0) {
            terminal().warn("the time limit ended " + Phrases.count(cutShort, "case") + " early; raise --time-limit");
        }
        writeResults(
                new WhatIfStudy(
                        analysis.basePlan(), task.methodName(), (System.nanoTime() - startNanos) / 1e9, results),
                historyCollector);
    }

    private void writeResults(WhatIfStudy study, WhatIfHistoryCollector historyCollector) {
        try {
            output.writeResult(
                    terminal(),
                    out -> WhatIfJson.write(study, out),
                    WhatIfJson.withHistory(study, historyCollector),
                    () -> WhatIfSummary.of(study, top));
        } finally {
            output.folder()
                    .ifPresent(folder ->
                            OutputOptions.write(folder.resolve(CASES_FILE), out -> WhatIfCsv.write(study, out)));
            if (csv != null) {
                OutputOptions.write(csv, out -> WhatIfCsv.write(study, out));
            }
        }
    }

    private List<WhatIfCase> cases(PlanningTask task) {
        if ((steps != null && growth == null) || (samples != null && spreads.isEmpty())) {
            throw new InputException(
                    "--steps goes with --growth, and --samples with --vary; add the one that is missing");
        }
        List<WhatIfCase> cases = new ArrayList<>(List.of(WhatIfCase.BASE));
        if (growth != null) {
            double step = FlagValues.parseFraction("--growth", growth, MAX_GROWTH_STEP);
            cases.addAll(WhatIfCase.growth(step, checkCount("--steps", steps == null ? 5 : steps)));
        }
        int samplesPerSpread = checkCount("--samples", samples == null ? 10 : samples);
        spreads.stream()
                .map(spread -> FlagValues.parseFraction("--vary", spread, 1))
                .distinct()
                .forEach(spread -> cases.addAll(WhatIfCase.variations(spread, samplesPerSpread, task.seed())));
        cases.addAll(failures(
                task.problem().network(),
                failureTargets.isEmpty() && cases.size() == 1 ? List.of(FailureTarget.ALL) : failureTargets));
        return cases;
    }

    private static List<WhatIfCase> failures(Network network, List<FailureTarget> requested) {
        Set<FailureTarget> kinds =
                requested.contains(FailureTarget.ALL) ? EnumSet.allOf(FailureTarget.class) : Set.copyOf(requested);
        List<WhatIfCase> groups = kinds.contains(FailureTarget.SRLGS) ? WhatIfCase.srlgFailures(network) : List.of();
        if (requested.contains(FailureTarget.SRLGS) && groups.isEmpty()) {
            throw new InputException("--fail srlgs: no link is in a shared-risk group; give links an 'srlg' column");
        }
        List<WhatIfCase> cases =
                new ArrayList<>(kinds.contains(FailureTarget.LINKS) ? WhatIfCase.linkFailures(network) : List.of());
        cases.addAll(kinds.contains(FailureTarget.ROUTERS) ? WhatIfCase.routerFailures(network) : List.of());
        cases.addAll(groups);
        return cases;
    }

    private static int checkCount(String flag, int count) {
        if (count < 1 || count > MAX_COUNT) {
            throw new InputException(flag + " " + count + " is out of range; use a number from 1 to " + MAX_COUNT);
        }
        return count;
    }
}
