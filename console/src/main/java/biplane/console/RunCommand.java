package biplane.console;

import static java.util.Objects.requireNonNull;

import biplane.console.management.ManagementServer;
import biplane.console.management.ReplayScenario;
import biplane.console.output.run.RunProgress;
import biplane.console.web.LivePage;
import biplane.console.web.WebServer;
import biplane.emulator.Steering;
import biplane.emulator.live.AgentHosting;
import biplane.emulator.live.LiveRun;
import biplane.emulator.metrics.NetworkMetrics;
import biplane.emulator.metrics.PrometheusText;
import biplane.emulator.net.ListenConfig;
import biplane.emulator.result.RunWatcher;
import biplane.formats.FlagValues;
import biplane.formats.InputException;
import biplane.formats.ScenarioWriter;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code run} command, which emulates a scenario in real time and serves its management and web interfaces. */
@Command(
        name = "run",
        description = "Emulates a scenario live, in real time, in one or more processes.",
        footer = "%nExample:%n  biplane run examples/demo.yaml --processes 3 --http 8080 --duration forever")
class RunCommand extends EmulationCommand {
    private static final int MAX_SERVER_NODES = 3;

    @Mixin
    private final ListenOptions listenOptions = new ListenOptions();

    @Mixin
    private final TokenOption token = new TokenOption();

    @Option(
            names = "--processes",
            paramLabel = "N",
            order = 12,
            description = "How many processes on this machine share the routers (default ${DEFAULT-VALUE}).")
    int processes = 1;

    @Option(
            names = "--http",
            paramLabel = "PORT",
            order = 13,
            description = "Serves the live page and /metrics; 0 picks a free port.")
    @Nullable
    Integer httpPort;

    @Option(
            names = "--control",
            paramLabel = "PORT",
            order = 14,
            description = "The management port, for 'biplane ctl' (default: a free port).")
    private int controlPort;

    @Option(
            names = "--nodes",
            paramLabel = "N",
            order = 40,
            description = "Waits for N 'biplane node' processes to join, instead of starting its own.")
    private @Nullable Integer nodes;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            order = 43,
            description = "The port on which nodes join (default: a free port).")
    private @Nullable Integer nodePort;

    @Option(
            names = "--node-timeout",
            paramLabel = "T",
            order = 44,
            description =
                    "How long a process may be silent before the run goes on without it (default ${DEFAULT-VALUE}).")
    private String nodeTimeout = "20s";

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        Scenario scenario = prepareScenario();
        return runLive(scenario, new RunProgress(terminal(), scenario.durationMicros()));
    }

    final int runLive(Scenario scenario, RunWatcher progressWatcher) {
        ListenConfig listenConfig = listenOptions.configForRun(token.read(environment()));
        var run = new LiveRun(scenario, hosting(scenario, listenConfig), scenarioOptions.plugins());
        List<RunWatcher> watchers = new ArrayList<>(List.of(progressWatcher));
        try (var management = new ManagementServer(
                        listenConfig, ListenOptions.checkPort("--control", controlPort), run.steering());
                var unused = environment().localRunRegistry().register(management.endpoint());
                var web = httpPort == null
                        ? null
                        : startWebServer(listenConfig, ListenOptions.checkPort("--http", httpPort), run, watchers)) {
            watchers.add(management.watcher());
            if (web != null) {
                terminal().note("Watch it at " + web.url());
            }
            terminal().note("Steer it with: biplane ctl --at " + management.endpoint() + " --help");
            return emulate(scenario, run, RunWatcher.all(watchers));
        } finally {
            saveSteeredScenario(scenario, run.steering());
        }
    }

    private static WebServer startWebServer(
            ListenConfig listenConfig, int port, LiveRun run, List<RunWatcher> watchers) {
        var network = new NetworkMetrics(run.steering().scenario());
        var page = new LivePage(run.steering());
        watchers.addAll(List.of(network, page.watcher()));
        return WebServer.ofPage(
                listenConfig, port, () -> network.get() + PrometheusText.merge(run.processMetrics()), page);
    }

    private AgentHosting hosting(Scenario scenario, ListenConfig listenConfig) {
        int routers = scenario.network().routers().size();
        Duration silenceTimeout =
                Duration.ofSeconds(FlagValues.parseTimeMicros("--node-timeout", nodeTimeout) / Units.SECOND);
        if (silenceTimeout.toSeconds() < 3 || silenceTimeout.toHours() > 24) {
            throw new InputException("--node-timeout " + nodeTimeout + ": out of range; give 3s to 24h");
        }
        if (nodes == null) {
            if (nodePort != null) {
                throw new InputException("--port " + nodePort
                        + ": only nodes use this port; give --nodes N too, or use --http or --control");
            }
            if (processes < 1 || processes > routers) {
                throw new InputException(
                        "--processes " + processes + ": each process needs a router; give 1 to " + routers);
            }
            return new AgentHosting.LocalHosting(processes, silenceTimeout, terminal()::note);
        }
        if (requireNonNull(spec).commandLine().getParseResult().hasMatchedOption("--processes")) {
            throw new InputException("--nodes and --processes cannot be combined; give one of them");
        }
        if (nodes < 1 || nodes > routers + MAX_SERVER_NODES) {
            throw new InputException("--nodes " + nodes + ": each node needs a router or the TE server; give 1 to "
                    + (routers + MAX_SERVER_NODES));
        }
        return new AgentHosting.ClusterHosting(
                nodes,
                silenceTimeout,
                terminal()::note,
                listenConfig,
                nodePort == null ? 0 : ListenOptions.checkPort("--port", nodePort));
    }

    /**
     * Saves the scenario with the events and demands that the user changed during the run, if any, so that {@code sim}
     * can replay it. The scenario is saved even if the run failed.
     */
    private void saveSteeredScenario(Scenario original, Steering steering) {
        if (steering.scenario().equals(original)) {
            return;
        }
        Path file = output.folder()
                .map(folder -> folder.resolve("steered.yaml"))
                .orElse(environment()
                        .stateFolder()
                        .resolve("steered-" + ProcessHandle.current().pid() + ".yaml"));
        try {
            ScenarioWriter.write(ReplayScenario.endingAt(steering.scenario(), steering.nowMicros()), file);
            terminal()
                    .note("Run it again, with the injected events and demands: biplane sim " + ShellWord.of(file)
                            + scenarioOptions.pluginOption.asCommandLineFlags());
        } catch (IOException e) {
            terminal().warn("cannot save the injected events and demands to " + file + ": " + e.getMessage());
        }
    }
}
