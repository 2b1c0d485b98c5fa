package biplane.console;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportCommandTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    /**
     * A stored result whose keys are not in the order that Biplane writes, so that references come before the routers
     * and links that they refer to.
     */
    private static final String STORED = """
            {"demands": [{"id": "d", "from": "A", "to": "B", "mbps": 5, "paths": [{"links": ["e0"], "mbps": 5}]}],
             "format": 1,
             "history": {"routings": [{"t_s": 1, "changes": [[0, 5, 0, [[[0], 5, 5]]]]}],
               "frames": [{"t_s": 1, "offered_mbps": 5, "delivered_mbps": 5, "max_utilization": 0.5,
                 "load_mbps": [5], "links_down": [], "routers_down": []}]},
             "links": [{"id": "e0", "from": "A", "to": "B", "capacity_mbps": 10, "load_mbps": 5}],
             "routers": [{"name": "A"}, {"name": "B"}]}
            """;

    @TempDir
    Path folder;

    private Cli cli;

    @BeforeEach
    void makeCli() {
        cli = new Cli(folder);
    }

    @Test
    void outStoresAHistoryAndItsReportWhichReportMakesAgain() throws IOException {
        Path out = folder.resolve("out");
        JsonNode printed = cli.run("sim", cli.write("s.yaml", Cli.TRIANGLE), "--duration 5s --json --out", out)
                .succeeded()
                .json();
        JsonNode stored = JSON.readTree(out.resolve("result.json").toFile());

        assertThat(printed.has("history")).isFalse();
        assertThat(stored.at("/history/frames")).hasSize(5);
        assertThat(stored.at("/history/frames/4/optimum").asDouble()).isBetween(0.299, 0.301);
        assertThat(embeddedJson(out.resolve("report.html"))).isEqualTo(stored);

        Files.delete(out.resolve("report.html"));
        cli.run("report", out).succeeded();
        assertThat(embeddedJson(out.resolve("report.html"))).isEqualTo(stored);
    }

    @Test
    void aPlanGetsOneTooInWhichNamesAreNotMarkupAndNothingComesFromOutside() throws IOException {
        String name = "</script><img src=x>";
        Path scenario = cli.write("s.yaml", Cli.TRIANGLE.replace(": A,", ": '" + name + "',"));

        cli.run("optimize", scenario, "--out", folder).succeeded();

        Path report = folder.resolve("report.html");
        assertThat(embeddedJson(report).at("/links/0/from").asText()).isEqualTo(name);
        assertThat(Files.readString(report))
                .doesNotContain(name)
                .contains("default-src 'none'", "connect-src 'none'", "Mike Bostock");
    }

    @Test
    void readsWhatPowerShellRedirectedAndNamesTheReportAfterIt() throws IOException {
        Path file = Files.writeString(folder.resolve("monday.json"), STORED.replace("\n", "\r\n"), UTF_16);

        assertThat(cli.run("report", file).succeeded().out()).contains("monday.html");
        assertThat(embeddedJson(folder.resolve("monday.html"))).isEqualTo(JSON.readTree(STORED));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "format": 1         | "format": 2          | :2: this is format 2
            "format": 1,        | ``                   | :1: the document has no 'format'
            "format": 1,        | "format": 1          | :3: this is not valid JSON
            "capacity_mbps": 10 | "capacity_mbps": "x" | :6: /links/0/capacity_mbps must be a number above 0
            "capacity_mbps": 10 | "capacity_mbps": 0   | :6: /links/0/capacity_mbps must be a number above 0
            ["e0"]              | ["e9"]               | :1: /demands/0/paths/0/links/0 names the unknown link 'e9'
            {"name": "B"}       | {"name": "C"}        | :1: /demands/0/to names the unknown router 'B'
            {"name": "B"}       | {"name": "A"}        | :7: the router 'A' is listed twice
            [[[0], 5, 5]]       | [[[1], 5, 5]]        | :3: /history/routings/0/changes/0/3/0/0/0 is 1, but the file lists 1 link
            [[[0], 5, 5]]       | [[[0], 5]]           | :3: /history/routings/0/changes/0/3/0 must be a list of at least 3
            "load_mbps": [5]    | "load_mbps": [5, 5]  | :5: /history/frames/0/load_mbps has 2 values, but the file lists 1 link
            {"name": "B"}]}     | {"name": "B          | :7: this is not valid JSON
            {"name": "B"}]}     | {"name": "B"}]} {}   | :7: there is more text after the end
            """)
    void refusesAMistakeWithItsLineAndKeepsTheOldReport(String good, String bad, String message) {
        Path old = cli.write("report.html", "old");

        cli.run("report", cli.write("result.json", STORED.replace(good, bad))).failed(2, "result.json" + message);

        assertThat(old).hasContent("old");
    }

    @Test
    void refusesWhatIsNoResult() {
        cli.run("report", folder).failed(2, "result.json: there is no such file");
        cli.run("report", cli.write("empty.json", "")).failed(2, "empty.json", "the file is empty");
        cli.run("report", cli.write("s.yaml", Cli.TRIANGLE)).failed(2, "s.yaml:1: this is not valid JSON");
    }

    private static JsonNode embeddedJson(Path report) throws IOException {
        String packed = Files.readString(report).replaceFirst("(?s).*application/gzip\">([^<]*).*", "$1");
        return JSON.readTree(
                new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(packed))));
    }
}
