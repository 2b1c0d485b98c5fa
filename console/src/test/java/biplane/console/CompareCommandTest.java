package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
    @TempDir
    private Path folder;

    private Cli cli;
    private Path triangle;

    @BeforeEach
    void writeScenario() {
        cli = new Cli(folder);
        triangle = cli.write("triangle.yaml", Cli.TRIANGLE + "duration: 12s\n");
    }

    @Test
    void eachRowIsTheRunThatSimGives() {
        JsonNode rows = compare("--vary scale=1,1.5 --vary te={interval:\t4s,min_gain:\t1.1},none --seed 4");
        JsonNode sim = cli.run("sim", triangle, "--json --scale 1.5 --set te=none --seed 4")
                .json();

        assertThat(rows).hasSize(4);
        assertThat(rows.at("/3/settings").toString()).isEqualTo("{\"scale\":\"1.5\",\"te\":\"none\"}");
        assertThat(rows.at("/3/max_utilization")).isEqualTo(sim.get("max_utilization"));
        assertThat(rows.at("/3/runs/0/trace_hash")).isEqualTo(sim.get("trace_hash"));
        assertThat(rows.at("/0/peak_over_optimum").asDouble()).isCloseTo(1, within(0.01));
        assertThat(rows.at("/0/settle_s").asDouble()).isEqualTo(5);
        assertThat(rows.at("/1/peak_over_optimum").asDouble()).isCloseTo(2, within(0.01));
    }

    @Test
    void theIntervalIsStudentsOverSeedsThatEachDrawTheirOwnTraffic() {
        JsonNode row = compare("--demands gravity --load 0.4 --seeds 2").get(0);

        double first = row.at("/runs/0/max_utilization").asDouble();
        double second = row.at("/runs/1/max_utilization").asDouble();
        assertThat(first).isNotEqualTo(second);
        assertThat(row.get("max_utilization").asDouble()).isCloseTo((first + second) / 2, within(1e-12));
        assertThat(row.get("max_utilization_ci95").asDouble())
                .isCloseTo(12.7062 * Math.abs(first - second) / 2, within(1e-4));
    }

    @Test
    void aSweepThatDidNotEndResumesUnlessItsInputHasChanged() throws IOException {
        Path blocked = Files.createDirectories(folder.resolve("out/report.html"));
        cli.run("compare", triangle, "--vary scale=1,1.2 --out", blocked.getParent())
                .failed(3, "report.html");

        Cli.CommandOutcome resumed = cli.run("compare", triangle, "--vary scale=1,1.3 --json");
        Cli.CommandOutcome again = cli.run("compare", triangle, "--vary scale=1,1.3 --json --threads 1");

        assertThat(resumed.err()).contains("Resumed: 1 run had");
        assertThat(again.err()).doesNotContain("Resumed");
        assertThat(resumed.out()).isEqualTo(again.out());
    }

    @Test
    void namesStayTextInEveryFile() {
        Path odd = cli.write("<b>&_$.yaml", Cli.TRIANGLE.replace("100}", "100, delay: 7}") + "duration: 3s");
        Path out = folder.resolve("out");

        Cli.CommandOutcome outcome = cli.run("compare", triangle, odd, "--seeds 2 --out", out);

        assertThat(outcome.succeeded().out()).contains("7.00 ± 0.00", "Means over 2 seeds");
        assertThat(out.resolve("report.html"))
                .content()
                .contains("&lt;b&gt;&amp;", "<svg")
                .doesNotContain("<b>", "NaN");
        assertThat(out.resolve("table.tex")).content().contains("\\&\\_\\$.yaml", "$\\pm$");
        assertThat(out.resolve("means.csv")).content().contains("delay_ms_ci95").hasLineCount(3);
        assertThat(out.resolve("runs.csv")).content().hasLineCount(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --vary edge.balancer=wtd,wdt        | did you mean 'wtd'
            --vary edge.balancer                | write KEY=A,B
            --vary scale=1,                     | a value is missing
            --vary scale=1 --vary scale=2       | given twice
            --vary seed=1,2                     | give --seeds N
            --seeds 0                           | give 1 or more
            --duration forever                  | only a live run
            """)
    void aMistakeIsRefusedBeforeAnythingRuns(String flags, String advice) {
        cli.run("compare", triangle, flags).failed(2, advice);
        assertThat(folder.resolve("state")).doesNotExist();
    }

    private JsonNode compare(String flags) {
        return cli.run("compare", triangle, "--json", flags).succeeded().json().get("rows");
    }
}
