package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests what the commands show of traffic that follows the IGP or segments. */
class IgpCommandsTest {
    @TempDir
    Path folder;

    private Cli cli;
    private Path triangle;

    @BeforeEach
    void writeScenario() {
        cli = new Cli(folder);
        triangle = cli.write("triangle.yaml", Cli.TRIANGLE);
    }

    @Test
    void theExampleComparesTheThreeTransports() {
        JsonNode rows = cli.run(
                        "compare",
                        Cli.CHECKOUT.resolve("examples/transports.yaml"),
                        "--vary transport=rsvp,igp,sr --json")
                .succeeded()
                .json()
                .get("rows");
        JsonNode rsvp = rows.get(0);
        JsonNode igp = rows.get(1);
        JsonNode sr = rows.get(2);

        assertThat(igp.get("peak_over_optimum").asDouble()).isGreaterThan(1.5);
        assertThat(sr.get("peak_over_optimum").asDouble()).isLessThan(1.03);
        assertThat(igp.get("state").asInt()).isEqualTo(12 * 11);
        assertThat(sr.get("state").asInt())
                .isStrictlyBetween(12 * 11, rsvp.get("state").asInt());
    }

    @Test
    void tablesListEachRouteWithItsRepair() throws IOException {
        Path tables = folder.resolve("routes.jsonl");
        JsonNode result = cli.run(
                        "sim",
                        triangle,
                        "--duration 3s --set transport=igp --set protection=ti-lfa --json --tables",
                        tables)
                .succeeded()
                .json();

        List<JsonNode> routes = new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(Files.readString(tables))
                .readAll();
        assertThat(routes).hasSize(6);
        assertThat(routes.get(1).toString())
                .contains(
                        "\"router\":\"A\",\"to\":\"C\"",
                        "\"next\":[\"ac\"]",
                        "\"repair\":{\"for\":\"ac\",\"link\":\"ab\",\"segments\":[]}");
        assertThat(result.at("/ti_lfa/repaired").asInt()).isEqualTo(6);
    }

    @Test
    void tablesAreRefusedWhereNoRoutesAreComputed() {
        cli.run("sim", triangle, "--tables", folder.resolve("routes.jsonl")).failed(2, "transport=igp");

        assertThat(folder.resolve("routes.jsonl")).doesNotExist();
    }

    @Test
    void segmentsSplitADemandOverAWaypoint() {
        JsonNode plan = cli.run("optimize", triangle, "--method segments --max-segments 2 --json")
                .succeeded()
                .json();

        assertThat(plan.get("max_utilization").asDouble()).isCloseTo(0.3, within(0.001));
        assertThat(plan.at("/demands/0/segment_lists").findValues("segments"))
                .map(JsonNode::toString)
                .containsExactlyInAnyOrder("[{\"router\":\"C\"}]", "[{\"router\":\"B\"},{\"router\":\"C\"}]");
    }

    @Test
    void metricsMakeASecondPathEquallyShort() {
        JsonNode plan = cli.run("optimize", triangle, "--method metrics --max-changes 1 --json")
                .succeeded()
                .json();

        assertThat(plan.get("max_utilization").asDouble()).isCloseTo(0.3, within(1e-9));
        assertThat(plan.get("metric_changes")).singleElement().asString().contains("\"id\":\"ac\"", "\"metric\":2");
    }

    @Test
    void aFailureMovesIgpTrafficToTheNextShortestPath() {
        JsonNode cases = cli.run("whatif", triangle, "--set transport=igp --fail links --json")
                .succeeded()
                .json()
                .get("cases");

        assertThat(cases)
                .filteredOn(each -> each.path("displaced_mbps").asDouble() > 0)
                .singleElement()
                .satisfies(each -> {
                    assertThat(each.get("displaced_mbps").asDouble()).isEqualTo(60);
                    assertThat(each.get("unserved_mbps").asDouble()).isZero();
                    assertThat(each.get("max_utilization").asDouble()).isEqualTo(0.6);
                });
    }

    @Test
    void aChangeSetIsRefusedForTrafficWithNoLsp() {
        Path today = cli.write(
                "today.json",
                cli.run("optimize", triangle, "--json").succeeded().out());

        cli.run("optimize", triangle, "--method segments --current", today)
                .failed(2, "--current lists changes to LSPs");
    }

    @Test
    void ctlShowsTheRoutesAndTheSegmentListsOfALiveRun() {
        Cli.RunningCommand run = cli.start(
                "run --duration forever --set transport=sr --set protection=ti-lfa --set te.interval=1s", triangle);
        try {
            Cli.eventually()
                    .untilAsserted(() -> assertThat(cli.run("ctl demands --json")
                                    .succeeded()
                                    .json()
                                    .at("/demands/0/segment_lists"))
                            .hasSize(2));

            JsonNode toC = cli.run("ctl routes A --json").succeeded().json().at("/routes/1");
            assertThat(List.of("to", "link", "repair_link"))
                    .map(field -> toC.get(field).asText())
                    .containsExactly("C", "ac", "ab");
            cli.run("ctl add A C 5 transport=rsvp shortcut=true").failed(2, "igp.shortcuts");
        } finally {
            cli.run("ctl stop");
        }
        run.awaitExit().succeeded();
    }
}
