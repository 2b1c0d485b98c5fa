package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimCommandTest {
    private Cli cli;
    private Path folder;

    @BeforeEach
    void setUp(@TempDir Path temporary) {
        folder = temporary;
        cli = new Cli(folder);
    }

    @Test
    void theResultHasTheNamedFields() {
        JsonNode result = sim("", "--duration 5s --json").succeeded().json();

        assertThat(result.fieldNames())
                .toIterable()
                .contains(
                        "format",
                        "max_utilization",
                        "links",
                        "demands",
                        "wall_seconds",
                        "trace_hash",
                        "violations",
                        "samples",
                        "totals");
        assertThat(result.at("/max_utilization").asDouble()).isEqualTo(0.6);
        assertThat(result.at("/optimum").asDouble()).isCloseTo(0.3, withinPercentage(0.1));
        assertThat(result.at("/demands/0/paths/0/links").toString()).isEqualTo("[\"ac\"]");
        assertThat(result.at("/samples")).hasSize(5);
        assertThat(result.at("/samples/4").fieldNames())
                .toIterable()
                .contains("t_s", "offered_mbps", "delivered_mbps", "max_utilization", "lost_mbit", "reroutes");
        assertThat(result.at("/totals/messages/hello").asLong()).isPositive();
    }

    @Test
    void oneSeedGivesOneTraceWhetherOrNotItIsRecorded() {
        Function<Object[], String> hash =
                words -> sim("", words).succeeded().json().get("trace_hash").asText();

        assertThat(hash.apply(new Object[] {"--json --seed 7"}))
                .isEqualTo(hash.apply(new Object[] {"--json --seed 7 --out", folder.resolve("out")}))
                .isNotEqualTo(hash.apply(new Object[] {"--json --seed 8"}));
        assertThat(folder.resolve("out/result.json")).isNotEmptyFile();
    }

    @Test
    void theSummaryGivesThePeakTheLossAndEachRecovery() {
        String summary = sim("events: [{at: 5s, do: link-down, link: [A, C]}]", "--duration 10s")
                .succeeded()
                .out();

        assertThat(summary)
                .contains("60.0% on A > B; the optimum is 60.0%", "1 reroute", " hello", "every invariant held")
                .containsPattern("link A - C down: recovered in \\d+ ms, [\\d.]+ Mbit lost");
    }

    @Test
    void aFailedExpectationExitsWith1AndStillGivesTheResult() {
        Cli.CommandOutcome outcome =
                sim("expect: [{metric: max_utilization, after: 2s, at_most: 0.5}]", "--duration 3s --json");

        outcome.failed(1, "expected max_utilization at most 0.5, and it was 0.6 at 2 s");
        assertThat(outcome.json().at("/expectations/0/failed").asBoolean()).isTrue();
    }

    @Test
    void aDemandWithNoRouteIsAResultAndNotAnError() {
        JsonNode result = sim("events: [{at: 0s, do: router-down, router: C}]", "--duration 5s --json")
                .succeeded()
                .json();

        assertThat(result.at("/demands/0/unserved_mbps").asDouble()).isEqualTo(60);
    }

    @Test
    void aMistakeInAFileNamesTheFileTheLineAndTheFix() {
        Cli.CommandOutcome outcome = sim("durration: 10s", "--json");

        outcome.failed(2, "scenario.yaml:8", "did you mean 'duration'");
        assertThat(outcome.out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sim --duration forever        | only a live run
            sim --set te.interval         | KEY=VALUE
            sim --set te.method=minmax    | did you mean 'min-max'
            sim --sead 1                  | --seed
            run --processes 4             | give 1 to 3
            run --http 70000              | not a port
            run --nodes 2 --processes 2   | give one
            run --port 7071               | give --nodes
            """)
    void aMistakeInAFlagExitsWith2(String command, String fix) {
        cli.run(command, cli.write("scenario.yaml", Cli.TRIANGLE)).failed(2, fix);
    }

    @Test
    void anOutFolderThatCannotBeMadeIsRefusedBeforeTheRun() {
        sim("", "--out", cli.write("taken", "")).failed(2, "not a folder");
    }

    @Test
    void theDemoHasCongestionBalancingReroutingAndRecovery() {
        JsonNode result = cli.run("sim --json", Cli.CHECKOUT.resolve("examples/demo.yaml"))
                .succeeded()
                .json();

        assertThat(result.at("/totals/congested_mbit").asDouble()).isPositive();
        assertThat(result.at("/totals/paths_added").asInt()).isPositive();
        assertThat(result.get("te").findValuesAsText("outcome"))
                .containsSubsequence("reroute", "migrated", "reroute", "migrated");
        assertThat(result.at("/events/1/recovered_s").isNumber()).isTrue();
        assertThat(result.get("max_utilization").asDouble())
                .isCloseTo(result.get("optimum").asDouble(), withinPercentage(1));
    }

    private Cli.CommandOutcome sim(String more, Object... words) {
        Path scenario = cli.write("scenario.yaml", Cli.TRIANGLE + more + "\n");
        return cli.run(
                Stream.concat(Stream.of("sim", scenario), Stream.of(words)).toArray());
    }
}
