package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.emulator.live.grpc.InboundStream;
import biplane.emulator.net.GrpcTransport;
import biplane.emulator.net.HostPort;
import com.fasterxml.jackson.databind.JsonNode;
import io.grpc.CallOptions;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServerReflectionResponse;
import io.grpc.reflection.v1.ServiceResponse;
import io.grpc.stub.ClientCalls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tests {@code biplane ctl} against one shared live run, which no test modifies. The TE server has split the run's
 * demand over both paths.
 */
class CtlTest {
    private static Cli cli;
    private static Cli.RunningCommand run;

    @BeforeAll
    static void start(@TempDir Path folder) {
        cli = new Cli(folder);
        run = cli.start(
                "run --duration forever --http 0 --set te.interval=2s", cli.write("scenario.yaml", Cli.TRIANGLE));
        Cli.eventually().until(() -> cli.run("ctl decision").out().contains("keep"));
        Cli.eventually().until(() -> cli.run("ctl stats A").out().split("30.0%", -1).length == 3);
    }

    @AfterAll
    static void stop() {
        cli.run("ctl stop").succeeded();
        assertThat(run.awaitExit().succeeded().err()).doesNotContain("Run it again");
        cli.run("ctl status").failed(3, "no live run was found");
    }

    @Test
    void statusGivesThePeakBesideTheOptimum() {
        assertThat(ctl("status"))
                .containsPattern("peak +30.0%")
                .containsPattern("optimum +30.0%")
                .contains("A, B, C");
    }

    @Test
    void neighborsComeFromTheHellos() {
        assertThat(ctl("neighbours B")).isEqualToNormalizingWhitespace("""
                ROUTER  PORT  LINK  NEIGHBOR  STATE
                B       0     ab:r  A         up
                B       1     bc    C         up""");
        assertThat(json("neighbors").get("neighbors")).hasSize(6);
    }

    @Test
    void aDatabaseHoldsWhatOtherRoutersFlooded() {
        Cli.eventually()
                .untilAsserted(
                        () -> assertThat(ctl("database C")).containsPattern("A +\\d+ +B +ab .* 100 Mbit/s +30 Mbit/s"));
    }

    @Test
    void lspsCanBeNarrowedToOneDirectionOfALink() {
        assertThat(json("lsps").findValues("path"))
                .map(JsonNode::toString)
                .containsExactlyInAnyOrder("[\"A\",\"C\"]", "[\"A\",\"B\",\"C\"]");
        assertThat(ctl("lsps --link B C"))
                .containsPattern("(49|50)\\.\\d% .* A > B > C")
                .hasLineCount(2);
        assertThat(ctl("lsps --link C B")).isEqualToIgnoringNewLines("no lsps");
        assertThat(json("demands --router A").at("/demands/0/paths").asInt()).isEqualTo(2);
        assertThat(json("demands --router B").get("demands")).isEmpty();
    }

    @Test
    void flowsTakeBothPathsAndEachFollowsTheLabelTables() {
        List<JsonNode> traces = IntStream.range(0, 12)
                .mapToObj(flow -> json("trace A C --flow " + flow))
                .toList();
        assertThat(traces)
                .map(trace -> String.join(" ", trace.findValuesAsText("action")))
                .containsOnly("push pop", "push swap pop");

        JsonNode atB = traces.stream()
                .filter(trace -> trace.get("hops").size() == 3)
                .findFirst()
                .orElseThrow()
                .at("/hops/1");
        JsonNode entry = json("labels B").at("/labels/0");
        assertThat(List.of(entry.get("label"), entry.get("out_label")))
                .containsExactly(atB.get("label"), atB.get("out_label"));
        assertThat(entry.get("mbps").asDouble()).isCloseTo(30, withinPercentage(1));
    }

    @Test
    void theLastDecisionComesWithItsReason() {
        assertThat(ctl("decision")).contains("periodic", "is short of te.min_gain (1.02)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            labels a                        | did you mean 'A'
            inject linkdown A B             | did you mean 'link-down'
            inject scale                    | factor
            inject scale 2 factor=3         | given twice
            inject reoptimize now           | now
            inject scale 2 at=5s            | leave out 'at'
            add A C 5 id=video              | is taken
            add A C 10 Gbps                 | one word too many
            add A C 5 stop=1ms              | stop has passed
            add A C 5 transport=igp         | compute no routes
            remove voice                    | no demand has the id
            trace B A                       | no demand from B to A
            status --at lab1                | HOST:PORT
            """)
    void aMistakeIsRefusedWithTheFix(String command, String fix) {
        cli.run("ctl", command).failed(2, fix);
    }

    @Test
    void otherClientsGetHealthAndReflection() {
        ManagedChannel channel = GrpcTransport.channelTo(
                HostPort.parse(run.awaitStderr("ctl --at (\\S+)")), InsecureChannelCredentials.create());
        try {
            var listing = new CompletableFuture<ServerReflectionResponse>();
            ServerReflectionGrpc.newStub(channel)
                    .serverReflectionInfo(new InboundStream<>(listing::complete, () -> listing.cancel(true)))
                    .onNext(ServerReflectionRequest.newBuilder()
                            .setListServices("")
                            .build());

            assertThat(listing.join().getListServicesResponse().getServiceList())
                    .map(ServiceResponse::getName)
                    .contains("biplane.management.v1.Management");
            assertThat(HealthGrpc.newBlockingStub(channel)
                            .check(HealthCheckRequest.getDefaultInstance())
                            .getStatus())
                    .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
        } finally {
            channel.shutdownNow();
        }
    }

    /** The two versions of the reflection service have the same messages, and differ only in their names. */
    @Test
    void reflectionIsAlsoServedUnderTheNameThatPythonUses() {
        ManagedChannel channel = GrpcTransport.channelTo(
                HostPort.parse(run.awaitStderr("ctl --at (\\S+)")), InsecureChannelCredentials.create());
        try {
            var method = ServerReflectionGrpc.getServerReflectionInfoMethod().toBuilder()
                    .setFullMethodName("grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo")
                    .build();
            var answer = new CompletableFuture<ServerReflectionResponse>();
            ClientCalls.asyncBidiStreamingCall(
                            channel.newCall(method, CallOptions.DEFAULT),
                            new InboundStream<>(answer::complete, () -> answer.cancel(true)))
                    .onNext(ServerReflectionRequest.newBuilder()
                            .setFileContainingSymbol("biplane.management.v1.Management")
                            .build());

            assertThat(answer.join().getFileDescriptorResponse().getFileDescriptorProtoList())
                    .isNotEmpty();
        } finally {
            channel.shutdownNow();
        }
    }

    @Test
    void metricsFollowTheNetworkAndNameNoLsp() throws Exception {
        String metrics = Cli.httpGet(run.awaitStderr("(http://[\\d.:]+)") + "/metrics");

        assertThat(metrics)
                .containsPattern("biplane_link_utilization_ratio\\{from=\"A\",link=\"ac\",to=\"C\"} 0\\.(3|29)")
                .contains(
                        "biplane_lsps{state=\"active\"} 2.0",
                        "biplane_te_rounds_total{outcome=\"reroute\"} 1.0",
                        "biplane_adjacencies 6.0")
                .containsPattern("biplane_signalling_seconds_count [1-9]")
                .containsPattern("biplane_solve_seconds_count\\{process=\"run\"} [1-9]")
                .doesNotContain("video");
    }

    @Test
    void aPortInUseExitsWith3() throws IOException {
        try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Path scenario = cli.write("second.yaml", Cli.TRIANGLE);
            cli.run("run", scenario, "--control", taken.getLocalPort())
                    .failed(3, "cannot listen on", "" + taken.getLocalPort());
        }
    }

    private static String ctl(String command) {
        return cli.run("ctl", command).succeeded().out();
    }

    private static JsonNode json(String command) {
        return cli.run("ctl", command, "--json").succeeded().json();
    }
}
