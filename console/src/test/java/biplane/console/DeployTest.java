package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** Tests as much of the Docker Compose stack as can be tested without a Docker engine. */
class DeployTest {
    private static final Path PROMETHEUS_FOLDER = Cli.CHECKOUT.resolve("deploy/prometheus");

    private final Deque<Cli.RunningCommand> started = new ArrayDeque<>();
    private Cli cli;
    private Path folder;

    @BeforeEach
    void setUp(@TempDir Path temporary) {
        folder = temporary;
        cli = new Cli(folder);
    }

    @AfterEach
    void stopAll() {
        started.forEach(Cli.RunningCommand::close);
    }

    @Test
    void everyPortIsPublishedOnLoopbackAndEveryMountedFolderExists() {
        JsonNode services = services();

        assertThat(services.findValues("ports"))
                .isNotEmpty()
                .allSatisfy(ports ->
                        assertThat(ports).allMatch(port -> port.asText().startsWith("127.0.0.1:")));
        assertThat(services.findValues("volumes"))
                .isNotEmpty()
                .allSatisfy(volumes -> assertThat(volumes)
                        .allMatch(volume ->
                                Files.isDirectory(Path.of(volume.asText().split(":", -1)[0]))));
    }

    @Test
    void everyAlertRuleIsTestedAndPasses() throws IOException {
        Cli.assumeInstalled("promtool");
        List<String> alerts =
                yaml(Files.readString(PROMETHEUS_FOLDER.resolve("alerts.yml"))).findValuesAsText("alert");

        assertThat(yaml(Files.readString(PROMETHEUS_FOLDER.resolve("alerts.test.yml")))
                        .findValuesAsText("alertname"))
                .hasSameElementsAs(alerts);
        cli.launch(PROMETHEUS_FOLDER, List.of("promtool", "test", "rules", "alerts.test.yml"), "")
                .awaitExit()
                .succeeded();
    }

    /**
     * Each service's name resolves to its own loopback address, as it would resolve to its own container's address
     * under Docker.
     */
    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "it needs many loopback addresses")
    void theServicesOwnCommandsFeedEveryDashboardAndAlert() throws Exception {
        Cli.assumeInstalled("prometheus");
        JsonNode services = services();
        Map<String, String> addresses = new LinkedHashMap<>();
        String subnet = "127.77." + (1 + ProcessHandle.current().pid() % 250) + ".";
        services.fieldNames().forEachRemaining(name -> addresses.put(name, subnet + (addresses.size() + 1)));
        Path hosts = cli.write(
                "hosts",
                addresses.entrySet().stream()
                        .map(host -> host.getValue() + " " + host.getKey())
                        .collect(Collectors.joining("\n")));
        services.findValuesAsText("command")
                .forEach(command -> started.push(cli.spawn(List.of("-Djdk.net.hosts.file=" + hosts), command)));
        String prometheus = startPrometheus(addresses);

        GrafanaDashboards.awaitData(prometheus, "count(up == 1) == 5");
        GrafanaDashboards.awaitData(prometheus, "biplane_agents{process=\"te-server\"} == 1");
        GrafanaDashboards.awaitData(prometheus);
        Matcher alertedOn =
                Pattern.compile("biplane_\\w+").matcher(Files.readString(PROMETHEUS_FOLDER.resolve("alerts.yml")));
        alertedOn.results().forEach(metric -> GrafanaDashboards.awaitData(prometheus, metric.group()));
        for (String service : List.of("biplane", "te-server")) {
            String metrics = Cli.httpGet("http://" + addresses.get(service) + ":8080/metrics");
            assertThat(metrics).contains("jvm_memory_used_bytes");
            cli.launch(folder, List.of("promtool", "check", "metrics"), metrics)
                    .awaitExit()
                    .succeeded();
        }
    }

    private String startPrometheus(Map<String, String> addresses) throws IOException {
        String config = Files.readString(PROMETHEUS_FOLDER.resolve("prometheus.yml"));
        for (Map.Entry<String, String> host : addresses.entrySet()) {
            config = config.replace("\"" + host.getKey() + ":", "\"" + host.getValue() + ":");
        }
        cli.write("prometheus.yml", config);
        Files.copy(PROMETHEUS_FOLDER.resolve("alerts.yml"), folder.resolve("alerts.yml"));
        String address = addresses.get("prometheus") + ":9090";
        started.push(cli.launch(
                folder,
                List.of(
                        "prometheus",
                        "--config.file=prometheus.yml",
                        "--storage.tsdb.path=data",
                        "--web.listen-address=" + address),
                ""));
        return "http://" + address;
    }

    @Test
    void theImageIsBuiltAtEveryStartAndCanRunScripts() throws Exception {
        assertThat(services())
                .filteredOn(service -> service.has("build"))
                .isNotEmpty()
                .allMatch(service -> service.path("pull_policy").asText().equals("build"));
        assertThat(Files.readAllLines(Cli.CHECKOUT.resolve("deploy/Dockerfile")))
                .filteredOn(line -> line.startsWith("FROM "))
                .last()
                .asString()
                .endsWith("-jdk");
    }

    private JsonNode services() {
        Cli.assumeInstalled("docker-compose");
        return yaml(cli.launch(Cli.CHECKOUT, List.of("docker-compose", "config"), "")
                        .awaitExit()
                        .succeeded()
                        .out())
                .get("services");
    }

    private static JsonNode yaml(String text) {
        return new ObjectMapper().valueToTree(new Yaml().load(text));
    }
}
