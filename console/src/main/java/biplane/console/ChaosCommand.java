package biplane.console;

import static java.util.Objects.requireNonNull;

import biplane.console.output.run.ChaosReport;
import biplane.console.output.text.Phrases;
import biplane.console.output.text.ProgressLine;
import biplane.console.output.text.Terminal;
import biplane.emulator.RunException;
import biplane.emulator.chaos.ChaosSearch;
import biplane.formats.InputException;
import biplane.model.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/**
 * The {@code chaos} command, which searches random fault schedules for a failure. It runs with Biplane's assertions on,
 * which {@link Main#main} arranges before any agent's class is initialised.
 */
@Command(
        name = ChaosCommand.NAME,
        description = "Runs random fault schedules, and shrinks any that breaks an invariant to a small scenario.",
        footer = "%nExample:%n  biplane chaos examples/demo.yaml --runs 200 --set protection=facility")
final class ChaosCommand implements Callable<Integer> {
    static final String NAME = "chaos";

    private static final int MAX_RUNS = 10_000_000;

    @Mixin
    private final ScenarioOptions scenarioOptions = new ScenarioOptions();

    @ParentCommand
    private @Nullable Main main;

    @Option(
            names = "--runs",
            paramLabel = "N",
            order = 11,
            description = "How many schedules to run, with seeds from --seed up (default ${DEFAULT-VALUE}).")
    private int runs = 100;

    @Option(
            names = "--mix",
            order = 12,
            description = "Draws the load, the settings and the demands' columns too. Keys that flags set stay fixed.")
    private boolean mix;

    @Option(names = "--json", order = 30, description = "Prints the result as JSON.")
    private boolean json;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 31,
            description = "The folder for each failure's scenario (default: this folder).")
    private Path folder = Path.of("");

    @Override
    public Integer call() {
        Terminal terminal = requireNonNull(main).terminal;
        if (runs < 1 || runs > MAX_RUNS) {
            throw new InputException("--runs " + runs + ": out of range; give 1 to " + MAX_RUNS);
        }
        Scenario scenario = scenarioOptions.read(terminal);
        if (!scenario.events().isEmpty() || !scenario.expectations().isEmpty()) {
            terminal.note(
                    "The scenario's own events and expectations are ignored, because chaos generates the faults.");
        }
        var chaos = mix
                ? ChaosSearch.mixed(scenario, scenarioOptions.plugins(), scenarioOptions.overrides())
                : new ChaosSearch(scenario, scenarioOptions.plugins());
        var progress = new ProgressLine(terminal);
        main.ctrlCHandler.onInterrupt(chaos::stop);
        ChaosSearch.ChaosResult outcome =
                chaos.search(runs, done -> progress.show(() -> done + " of " + Phrases.count(runs, "run")));
        terminal.clearProgress();

        var report = new ChaosReport(
                outcome,
                failure -> folder.resolve("chaos-" + failure.seed() + ".yaml"),
                scenarioOptions.pluginOption.asCommandLineFlags());
        try {
            report.saveScenarios();
        } catch (IOException e) {
            throw new RunException(
                    "cannot write in " + folder.toAbsolutePath() + "; give --out a folder that you can write", e);
        } finally {
            if (json) {
                terminal.print(report::writeJson);
                report.assertionReplayNote().ifPresent(terminal::note);
            } else {
                report.summary().forEach(terminal::println);
            }
        }
        return outcome.failures().isEmpty() ? Main.EXIT_OK : Main.EXIT_CHECK_FAILED;
    }
}
