package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests nodes that join a run by address. The nodes are threads of this JVM, but the sockets, TLS and cluster
 * membership between them are real.
 */
class ClusterTest {
    private Cli cli;
    private Path folder;
    private Path scenario;

    @BeforeEach
    void setUp(@TempDir Path temporary) {
        folder = temporary;
        cli = new Cli(folder);
        scenario = cli.write("scenario.yaml", Cli.TRIANGLE);
    }

    @Test
    void membersJoinUnderTlsAndNobodyElseDoes() throws Exception {
        Path tls = certificates("ours");
        Path foreign = certificates("theirs");
        Files.copy(tls.resolve("ca.pem"), foreign.resolve("ca.pem"), StandardCopyOption.REPLACE_EXISTING);
        Path token = tls.resolve("token");
        Cli.RunningCommand run = cli.start(
                "run",
                scenario,
                "--duration forever --set te.interval=2s --json --nodes 3 --tls",
                tls,
                "--token-file",
                token);
        String joinAddress = run.awaitStderr("--join (\\S+)");

        cli.run("node --wait 0 --join", joinAddress).failed(3, "no run let this node in");
        cli.run("node --wait 0 --join", joinAddress, "--tls", foreign).failed(3, "no run let this node in");
        cli.run("ctl lsps --tls", tls, "--token-file", token).failed(3, "has not started");

        List<Cli.RunningCommand> nodes = List.of(
                cli.start("node --tls", tls, "--join", closedPort() + "," + joinAddress),
                cli.start("node --tls", tls, "--join", joinAddress, "--hosts te-server"),
                cli.start("node --tls", tls, "--join", joinAddress));
        Cli.eventually()
                .until(() -> cli.run("ctl decision --tls", tls, "--token-file", token)
                        .out()
                        .contains("keep"));

        cli.run("node --tls", tls, "--join", joinAddress).failed(3, "the run has all its nodes");
        cli.run("ctl stop --tls", tls).failed(3, "needs its token");
        cli.run("ctl stop --tls", tls, "--token-file", foreign.resolve("token")).failed(3, "needs its token");
        cli.run("ctl stop --token-file", token).failed(3, "no answer", "--tls");
        cli.with("BIPLANE_TOKEN", Files.readString(token))
                .run("ctl stop --tls", tls)
                .succeeded();

        JsonNode result = run.awaitExit().succeeded().json();
        assertThat(result.get("max_utilization").asDouble()).isCloseTo(0.3, withinPercentage(1));
        assertThat(result.get("processes").findValues("routers"))
                .map(JsonNode::size)
                .containsExactlyInAnyOrder(2, 1, 0);
        nodes.forEach(node -> node.awaitExit().succeeded());
    }

    /** Each command is refused before it opens a socket. */
    @Test
    void listeningBeyondLoopbackNeedsProtection() throws IOException {
        Path token = cli.write("token", "0123456789abcdef\r\n");

        cli.run("run", scenario, "--listen 0.0.0.0").failed(2, "--tls DIR and --token-file", "--insecure");
        cli.run("run", scenario, "--listen 0.0.0.0 --token-file", token).failed(2, "--tls DIR and --token-file");
        cli.run("run", scenario, "--listen 0.0.0.0 --tls", folder).failed(2, "--tls DIR and --token-file");
        try (var own = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            cli.run("node --listen 0.0.0.0 --join", own.getLocalPort()).failed(2, "--tls DIR", "--insecure");
        }
    }

    @Test
    void badCredentialsAreRefusedByFile() throws IOException {
        Path tls = certificates("ours");

        cli.run("run", scenario, "--token-file", cli.write("short", "secret")).failed(2, "short", "16 to 512");
        cli.run("run", scenario, "--tls", folder).failed(2, "ca.pem: no such file");
        Files.write(
                tls.resolve("key.pem"),
                Files.readAllBytes(certificates("theirs").resolve("key.pem")));
        cli.run("run", scenario, "--tls", tls).failed(2, "key.pem: it is not the key of cert.pem");
        Files.writeString(tls.resolve("cert.pem"), "hello");
        cli.run("run", scenario, "--tls", tls).failed(2, "cert.pem: it cannot be read");
    }

    private Path certificates(String name) {
        Cli.assumeInstalled("openssl");
        cli.launch(
                        folder,
                        List.of(Cli.CHECKOUT.resolve("deploy/make-certificates").toString(), name),
                        "")
                .awaitExit()
                .succeeded();
        return folder.resolve(name);
    }

    private static int closedPort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
