package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests the remote controller in {@code examples/remote/controller.py}. It runs under the system Python, for which
 * Debian's gRPC packages are installed.
 */
class PythonControllerTest {
    private static final String PYTHON = "/usr/bin/python3";

    @TempDir
    static Path folder;

    private static Cli cli;
    private static Cli.RunningCommand controller;
    private static String address;
    private static Path triangle;

    @BeforeAll
    static void serve() {
        cli = new Cli(folder);
        boolean installed = Files.isExecutable(Path.of(PYTHON))
                && cli.launch(folder, List.of(PYTHON, "-c", "import grpc, grpc_tools.protoc"), "")
                                .awaitExit()
                                .status()
                        == 0;
        assumeTrue(
                installed || "true".equals(System.getenv("CI")),
                "python3-grpcio and python3-grpc-tools are not installed");
        controller = cli.launch(Cli.CHECKOUT, List.of(PYTHON, "examples/remote/controller.py", "0"), "");
        address = "--set plugins.remote.address=" + controller.awaitStderr("Serving on ([\\d.:]+)\n");
        triangle = cli.write("triangle.yaml", Cli.TRIANGLE);
    }

    @AfterAll
    static void stop() {
        if (controller != null) {
            controller.close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"te.method=remote --set edge=none", "edge.balancer=remote --set te=none"})
    void itRelievesALinkAndTheRunRepeatsExactly(String setting) {
        Object[] command = {"sim --json --scale 1.6 --duration 35s --set", setting, address, triangle};

        JsonNode result = cli.run(command).succeeded().json();

        assertThat(result.get("max_utilization").asDouble()).isBetween(0.47, 0.6);
        assertThat(result.at("/totals/lost_mbit").asDouble()).isZero();
        assertThat(cli.run(command).json().get("trace_hash")).isEqualTo(result.get("trace_hash"));
    }

    @Test
    void itPlansWithinTheLimitsOfEachDemand() {
        JsonNode plan = cli.run(
                        "optimize --json --method remote", address, Cli.CHECKOUT.resolve("examples/planning.yaml"))
                .succeeded()
                .json();

        assertThat(plan.get("unserved_mbps").asDouble()).isZero();
    }

    @Test
    void aCallThatFailsIsNamedInThePlanTheSummaryAndTheResult() {
        String impatient = "--set te.method=remote --set plugins.remote.timeout=1us";

        cli.run("whatif", impatient, address, triangle).failed(1, "the method 'remote' got no answer");
        assertThat(cli.run("sim", impatient, address, triangle).out()).contains("FAILED: the method 'remote'");
        assertThat(cli.run("sim --json", impatient, address, triangle)
                        .json()
                        .at("/plugin_faults/0/role")
                        .asText())
                .isEqualTo("method");
    }
}
