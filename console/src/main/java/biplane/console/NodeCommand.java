package biplane.console;

import static java.util.Objects.requireNonNull;

import biplane.console.output.text.Terminal;
import biplane.console.web.WebServer;
import biplane.emulator.live.Worker;
import biplane.emulator.net.HostPort;
import biplane.emulator.net.ListenConfig;
import biplane.formats.InputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The {@code node} command, which joins a live run as a worker process, on this machine or another. */
@Command(
        name = "node",
        description = "Joins a run that waits for nodes, and hosts routers or the TE server until it ends.",
        footer = "%nExample:%n  biplane run examples/demo.yaml --nodes 2 --port 7071 &%n"
                + "  biplane node --join 7071 &%n  biplane node --join 7071 --hosts te-server")
final class NodeCommand implements Callable<Integer> {
    private static final String ROUTERS = "routers";
    private static final String TE_SERVER = "te-server";

    @Mixin
    private final ListenOptions listenOptions = new ListenOptions();

    @Mixin
    private final PluginOption pluginOption = new PluginOption();

    @ParentCommand
    private @Nullable Main main;

    @Option(
            names = {"--join", "--seeds"},
            paramLabel = "HOST:PORT",
            order = 1,
            split = ",",
            required = true,
            converter = HostPortConverter.class,
            description = "The run's address. Several are tried in turn until one answers.")
    private List<HostPort> joinAddresses = new ArrayList<>();

    @Option(
            names = "--hosts",
            paramLabel = "WHAT",
            order = 2,
            description = "What this node hosts: routers (the default) or te-server.")
    private String role = ROUTERS;

    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            order = 3,
            description = "How long to keep trying to join (default ${DEFAULT-VALUE}).")
    private int waitSeconds = 300;

    @Option(names = "--http", paramLabel = "PORT", order = 4, description = "Serves this process's /metrics.")
    private @Nullable Integer httpPort;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            order = 43,
            description = "Other nodes connect to this port and the next (default: two free ones).")
    private int port;

    @Override
    public Integer call() throws InterruptedException {
        Terminal terminal = requireNonNull(main).terminal;
        if (!role.equals(ROUTERS) && !role.equals(TE_SERVER)) {
            throw new InputException("--hosts " + role + ": give " + ROUTERS + " or " + TE_SERVER);
        }
        if (ListenOptions.checkPort("--port", port) == HostPort.MAX_PORT) {
            throw new InputException("--port " + port + ": a node needs the next port too; give a lower one");
        }
        ListenConfig listenConfig = listenOptions.configForNode();
        var worker = new Worker(role, listenConfig, port, role.equals(TE_SERVER), pluginOption.plugins());
        try (var web = httpPort == null
                ? null
                : WebServer.ofMetrics(listenConfig, ListenOptions.checkPort("--http", httpPort), worker.metrics())) {
            if (web != null) {
                terminal.note("Metrics are at " + web.url());
            }
            worker.serve(joinAddresses, Duration.ofSeconds(waitSeconds), terminal::note);
        }
        terminal.note("The run has ended");
        return Main.EXIT_OK;
    }
}
