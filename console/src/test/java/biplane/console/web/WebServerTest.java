package biplane.console.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import biplane.console.Cli;
import biplane.console.ConsoleFixtures;
import biplane.emulator.RunException;
import biplane.emulator.live.AgentHosting;
import biplane.emulator.live.LiveRun;
import biplane.emulator.net.BearerToken;
import biplane.emulator.net.ListenConfig;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebServerTest {
    private static final String SECRET = "a+token/of-sixteen";
    private static final String EVENT = "{\"do\": \"link-down\", \"link\": [\"ac\"]}";
    private static final String AS_JSON = "Content-Type: application/json";
    private static final String HOST = "Host: localhost:80";
    /**
     * The status of an event that passed access control. The run in these tests never starts, so it rejects every event
     * with 409 Conflict.
     */
    private static final int REACHED_THE_RUN = 409;

    private WebServer server;

    @AfterEach
    void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:8080, 200",
        "127.0.0.1, 200",
        "[::1]:8080, 200",
        "LAB1:8080, 200",
        "other.example:8080, 403",
        "localhost.other.example, 403",
        "127.0.0.1.other.example, 403"
    })
    void answersOnlyToItsOwnNames(String host, int status) throws IOException {
        serve(Optional.empty(), () -> "up 1\n");

        assertThat(statusOf(send("GET /", "", "Host: " + host))).isEqualTo(status);
        assertThat(statusOf(send("GET /metrics", "", "Host: " + host))).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({
        "Origin: http://localhost:80, 409",
        "User-Agent: curl, 409",
        "Origin: http://other.example, 403",
        "Origin: http://localhost:81, 403",
        "Origin: null, 403",
        "Sec-Fetch-Site: cross-site, 403"
    })
    void noOtherSiteSteers(String header, int status) throws IOException {
        serve(Optional.empty(), () -> "");

        assertThat(statusOf(send("POST /api/events", EVENT, HOST, AS_JSON, header)))
                .isEqualTo(status);
    }

    @Test
    void noFormLinkOrFrameSteers() throws IOException {
        serve(Optional.empty(), () -> "");

        assertThat(statusOf(send("POST /api/events", EVENT, HOST, "Content-Type: text/plain")))
                .isEqualTo(415);
        assertThat(statusOf(send("POST /api/events", EVENT, HOST))).isEqualTo(415);
        assertThat(statusOf(send("GET /api/events", "", HOST))).isEqualTo(405);
        assertThat(send("GET /", "", HOST)).contains("x-frame-options: DENY");
    }

    @Test
    void aTokenGuardsTheRunButNotThePageOrTheMetrics() throws IOException {
        serve(Optional.of(new BearerToken(SECRET)), () -> "up 1\n");

        assertThat(server.url()).endsWith("/#token=a%2Btoken%2Fof-sixteen");
        assertThat(send("GET /", "", HOST)).contains("<html").doesNotContain(SECRET);
        assertThat(send("GET /metrics", "", HOST)).endsWith("up 1\n");
        for (String request : List.of("GET /api/updates", "GET /api/routing?t=1", "POST /api/events")) {
            assertThat(statusOf(send(request, EVENT, HOST, AS_JSON))).isEqualTo(401);
            assertThat(statusOf(send(request, EVENT, HOST, AS_JSON, "Authorization: Bearer " + SECRET + "x")))
                    .isEqualTo(401);
        }
        assertThat(statusOf(send("POST /api/events", EVENT, HOST, AS_JSON, "Authorization: Bearer " + SECRET)))
                .isEqualTo(REACHED_THE_RUN);
    }

    @Test
    void aBadRequestIsToldWhatIsWrong() throws IOException {
        serve(Optional.empty(), () -> "");

        assertThat(send("POST /api/events", EVENT.replace("ac", "ax"), HOST, AS_JSON))
                .contains(" 400 ", "unknown link 'ax'");
        assertThat(send("GET /api/routing?t=soon", "", HOST)).contains(" 400 ", "whole seconds");
        assertThat(statusOf(send("GET /?%zz", "", HOST))).isEqualTo(400);
        assertThat(statusOf(send("GET /", ""))).isEqualTo(403);
        assertThat(statusOf(send("POST /api/events", " ".repeat(17_000), HOST, AS_JSON)))
                .isEqualTo(413);
    }

    @Test
    void slowMetricsDoNotHoldUpThePage() throws IOException {
        var asked = new CompletableFuture<Void>();
        var metrics = new CompletableFuture<String>();
        serve(Optional.empty(), () -> {
            asked.complete(null);
            return metrics.join();
        });

        try (Socket scrape = open("GET /metrics", "", HOST)) {
            asked.join();
            assertThat(send("GET /", "", HOST)).contains("<html");
            metrics.complete("up 1\n");
            assertThat(scrape.getInputStream()).asString(UTF_8).endsWith("up 1\n");
        }
    }

    @Test
    void aNodeServesItsMetricsAlone() throws IOException {
        server = WebServer.ofMetrics(ListenConfig.LOOPBACK, 0, () -> "up 1\n");

        assertThat(send("GET /metrics", "", HOST)).endsWith("up 1\n");
        assertThat(send("GET /", "", HOST)).contains(" 404 ", "/metrics");
        assertThatThrownBy(() -> WebServer.ofMetrics(ListenConfig.LOOPBACK, port(), () -> ""))
                .isInstanceOf(RunException.class)
                .hasMessageContaining("cannot listen on port " + port());
    }

    private void serve(Optional<BearerToken> token, Supplier<String> metrics) {
        var listenConfig = new ListenConfig(
                ListenConfig.LOOPBACK.bind(), ListenConfig.LOOPBACK.host(), List.of("lab1"), token, Optional.empty());
        var run = new LiveRun(
                ConsoleFixtures.scenario(Cli.TRIANGLE),
                new AgentHosting.LocalHosting(1, Duration.ofMinutes(1), news -> {}));
        server = WebServer.ofPage(listenConfig, 0, metrics, new LivePage(run.steering()));
    }

    private int port() {
        return URI.create(server.url()).getPort();
    }

    /** Sends a request over a plain socket, because Java's HTTP client does not let a caller set the Host header. */
    private Socket open(String request, String body, String... headers) throws IOException {
        var socket = new Socket(ListenConfig.LOOPBACK.bind(), port());
        socket.setSoTimeout(120_000);
        var text = new StringBuilder(request + " HTTP/1.1\r\nConnection: close\r\n");
        List.of(headers).forEach(header -> text.append(header).append("\r\n"));
        socket.getOutputStream().write((text + "Content-Length: " + body.length() + "\r\n\r\n" + body).getBytes(UTF_8));
        return socket;
    }

    private String send(String request, String body, String... headers) throws IOException {
        try (Socket socket = open(request, body, headers)) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static int statusOf(String response) {
        return Integer.parseInt(response.substring("HTTP/1.1 ".length(), "HTTP/1.1 200".length()));
    }
}
