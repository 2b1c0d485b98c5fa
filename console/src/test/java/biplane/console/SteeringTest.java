package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SteeringTest {
    @Test
    void whatWasInjectedHappensAndSimRunsItAgain(@TempDir Path folder) {
        var cli = new Cli(folder);
        Cli.RunningCommand run =
                cli.start("run --duration forever --json --out", folder, cli.write("scenario.yaml", Cli.TRIANGLE));
        Cli.eventually().until(() -> cli.run("ctl lsps").out().contains("A > C"));

        cli.run("ctl decision").failed(3, "decided nothing yet");
        cli.run("ctl inject scale 0.5").succeeded();
        cli.run("ctl add B A 20 id=voice").succeeded();
        cli.run("ctl inject link-down A C").succeeded();
        Cli.eventually()
                .untilAsserted(() -> assertThat(cli.run("ctl lsps").out())
                        .containsPattern("video .* 30 Mbit/s .* A > B > C")
                        .containsPattern("voice .* 20 Mbit/s .* B > A"));
        cli.run("ctl remove video").succeeded();
        Cli.eventually().until(() -> !cli.run("ctl lsps").out().contains("video"));
        cli.run("ctl remove video").failed(2, "stopped already");
        cli.run("ctl save", folder.resolve("saved.yaml")).succeeded();
        cli.run("ctl stop").succeeded();

        JsonNode live = run.awaitExit().succeeded().json();
        assertThat(live.get("events").findValuesAsText("event"))
                .containsExactly("traffic times 0.5", "link A - C down");
        for (String saved : List.of("saved.yaml", "steered.yaml")) {
            JsonNode again =
                    cli.run("sim --json", folder.resolve(saved)).succeeded().json();
            assertThat(again.get("events").findValues("t_s"))
                    .isEqualTo(live.get("events").findValues("t_s"));
            assertThat(again.get("links").findValues("load_mbps"))
                    .isEqualTo(live.get("links").findValues("load_mbps"));
        }
    }
}
