package biplane.console;

import static java.util.Objects.requireNonNull;

import biplane.console.history.HistoryRecorder;
import biplane.console.output.run.ResultJson;
import biplane.console.output.run.RouteTablesJson;
import biplane.console.output.run.RunSummary;
import biplane.console.output.text.Terminal;
import biplane.emulator.Emulation;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.PluginLog;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.trace.TraceWriter;
import biplane.formats.InputException;
import biplane.model.scenario.IgpUse;
import biplane.model.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/**
 * The base of the {@code sim}, {@code run} and {@code demo} commands, which each read a scenario, emulate it and print
 * the result.
 */
abstract class EmulationCommand implements Callable<Integer> {
    @Mixin
    final ScenarioOptions scenarioOptions = new ScenarioOptions();

    @Mixin
    final OutputOptions output = new OutputOptions();

    @ParentCommand
    private @Nullable Main main;

    @Option(
            names = "--duration",
            paramLabel = "T",
            order = 11,
            description = "How long to emulate, such as 90s or 5m, or forever in a live run (default 60s).")
    void duration(String value) {
        scenarioOptions.set("--duration", "duration", value);
    }

    @Option(
            names = "--trace",
            paramLabel = "FILE",
            order = 32,
            description = "Records every control message in FILE, for 'biplane trace'.")
    private @Nullable Path traceFile;

    @Option(
            names = "--tables",
            paramLabel = "FILE",
            order = 33,
            description = "Writes each router's IGP routes and repairs at the end, as lines of JSON.")
    private @Nullable Path tablesFile;

    final Terminal terminal() {
        return requireNonNull(main).terminal;
    }

    final Environment environment() {
        return requireNonNull(main).environment;
    }

    final Scenario prepareScenario() {
        Scenario scenario = scenarioOptions.read(terminal());
        UnenforcedConstraints.warnOfRun(scenario, terminal());
        if (tablesFile != null && IgpUse.of(scenario) == IgpUse.NONE) {
            throw new InputException(
                    "--tables: the routers compute no routes, because all the traffic uses LSPs; add --set transport=igp or sr");
        }
        PlanningCommand.checkWritable("--tables", tablesFile);
        output.prepareFolder();
        return scenario;
    }

    private RunWatcher pluginWarnings() {
        return new RunWatcher() {
            @Override
            public void onPluginFault(PluginLog.PluginFaultSummary fault) {
                terminal().warn(fault.sentence() + "; the run continues");
            }
        };
    }

    /** Runs the emulation until it ends or the user presses Ctrl-C, writes the result, and returns the exit status. */
    final int emulate(Scenario scenario, Emulation emulation, RunWatcher watcher) {
        requireNonNull(main).ctrlCHandler.onInterrupt(emulation::stop);
        var recorder = new HistoryRecorder(scenario);
        EmulationResult result;
        try (var trace = traceFile == null ? null : new TraceWriter(traceFile, scenario)) {
            result = emulation.run(RunWatcher.all(List.of(
                    watcher,
                    pluginWarnings(),
                    output.folder().isPresent() ? recorder : RunWatcher.NONE,
                    trace == null ? RunWatcher.NONE : trace)));
            if (trace != null) {
                trace.finish();
            }
        } finally {
            terminal().clearProgress();
        }
        output.writeResult(
                terminal(),
                out -> ResultJson.write(result, out),
                out -> ResultJson.write(result, recorder.history(), out),
                () -> RunSummary.of(result));
        if (tablesFile != null) {
            OutputOptions.write(tablesFile, out -> RouteTablesJson.write(result, out));
        }
        if (output.isJson()) {
            RunSummary.failures(result).forEach(terminal()::error);
        }
        return result.isClean() ? Main.EXIT_OK : Main.EXIT_CHECK_FAILED;
    }
}
