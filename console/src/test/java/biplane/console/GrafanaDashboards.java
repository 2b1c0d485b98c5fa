package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads the Grafana dashboards in {@code deploy/grafana}, and checks their queries against a Prometheus server. */
final class GrafanaDashboards {
    private GrafanaDashboards() {}

    static List<JsonNode> all() throws IOException {
        List<JsonNode> dashboards = new ArrayList<>();
        try (Stream<Path> files = Files.list(Cli.CHECKOUT.resolve("deploy/grafana/dashboards"))) {
            for (Path file : files.sorted().toList()) {
                dashboards.add(new ObjectMapper().readTree(file.toFile()));
            }
        }
        return dashboards;
    }

    /** Waits until the Prometheus server at the given URL returns data for every query of every panel. */
    static void awaitData(String prometheus) throws IOException {
        List<String> queries = all().stream()
                .flatMap(dashboard -> dashboard.findValuesAsText("expr").stream())
                .toList();
        assertThat(queries).isNotEmpty();
        for (String query : queries) {
            awaitData(prometheus, query.replace("$__rate_interval", "12s"));
        }
    }

    static void awaitData(String prometheus, String query) {
        String url = prometheus + "/api/v1/query?query=" + URLEncoder.encode(query, StandardCharsets.UTF_8);
        Cli.eventually()
                .ignoreExceptions()
                .untilAsserted(
                        () -> assertThat(Cli.httpGet(url)).as(query).containsPattern("\"value\":\\[[\\d.]+,\"-?\\d"));
    }
}
