package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceCommandTest {
    private static final String FAILURE = "events: [{at: 2500ms, do: link-down, link: [A, C]}]\nduration: 4s\n";

    private static Cli cli;
    private static Path folder;
    private static Path trace;
    private static JsonNode result;

    @BeforeAll
    static void record(@TempDir Path temporary) {
        folder = temporary;
        cli = new Cli(folder);
        trace = folder.resolve("run.trace");
        result = cli.run("sim --json --trace", trace, cli.write("s.yaml", Cli.TRIANGLE + FAILURE))
                .succeeded()
                .json();
    }

    @Test
    void itHoldsEveryMessageThatTheRunCounted() {
        result.at("/totals/messages")
                .properties()
                .forEach(type -> assertThat(
                                list("--json --type", type.getKey()).lines().count())
                        .as(type.getKey())
                        .isEqualTo(type.getValue().asLong()));
    }

    @Test
    void oneLspIsDrawnFromItsPathToItsFirstProbe() {
        assertThat(list("--lsp video/2 --type path,resv,probe --chart")
                        .replaceAll("(?m)^ +\\d\\.\\d+ +|, utilisation.*", ""))
                .isEqualToIgnoringWhitespace("""
                A       B       C
                |------>|       |  path  video/2  60 Mbit/s, then bc
                |       |------>|  path  video/2  60 Mbit/s
                |       |<------|  resv  video/2  label 17
                |<------|       |  resv  video/2  label 16
                |------>|       |  probe  video/2  #1
                |       |------>|  probe  video/2  #1
                """);
    }

    @Test
    void filtersNarrowByRouterAndTime() {
        assertThat(list("--router B --after 2500ms --before 2600ms --type advertisement")
                        .lines())
                .isNotEmpty()
                .allMatch(line -> line.matches(" +2\\.5\\d+ +(B > .*|\\w+ > B .*)"));
    }

    @Test
    void aTraceThatIsCutAnywhereReadsUpToTheCut() throws IOException {
        byte[] whole = Files.readAllBytes(trace);
        String all = list();
        for (int length = 100; length < whole.length; length += whole.length / 23) {
            Cli.CommandOutcome outcome = cli.run(
                            "trace", Files.write(folder.resolve("cut.trace"), Arrays.copyOf(whole, length)))
                    .succeeded();

            assertThat(all).startsWith(outcome.out());
            assertThat(outcome.err()).contains("cut short");
            assertThat(outcome.out().length()).isGreaterThan((length - 500) / 2 - 1);
        }
    }

    @Test
    void aTraceOfTheFirstFormatStillReads() {
        Path stored = Path.of("src/test/resources/format-1.trace");

        assertThat(cli.run("trace --type path", stored).succeeded().out())
                .contains("A > B", "path  video/2  60 Mbit/s, then bc");
    }

    @Test
    void namesStayTextInTheDrawing() throws Exception {
        Path marked = folder.resolve("marked.trace");
        cli.run("sim --duration 1s --trace", marked, cli.write("m.yaml", Cli.TRIANGLE.replace("video", "'<b>&'")))
                .succeeded();

        cli.run("trace --type path", marked, "--svg", folder.resolve("chart.svg"))
                .succeeded();

        var svg = javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("chart.svg").toFile());
        assertThat(svg.getDocumentElement().getTextContent()).contains("path  <b>&/1");
    }

    @Test
    void aLiveRunIsTracedInOrderOfTime() {
        Path live = folder.resolve("live.trace");
        cli.run("run --duration 3s --trace", live, cli.write("l.yaml", Cli.TRIANGLE))
                .succeeded();

        Cli.CommandOutcome outcome = cli.run("trace", live).succeeded();

        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.out()).contains("host of A > A", "resv  video/1", "TE server > B");
        assertThat(outcome.out().lines().map(line -> Double.parseDouble(line.substring(0, 11))))
                .isSorted();
    }

    @Test
    void mistakesAreRefused() {
        cli.run("trace", folder.resolve("s.yaml")).failed(2, "s.yaml: it is not a trace");
        cli.run("trace --type resvv", trace).failed(2, "did you mean 'resv'");
        cli.run("trace --router D", trace).failed(2, "--router: unknown 'D'");
        cli.run("trace --after 3", trace).failed(2, "--after");
    }

    private static String list(Object... words) {
        return cli.run(Stream.concat(Stream.of("trace", trace), Stream.of(words))
                        .toArray())
                .succeeded()
                .out();
    }

    @Test
    void aSummaryRefreshBelongsToNoLsp() {
        Path calm = folder.resolve("calm.trace");
        cli.run("sim --trace", calm, cli.write("calm.yaml", Cli.TRIANGLE + "duration: 70s\n"))
                .succeeded();

        assertThat(cli.run("trace --type refresh", calm).succeeded().out().lines())
                .isNotEmpty()
                .allMatch(line -> line.endsWith(" 1 LSP") && !line.contains("video"));
    }

    @Test
    void marksBetweenAHostAndItsRouterCanBeSelected() {
        Path marked = folder.resolve("marked.trace");
        Path scenario = cli.write("marked.yaml", """
        network: {links: [{from: A, to: B, capacity: 100}]}
        demands: [{from: A, to: B, rate: 200, elastic: true}]
        duration: 3s
        """);
        cli.run("sim --trace", marked, scenario).succeeded();

        assertThat(cli.run("trace --type host_mark,host_echo", marked)
                        .succeeded()
                        .out())
                .contains("host_mark", "host_echo");
    }
}
