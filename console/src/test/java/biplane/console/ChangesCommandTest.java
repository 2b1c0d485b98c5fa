package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests {@code optimize --current}, which lists the changes from the current plan to the new plan. */
class ChangesCommandTest {
    @TempDir
    Path folder;

    private Cli cli;
    private Path triangle;
    private Path current;

    @BeforeEach
    void planTheShortestPath() {
        cli = new Cli(folder);
        triangle = cli.write("triangle.yaml", Cli.TRIANGLE);
        current = cli.write(
                "plan.json",
                cli.run("optimize", triangle, "--method shortest --json")
                        .succeeded()
                        .out());
    }

    @Test
    void theChangesAreListedInWaves() {
        JsonNode plan = optimizeFrom(current, "--json").succeeded().json();

        assertThat(plan.get("moved_mbps").asDouble()).isCloseTo(30, within(0.1));
        assertThat(plan.get("waves").findValuesAsText("do")).containsExactly("move");
        assertThat(optimizeFrom(current, "--seed 1").succeeded().out()).contains("Wave 1", "move video", "A > B > C");
    }

    @Test
    void aMoveThatNeedsBandwidthComesAfterTheOneThatFreesIt() {
        Path lanes = cli.write("lanes.yaml", """
                network:
                  links:
                    - {id: near, from: A, to: B, capacity: 100, directed: true}
                    - {id: middle, from: A, to: B, capacity: 100, directed: true, cost: 2}
                    - {id: far, from: A, to: B, capacity: 100, directed: true, cost: 3}
                demands:
                  - {id: first, from: A, to: B, rate: 100, avoid: [far], split: false}
                  - {id: second, from: A, to: B, rate: 100, avoid: [middle], split: false}
                  - {id: new, from: A, to: B, rate: 100, avoid: [near, far]}
                """);
        Path before = cli.write("before.json", """
                {"format": 1, "demands": [
                  {"id": "first", "from": "A", "to": "B", "paths": [{"links": ["middle"], "mbps": 100}]},
                  {"id": "second", "from": "A", "to": "B", "paths": [{"links": ["near"], "mbps": 100}]}]}
                """);

        JsonNode plan = cli.run("optimize", lanes, "--method ds-te --json --current", before)
                .succeeded()
                .json();

        assertThat(plan.get("waves"))
                .map(wave -> wave.findValuesAsText("demand"))
                .containsExactly(List.of("second"), List.of("first"), List.of("new"));
    }

    @Test
    void theResultOfARunCanBeTheCurrentPlan() {
        Path result = cli.write(
                "run.json",
                cli.run("sim", triangle, "--duration 5s --json").succeeded().out());

        assertThat(optimizeFrom(result, "--method shortest").succeeded().out()).containsPattern("Changes +none");
    }

    @Test
    void aForecastForAPairWithNoTrafficYetCounts() {
        Path forecast = cli.write("forecast.csv", "from,to,rate\nA,C,60\nB,C,140\n");

        JsonNode plan = optimizeFrom(current, "--method min-reroute --json --forecast", forecast)
                .succeeded()
                .json();

        assertThat(plan.at("/efficiency/before").asDouble()).isCloseTo(1, within(1e-4));
        assertThat(plan.get("demands").findValuesAsText("id")).containsExactly("video", "d1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "format":1          | "format":2          | the plan is in format
            "links":["ac"]      | "links":["bc"]      | do not join the ends
            "mbps":60.0}        | "mbps":-1}          | is not a rate
            "demands":[         | "other":[           | this is not a plan
            "id":"video","from":"A" | "id":"video","from":"B" | give each demand the same id in both
            """)
    void aPlanThatDoesNotFitIsRefusedWithItsFileName(String text, String replacement, String message)
            throws IOException {
        Path broken = cli.write("broken.json", Files.readString(current).replace(text, replacement));

        optimizeFrom(broken, "--json").failed(2, "broken.json", message);
    }

    @Test
    void aGainIsRefusedForAMethodThatIgnoresIt() {
        optimizeFrom(current, "--gain 1.1").failed(2, "--gain does not apply to the method min-max");
    }

    private Cli.CommandOutcome optimizeFrom(Path plan, Object... words) {
        return cli.run(Stream.concat(Stream.of("optimize", triangle, "--current", plan), Stream.of(words))
                .toArray());
    }
}
