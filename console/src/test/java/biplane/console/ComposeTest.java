package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.ComposeContainer;

/** Builds the Docker image and starts the whole Docker Compose stack on its published ports. */
class ComposeTest {
    @Test
    void grafanaHasEveryDashboardAndPrometheusAnswersThem() throws IOException {
        assumeTrue(DockerClientFactory.instance().isDockerAvailable(), "no Docker engine is running");
        try (var stack =
                new ComposeContainer(Cli.CHECKOUT.resolve("docker-compose.yml").toFile()).withBuild(true)) {
            stack.start();

            GrafanaDashboards.awaitData("http://127.0.0.1:9090", "count(up == 1) == 5");
            GrafanaDashboards.awaitData("http://127.0.0.1:3000/api/datasources/proxy/uid/prometheus");
            for (JsonNode dashboard : GrafanaDashboards.all()) {
                Cli.eventually()
                        .ignoreExceptions()
                        .untilAsserted(() -> assertThat(Cli.httpGet("http://127.0.0.1:3000/api/dashboards/uid/"
                                        + dashboard.get("uid").asText()))
                                .contains(dashboard.get("title").asText()));
            }
        }
    }
}
