package biplane.console;

import static java.util.Objects.requireNonNull;

import biplane.console.compare.Comparison;
import biplane.console.compare.ComparisonExport;
import biplane.console.compare.ComparisonPage;
import biplane.console.compare.ComparisonTable;
import biplane.console.compare.ParameterSweep;
import biplane.console.compare.SweepAxis;
import biplane.console.compare.SweepJournal;
import biplane.console.output.text.BatchProgress;
import biplane.console.output.text.Phrases;
import biplane.console.output.text.Terminal;
import biplane.emulator.RunException;
import biplane.formats.InputException;
import biplane.formats.ScenarioOverride;
import biplane.model.scenario.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code compare} command, which simulates a parameter sweep and tabulates its results. */
@Command(
        name = "compare",
        description = "Runs sim for every combination of settings, on the same seeds, and compares the results.",
        footer = "%nA sweep that is interrupted resumes when the same command is given again.%n%nExample:"
                + "%n  biplane compare examples/demo.yaml --vary edge.balancer=none,wtd,fld-increase \\"
                + "%n      --vary te.method=none,min-max --seeds 5 --out comparison")
final class CompareCommand implements Callable<Integer> {
    /** The name of the column that holds the file name when several scenario files are compared. */
    private static final String SCENARIO_COLUMN = "scenario";

    private static final int MAX_RUNS = 100_000;

    @Mixin
    private final ScenarioOverrideOptions overrides = new ScenarioOverrideOptions();

    @ParentCommand
    private @Nullable Main main;

    @Parameters(paramLabel = "SCENARIO", description = "Scenario or network files. Each is run with every combination.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--vary",
            paramLabel = "KEY=A,B",
            order = 7,
            description = "A scenario key and the values to compare. Repeatable.")
    private List<String> variedKeys = new ArrayList<>();

    @Option(
            names = "--seeds",
            paramLabel = "N",
            order = 11,
            description = "How many seeds to run, from --seed up (default 1).")
    private int seeds = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 27,
            description = "How many runs in parallel (default: one per core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--fresh", order = 28, description = "Starts again instead of resuming an interrupted sweep.")
    private boolean fresh;

    @Option(names = "--json", order = 30, description = "Prints the means and every run as JSON.")
    private boolean json;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 31,
            description = "Also writes result.json, means.csv, runs.csv, table.tex and report.html in DIR.")
    private @Nullable Path folder;

    @Option(names = "--duration", paramLabel = "T", order = 12, description = "How long each run lasts (default 60s).")
    void duration(String value) {
        overrides.set("--duration", "duration", value);
    }

    @Override
    public Integer call() {
        Terminal terminal = requireNonNull(main).terminal;
        Set<String> warnings = new LinkedHashSet<>();
        List<ParameterSweep.SweepVariant> variants = SweepAxis.combinations(axes()).stream()
                .map(settings -> validatedVariant(settings, warnings))
                .toList();
        warnings.forEach(terminal::warn);
        if (folder != null) {
            OutputOptions.makeFolder(folder);
        }

        var journal = new SweepJournal(main.environment.stateFolder().resolve("sweeps"), codeFingerprint(), !fresh);
        var sweep = new ParameterSweep(
                overrides.plugins(),
                journal,
                new BatchProgress(terminal, variants.size() * seeds, "run")::recordCompletion);
        main.ctrlCHandler.onInterrupt(sweep::stop);
        Optional<Comparison> finished = sweep.run(variants, seeds, threads);
        terminal.clearProgress();
        Comparison comparison = finished.orElseThrow(
                () -> new RunException("the sweep was interrupted; give the same command again, and it will resume"));
        if (sweep.resumedRuns() > 0) {
            terminal.note("Resumed: " + Phrases.count(sweep.resumedRuns(), "run") + " had already finished.");
        }
        writeResults(comparison, terminal);
        journal.clear();
        comparison.failures().forEach(terminal::error);
        return comparison.failures().isEmpty() ? Main.EXIT_OK : Main.EXIT_CHECK_FAILED;
    }

    private List<SweepAxis> axes() {
        List<SweepAxis> axes = new ArrayList<>();
        if (files.size() > 1) {
            axes.add(new SweepAxis(SCENARIO_COLUMN, files));
        }
        variedKeys.stream().map(SweepAxis::parse).forEach(axes::add);
        if (axes.stream().anyMatch(axis -> axis.key().equalsIgnoreCase("seed"))) {
            throw new InputException("--vary seed: every combination runs on the same seeds; give --seeds N");
        }
        double runs = axes.stream().mapToDouble(axis -> axis.values().size()).reduce(seeds, (a, b) -> a * b);
        if (seeds < 1 || runs > MAX_RUNS) {
            throw new InputException("--seeds " + seeds + ": give 1 or more, for at most " + MAX_RUNS + " runs in all");
        }
        if (threads < 1) {
            throw new InputException("--threads " + threads + ": give 1 or more");
        }
        return axes;
    }

    /**
     * Returns the variant for one combination of settings. Its scenario is read here once, so that a mistake in the
     * last combination is reported before the first has run.
     */
    private ParameterSweep.SweepVariant validatedVariant(Map<String, String> settings, Set<String> warnings) {
        Scenario first = SimCommand.requireFiniteDuration(readScenario(settings, List.of(), warnings::add));
        if (!first.expectations().isEmpty()) {
            warnings.add("the scenario's expectations are ignored; compare checks only the invariants");
        }
        long seed = first.seed();
        return new ParameterSweep.SweepVariant(
                settings,
                seedIndex -> readScenario(
                        settings,
                        List.of(new ScenarioOverride("--seeds", "seed", Long.toString(seed + seedIndex))),
                        seen -> {}));
    }

    private Scenario readScenario(
            Map<String, String> chosen, List<ScenarioOverride> finalSettings, Consumer<String> warnings) {
        List<ScenarioOverride> settings = overrides.overrides();
        chosen.forEach((key, value) -> {
            if (!key.equals(SCENARIO_COLUMN) || files.size() <= 1) {
                settings.add(new ScenarioOverride("--vary", key, value));
            }
        });
        settings.addAll(finalSettings);
        Path file = files.isEmpty()
                ? null
                : Path.of(files.size() == 1 ? files.get(0) : requireNonNull(chosen.get(SCENARIO_COLUMN)));
        return overrides.reader(warnings).read(file, settings);
    }

    private String codeFingerprint() {
        return new Main.VersionProvider().getVersion()[0]
                + overrides.plugins().jars().fingerprint();
    }

    private void writeResults(Comparison comparison, Terminal terminal) {
        var export = new ComparisonExport(comparison);
        var table = new ComparisonTable(comparison);
        if (json) {
            terminal.print(export::writeJson);
        } else {
            table.lines().forEach(terminal::println);
        }
        if (folder != null) {
            OutputOptions.write(folder.resolve(OutputOptions.RESULT_FILE), export::writeJson);
            OutputOptions.write(folder.resolve("means.csv"), export::writeMeansCsv);
            OutputOptions.write(folder.resolve("runs.csv"), export::writeRunsCsv);
            OutputOptions.write(folder.resolve("table.tex"), table::writeLatex);
            OutputOptions.write(folder.resolve(OutputOptions.REPORT_FILE), new ComparisonPage(comparison)::write);
            terminal.note("The report is " + folder.resolve(OutputOptions.REPORT_FILE));
        }
    }
}
