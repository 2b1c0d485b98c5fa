package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.routing.Methods;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanningCommandsTest {
    private static final Path EXAMPLE = Cli.CHECKOUT.resolve("examples/planning.yaml");

    @TempDir
    Path folder;

    private Cli cli;
    private Path triangle;

    @BeforeEach
    void writeTheTriangle() {
        cli = new Cli(folder);
        triangle = cli.write("triangle.yaml", Cli.TRIANGLE);
    }

    @Test
    void everyListedMethodPlansTheExampleAndIsInTheManual() throws IOException {
        JsonNode listed =
                cli.run("optimize --list-methods --json").succeeded().json().get("methods");
        String manual = Files.readString(Cli.CHECKOUT.resolve("docs/methods.md"));

        assertThat(listed.findValuesAsText("name")).containsExactlyInAnyOrderElementsOf(Methods.names());
        assertThat(cli.run("optimize --list-methods").succeeded().out()).contains(Methods.names());
        for (String method : Methods.names()) {
            assertThat(cli.run("optimize", EXAMPLE, "--method", method)
                            .succeeded()
                            .out())
                    .contains(method + ", in ");
            assertThat(manual).contains("`" + method + "`");
        }
    }

    @Test
    void aPlanHasItsFiguresAndTheDualPriceOfItsBottleneck() {
        JsonNode plan = optimize("--method min-cost --scale 2");

        assertThat(plan.get("max_utilization").asDouble()).isCloseTo(1, within(1e-9));
        assertThat(plan.get("mean_utilization").asDouble()).isCloseTo(1.4 / 6, within(1e-9));
        assertThat(plan.get("stddev_utilization").asDouble()).isCloseTo(0.354338, within(1e-6));
        assertThat(plan.get("usage_mbps").asDouble()).isCloseTo(140, within(1e-6));
        assertThat(plan.get("lsps").asInt()).isEqualTo(2);
        assertThat(plan.at("/objective/bound").asDouble()).isCloseTo(140, within(1e-6));
        assertThat(plan.get("bottlenecks").findValuesAsText("id")).containsExactly("ac");
        assertThat(plan.at("/bottlenecks/0/price").asDouble()).isCloseTo(1, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "--seed 1, 0.3",
        "--extra-hops 0, 0.6",
        "--candidates 1, 0.6",
        "--edge-based, 0.3",
        "--method min-cost --ceiling 0.4, 0.4"
    })
    void aFlagChangesThePlan(String flags, double peak) {
        assertThat(optimize(flags).get("max_utilization").asDouble()).isCloseTo(peak, within(1e-3));
    }

    @Test
    void anUnservedDemandIsAResultWithAReason() {
        String reason = "every path uses a router or link that it must avoid: ac, B";

        assertThat(optimize("--set limits.avoid=ac,B").at("/demands/0/reason").asText())
                .isEqualTo(reason);
        assertThat(cli.run("optimize", triangle, "--set limits.avoid=ac,B")
                        .succeeded()
                        .out())
                .contains(reason);
    }

    @Test
    void capacityPlanningListsTheUpgrades() {
        String flags = "--method min-bandwidth --scale 3 --ceiling 0.8";

        assertThat(optimize(flags).at("/upgrades/0/added_mbps").asDouble()).isCloseTo(25, within(1e-6));
        assertThat(cli.run("optimize", triangle, flags).out())
                .contains("25 Mbit/s in all, for a peak utilisation of 80.0%");
    }

    @ParameterizedTest
    @CsvSource({"--json", "--loose"})
    void exportedRoutesBecomeTheOnlyCandidates(String flag) {
        Path routes = folder.resolve("routes.xml");
        cli.run("optimize", triangle, "--set limits.via=B --export-routes", routes, flag)
                .succeeded();

        JsonNode plan = cli.run("optimize", triangle, "--json --routes", routes)
                .succeeded()
                .json();

        assertThat(plan.at("/demands/0/paths").toString()).isEqualTo("[{\"links\":[\"ab\",\"bc\"],\"mbps\":60.0}]");
    }

    @Test
    void theServerReadsThePlanningKeys() {
        String settings = "--duration 8s --set te.interval=4s --set te.method=min-cost --set te.ceiling=0.4 --json";

        assertThat(cli.run("sim", triangle, settings)
                        .succeeded()
                        .json()
                        .get("max_utilization")
                        .asDouble())
                .isCloseTo(0.4, within(1e-3));
    }

    @Test
    void aRunSaysWhatItCannotHonourAndNoMore() {
        assertThat(cli.run("sim", EXAMPLE, "--duration 2s").succeeded().err())
                .contains("'also_from' is set on 1 demand", "'also_to' is set on 1 demand")
                .doesNotContain("max_delay", "avoid");
    }

    @Test
    void whatIfTriesEveryFailureWorstFirst() {
        JsonNode cases = cli.run("whatif", EXAMPLE, "--json").succeeded().json().get("cases");

        assertThat(cases).hasSize(1 + 14 + 8 + 2);
        assertThat(cases.findValues("unserved_mbps").subList(1, cases.size()))
                .map(unserved -> -unserved.asDouble())
                .isSorted();
    }

    @Test
    void whatIfPrintsGrowthAndVariation() {
        String table = cli.run("whatif", triangle, "--growth 50% --steps 2 --vary 20% --samples 3")
                .succeeded()
                .out();

        assertThat(table)
                .containsPattern("traffic \\+100% +60\\.\\d%")
                .contains("traffic ±20%, mean of 3")
                .doesNotContain("down");
    }

    @Test
    void whatIfWritesSafeCsvAndAFrameOfEachCase() throws IOException {
        Path scenario = cli.write("s.yaml", Cli.TRIANGLE.replace("id: ac", "id: '=ac'"));
        Path out = folder.resolve("study");

        cli.run("whatif", scenario, "--method shortest --fail links --out", out).succeeded();

        assertThat(Files.readAllLines(out.resolve("cases.csv")))
                .hasSize(5)
                .contains("base,base,0,0,0.6,0,'=ac,0.6,0,'=ac", "link A - C down,link,60,0,0.6,0,ab,0.6,0,ab");
        assertThat(new ObjectMapper()
                        .readTree(out.resolve("result.json").toFile())
                        .get("history")
                        .toString())
                .contains("\"link A - C down\"", "\"link A - C down, optimised again\"");
        assertThat(out.resolve("report.html")).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            optimize --method best                     | is unknown
            optimize --method none                     | a plan needs a method
            optimize --method ecmp --edge-based        | --edge-based needs a method that solves one linear programme
            optimize --time-limit 5                    | --time-limit
            optimize --extra-hops -1                   | --extra-hops
            optimize --loose                           | --export-routes
            optimize --routes missing.xml              | missing.xml
            optimize --export-routes missing/r.xml     | no file can be written
            whatif --growth lots                       | --growth
            whatif --vary 150%                         | out of range
            whatif --steps 3                           | --steps goes with --growth
            whatif --fail srlgs                        | no link is in a shared-risk group
            whatif --threads 0                         | --threads
            """)
    void misuseIsRefusedInOneMessage(String command, String words) {
        cli.run(command, triangle).failed(Main.EXIT_BAD_INPUT, words);
    }

    private JsonNode optimize(String flags) {
        return cli.run("optimize", triangle, "--json", flags).succeeded().json();
    }
}
