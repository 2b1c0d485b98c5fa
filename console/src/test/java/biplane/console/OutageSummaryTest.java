package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutageSummaryTest {
    @Test
    void theSummaryAndTheResultSayWhatIsStillDown(@TempDir Path folder) {
        var cli = new Cli(folder);
        Path scenario = cli.write("s.yaml", """
                network: {links: [{from: A, to: B, capacity: 100}]}
                demands: [{id: video, from: A, to: B, rate: 60}]
                events:
                  - {at: 2s, do: link-down, link: [A, B], for: 2s}
                  - {at: 3s, do: link-down, link: [A, B], for: 2s}
                duration: 8s
                """);

        String summary = cli.run("sim", scenario).succeeded().out();
        JsonNode event = cli.run("sim --json", scenario).succeeded().json().at("/events/0");

        assertThat(summary)
                .containsPattern("2.0 s  link A - B down: not recovered, .* lost, 60 Mbit/s still down \\(video\\)")
                .contains(
                        "4.0 s  end of link A - B down (another fault still holds): not recovered",
                        "5.0 s  link A - B up: recovered in");
        assertThat(event.get("restored_s").isNull()).isTrue();
        assertThat(event.get("down_mbps").asDouble()).isEqualTo(60);
        assertThat(event.at("/down_demands/0").asText()).isEqualTo("video");
    }
}
