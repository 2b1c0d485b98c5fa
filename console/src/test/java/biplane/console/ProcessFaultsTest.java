package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Tests a live run whose real processes are killed, frozen or cut off from the network. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "it uses signals and network namespaces")
class ProcessFaultsTest {
    private final Deque<Cli.RunningCommand> started = new ArrayDeque<>();
    private Cli cli;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        cli = new Cli(folder);
    }

    @AfterEach
    void stopAll() {
        started.forEach(Cli.RunningCommand::close);
    }

    /** The demand's shortest path is through B, and each router runs in its own process. */
    @Test
    void trafficGoesRoundAWorkerThatIsKilledOrFrozenAndReturnsWithIt() {
        Path scenario =
                cli.write("s.yaml", Cli.TRIANGLE.replace("id: ac,", "id: ac, metric: 5,") + "te: none\nedge: none\n");
        Cli.RunningCommand run =
                closeAfterTest(cli.spawn(List.of(), "run", scenario, "--duration forever --json --processes 3"));
        awaitPath("A > B > C");

        ProcessHandle killed = hostOf("B");
        shell("kill -STOP " + killed.pid());
        Cli.RunningCommand inspection = cli.start("ctl lsps");
        killed.destroyForcibly();
        inspection.awaitExit().succeeded();

        run.awaitStderr("(has taken its place)");
        awaitPath("A > B > C");

        ProcessHandle frozen = hostOf("B");
        try {
            shell("kill -STOP " + frozen.pid());
            Cli.eventually().until(() -> cli.run("ctl neighbors A").out().matches("(?s).* B +(forming|down).*"));
        } finally {
            shell("kill -CONT " + frozen.pid());
        }
        awaitPath("A > B > C");
        cli.run("ctl stop").succeeded();

        JsonNode result = run.awaitExit().succeeded().json();
        assertThat(frozen).isNotEqualTo(killed);
        assertThat(result.get("events").findValuesAsText("event")).startsWith("router B down", "router B up");
        assertThat(result.at("/events/0/restored_s").isNumber())
                .as("that it went round before B was back")
                .isTrue();
        assertThat(result.get("max_lag_s").asDouble()).isGreaterThan(2);
        assertThat(result.get("samples").findValues("lost_mbit"))
                .map(JsonNode::asDouble)
                .isSorted();
    }

    /** Delayed signalling prolongs the migration, so that the process is killed while the migration is in progress. */
    @Test
    void theTeServerMovesWhenItsProcessIsKilledAndFinishesTheMigration() {
        Path scenario = cli.write("s.yaml", Cli.TRIANGLE + """
                te: {interval: 1h}
                events: [{at: 3s, do: control-delay, type: signalling, delay: 1500ms}]
                """);
        Cli.RunningCommand run = cli.start("run", scenario, "--duration forever --json --nodes 3");
        String joinAddress = run.awaitStderr("--join (\\S+)");
        cli.start("node --join", joinAddress);
        List<Cli.RunningCommand> servers = Stream.generate(
                        () -> closeAfterTest(cli.spawn(List.of(), "node --hosts te-server --join", joinAddress)))
                .limit(2)
                .toList();
        Cli.eventually().until(() -> cli.run("ctl status").out().matches("(?s)time +([4-9]|\\d\\d+)\\..*"));
        cli.run("ctl inject reoptimize").succeeded();
        Cli.eventually().until(() -> cli.run("ctl decision").out().contains("reroute"));

        servers.stream()
                .filter(server -> server.stderr().contains("The TE server is here"))
                .findFirst()
                .orElseThrow()
                .close();

        Cli.eventually()
                .until(() -> cli.run("ctl decision").out().contains("server start")
                        && cli.run("ctl status").out().matches("(?s).*peak +30\\.0%.*"));
        cli.run("ctl stop").succeeded();
        JsonNode result = run.awaitExit().succeeded().json();
        assertThat(result.get("te").findValuesAsText("outcome").subList(0, 2))
                .as("the first server's migration never ended")
                .doesNotContain("migrated");
        assertThat(result.at("/totals/lost_mbit").asDouble()).isZero();
    }

    @Test
    void aNodeThatIsCutOffLosesItsPlaceAndTakesItAgainWhenTheCutHeals() {
        Cli.assumeInstalled("ip");
        String near = "biplane-near-" + ProcessHandle.current().pid();
        String far = near.replace("near", "far");
        assumeTrue(
                launch("ip netns add " + near).awaitExit().status() == 0 || "true".equals(System.getenv("CI")),
                "network namespaces need root");
        try {
            shell("ip netns add " + far + " && ip -n " + near + " link add cable type veth peer name cable netns "
                    + far);
            Map.of(near, 1, far, 2)
                    .forEach((space, host) -> shell(
                            "ip -n %s addr add 10.77.0.%d/24 dev cable && ip -n %1$s link set cable up && ip -n %1$s link set lo up"
                                    .formatted(space, host)));
            Path scenario = cli.write("s.yaml", Cli.TRIANGLE);
            Cli.RunningCommand run = closeAfterTest(cli.spawnInNamespace(
                    near,
                    "run",
                    scenario,
                    "--duration forever --json --nodes 2 --node-timeout 6s --port 7071 --listen 10.77.0.1 --insecure"));
            closeAfterTest(cli.spawnInNamespace(near, "node --join 10.77.0.1:7071 --listen 10.77.0.1 --insecure"));
            Cli.RunningCommand distant = closeAfterTest(
                    cli.spawnInNamespace(far, "node --join 10.77.0.1:7071 --listen 10.77.0.2 --insecure"));
            run.awaitStderr("(peak 60.0%)");

            shell("ip -n " + near + " link set cable down");
            run.awaitStderr("(on 10.77.0.2 has been silent)");
            distant.awaitStderr("(lost its place)");
            shell("ip -n " + near + " link set cable up");
            run.awaitStderr("(?s)on 10.77.0.2 has taken its place.*peak.*(peak [1-9])");
            shell("kill -TERM " + run.process().pid());

            JsonNode result = run.awaitExit().succeeded().json();
            assertThat(result.at("/demands/0/unserved_mbps").asDouble()).isZero();
            assertThat(result.get("links").findValues("up")).allMatch(JsonNode::asBoolean);
            distant.awaitExit().succeeded();
        } finally {
            stopAll();
            launch("ip netns delete " + near + "; ip netns delete " + far).awaitExit();
        }
    }

    private void awaitPath(String path) {
        Cli.eventually()
                .untilAsserted(
                        () -> assertThat(cli.run("ctl lsps").out()).containsPattern("60 Mbit/s +100.0% .* " + path));
    }

    private ProcessHandle hostOf(String router) {
        Cli.eventually().until(() -> cli.run("ctl status").status() == 0);
        for (JsonNode process : cli.run("ctl status --json").json().get("processes")) {
            if (process.at("/routers/0").asText().equals(router)) {
                return ProcessHandle.of(process.get("pid").asLong()).orElseThrow();
            }
        }
        throw new AssertionError("no process hosts " + router);
    }

    private Cli.RunningCommand closeAfterTest(Cli.RunningCommand running) {
        started.push(running);
        return running;
    }

    private void shell(String command) {
        launch(command).awaitExit().succeeded();
    }

    private Cli.RunningCommand launch(String command) {
        return cli.launch(Cli.CHECKOUT, List.of("sh", "-c", command), "");
    }
}
