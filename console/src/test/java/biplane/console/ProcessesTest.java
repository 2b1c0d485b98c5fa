package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.api.LocalAgent;
import biplane.api.LocalRouter;
import biplane.api.Plugin;
import biplane.api.Registry;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Tests a live run and its workers as real processes, with real POSIX signals. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it sends POSIX signals")
public class ProcessesTest {
    /** A plug-in whose agents send their process id to their neighbours, and report the ids that they receive. */
    public static final class PidExchangePlugin implements Plugin {
        @Override
        public void register(Registry registry) {
            registry.agent("greeter", setup -> new LocalAgent() {
                private LocalRouter router;

                @Override
                public void start(LocalRouter own) {
                    router = own;
                }

                @Override
                public void neighborChanged(int port, boolean up) {
                    router.send(
                            port,
                            ByteBuffer.allocate(Long.BYTES)
                                    .putLong(ProcessHandle.current().pid())
                                    .array());
                }

                @Override
                public void receive(int port, byte[] message) {
                    router.report(
                            "port " + port, (double) ByteBuffer.wrap(message).getLong());
                }
            });
        }
    }

    private Cli cli;
    private Cli.RunningCommand run;
    private List<ProcessHandle> workers;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        cli = new Cli(folder);
    }

    @AfterEach
    void noWorkerOutlivesItsParent() {
        run.close();
        Cli.eventually().until(() -> workers.stream().noneMatch(ProcessesTest::isRunning));
    }

    @Test
    void threeProcessesReachTheOptimumOverGrpcAndAnInterruptPrintsTheResult() throws Exception {
        start(3);
        Cli.eventually().until(() -> cli.run("ctl decision").out().contains("keep"));
        String address = run.awaitStderr("(http://[\\d.:]+)") + "/metrics";
        Cli.eventually()
                .untilAsserted(() -> assertThat(Cli.httpGet(address))
                        .contains("process=\"worker-1\"", "process=\"worker-2\"", "process=\"worker-3\"")
                        .containsOnlyOnce("# TYPE biplane_grpc_frames_total"));

        // A terminal sends Ctrl-C to every process of the foreground job, so the workers are signalled too.
        workers.forEach(worker -> signal("INT", worker));
        workers.forEach(worker -> signal("TERM", worker));
        signal("TERM", run.process().toHandle());

        JsonNode result = run.awaitExit().succeeded().json();
        assertThat(result.get("max_utilization").asDouble()).isCloseTo(0.3, withinPercentage(1));
        assertThat(result.at("/totals/grpc_frames").asLong()).isPositive();
        assertThat(result.get("plugin_figures").findValues("value"))
                .map(JsonNode::asLong)
                .hasSameElementsAs(workers.stream().map(ProcessHandle::pid).toList());
        assertThat(result.get("processes").findValues("pid"))
                .map(JsonNode::asLong)
                .containsExactlyInAnyOrderElementsOf(
                        workers.stream().map(ProcessHandle::pid).toList());
    }

    @Test
    void workersEndWhenTheirParentIsKilled() {
        start(2);

        run.process().destroyForcibly();

        Cli.eventually().until(() -> workers.stream().noneMatch(ProcessesTest::isRunning));
        cli.run("ctl status").failed(3, "no live run was found");
    }

    private void start(int processes) {
        Path scenario = cli.write("scenario.yaml", Cli.TRIANGLE);
        workers = List.of();
        run = cli.spawn(
                List.of(),
                "run",
                scenario,
                "--set agents=greeter --plugin",
                cli.writePluginJar(PidExchangePlugin.class),
                "--duration forever --set te.interval=2s --json --http 0 --processes",
                processes);
        Cli.eventually().until(() -> cli.run("ctl status").status() == 0);
        workers = run.process().children().toList();
        assertThat(workers).hasSize(processes);
    }

    private void signal(String name, ProcessHandle target) {
        cli.launch(Cli.CHECKOUT, List.of("sh", "-c", "kill -" + name + " " + target.pid()), "")
                .awaitExit()
                .succeeded();
    }

    /**
     * Returns whether a process is still running. An orphan that has ended stays in the process table as a zombie until
     * it is reaped, but has no command.
     */
    private static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }
}
