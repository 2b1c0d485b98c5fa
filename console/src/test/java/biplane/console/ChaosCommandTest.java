package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChaosCommandTest {
    @Test
    void aSoundNetworkPassesUnderManyKindsOfFault(@TempDir Path folder) {
        var cli = new Cli(folder);

        JsonNode found = cli.run("chaos --json --runs 20", cli.write("s.yaml", Cli.TRIANGLE))
                .succeeded()
                .json();

        assertThat(found.get("runs").asInt()).isEqualTo(20);
        assertThat(found.get("faults").size()).isGreaterThan(15);
        assertThat(found.get("failures")).isEmpty();
    }

    /**
     * The scenario is built to fail: the TE server reroutes only for a thousandfold gain, so it leaves a link congested
     * that it could relieve.
     */
    @Test
    void aFailureIsShrunkToAFileThatSimReplays(@TempDir Path folder) throws IOException {
        var cli = new Cli(folder);
        Path scenario = cli.write(
                "s.yaml", Cli.TRIANGLE.replace("rate: 60", "rate: 150") + "te: {min_gain: 1000}\nedge: none\n");

        Cli.CommandOutcome outcome = cli.run("chaos --json --runs 1 --seed 7 --out", folder.resolve("found"), scenario);

        assertThat(outcome.status()).isOne();
        JsonNode failure = outcome.json().at("/failures/0");
        Path file = Path.of(failure.get("scenario").asText());
        assertThat(failure.get("seed").asInt()).isEqualTo(7);
        assertThat(Files.readString(file)).containsOnlyOnce("do:");
        cli.run("sim --json", file).failed(1, failure.get("violation").asText());
    }
}
