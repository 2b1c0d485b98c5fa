package biplane.console.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.BDDAssertions.then;

import biplane.console.Cli;
import biplane.console.ConsoleFixtures;
import biplane.console.history.HistoryFrame;
import biplane.console.history.HistoryJson;
import biplane.console.history.NetworkHistory;
import biplane.model.Flow;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.model.scenario.Scenario;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ReportPageTest extends ChromiumTestBase {
    private static final String FAILURE = Cli.TRIANGLE + """
            duration: 10s
            events: [{at: 4500ms, do: link-down, link: [A, C]}]
            """;

    @Test
    void theSliderReplaysTheRunAndTwoMomentsCanBeCompared() {
        open("sim", FAILURE);
        page.fill("#filter", "load>0");
        assertThat(column("to")).hasText(new String[] {"B", "C"});

        page.fill("#slider", "2");
        assertThat(page.locator("#moment")).hasText("3 s");
        assertThat(column("to")).hasText(new String[] {"C"});
        assertThat(tile("Peak utilisation")).containsText("60.0%optimum 30.0%");

        press("Compare");
        press("Play");
        assertThat(page.locator(".legend")).containsText("Change in utilisation, from 3 s to 10 s");
        page.fill("#filter", "change!=0");
        assertThat(column("change")).hasText(new String[] {"+60.0 pt", "+60.0 pt", "−60.0 pt"});

        showTab("Demands");
        assertThat(column("moved")).hasText(new String[] {"100.0%"});
        column("moved").click();
        assertThat(page.locator("#inspector .paths strong")).hasText(new String[] {"A → B → C", "A → C"});
        assertThat(page.locator("#map .route, #map .before")).hasCount(2);
    }

    @Test
    void aStoredResultShowsSegmentLists() {
        openStored(readResult("sim", Cli.TRIANGLE + "transport: sr\nduration: 5s\nte: {interval: 2s}"));

        showTab("Demands");
        column("to").click();

        assertThat(page.locator("#inspector .segment-lists")).containsText("Segments B, C: ");
        assertThat(page.locator("#map .route")).hasCount(2);
    }

    @Test
    void aStoredResultShowsMicroLoops() {
        openStored(readResult("sim", """
            network:
              links:
                - {from: A, to: B, capacity: 100}
                - {from: B, to: C, capacity: 100}
                - {from: C, to: D, capacity: 100}
                - {from: D, to: E, capacity: 100}
                - {from: E, to: F, capacity: 100}
                - {from: F, to: A, capacity: 100, metric: 20}
            demands: [{from: A, to: F, rate: 10}]
            transport: igp
            duration: 5s
            events: [{at: 2s, do: link-down, link: [E, F]}]
            """));

        showTab("Events");

        assertThat(page.locator("#sheet")).containsText(Pattern.compile("micro-loop", Pattern.CASE_INSENSITIVE));
    }

    @Test
    void utilisationFollowsACapacityThatChanges() {
        open("sim", Cli.TRIANGLE + """
                duration: 6s
                edge: {balancer: none}
                te: {method: none}
                events: [{at: 3500ms, do: link-capacity, link: [A, C], factor: 0.75}]
                """);

        assertThat(column("utilization").first()).hasText("80.0%");
        page.fill("#slider", "1");
        assertThat(column("utilization").first()).hasText("60.0%");
    }

    @Test
    void everyViewIsSavedAsSvgOrCsv() throws Exception {
        open("sim", FAILURE);

        then(download("#peak button:text('CSV')").lines())
                .hasSize(11)
                .startsWith("t_s,max_utilization,optimum")
                .anyMatch(line -> line.startsWith("3,0.6,0.3"));
        then(svg(download("#peak button:text('SVG')")).getDocumentElement().getTextContent())
                .contains("Peak utilisation", "optimum 60.0%");
        String map = download("#map-svg");
        then(svg(map).getElementsByTagName("circle").getLength()).isEqualTo(3);
        then(map)
                .contains(linkOnMap("ab").getAttribute("fill"), "Utilisation, 10 s")
                .doesNotContain("var(");

        showTab("Histograms");
        then(download("#link-utilization button:text('CSV')").lines()).contains("0,0.05,2", "0.6,0.65,2");
        then(download("#path-utilization button:text('CSV')").lines()).contains("0.6,0.65,1");
        then(download("#path-length button:text('CSV')").lines())
                .containsExactly("hops_from,hops_below,paths", "1,2,0", "2,3,1");

        page.locator("#link-utilization .bars g").nth(12).click();
        assertThat(page.locator("#matches")).hasText("2 of 6 links");
        then(download("#sheet-csv").lines()).hasSize(3).anyMatch(line -> line.startsWith("A,B,0.6,60,100,true"));
    }

    @Test
    void aPlanIsFilteredByAnyAttribute() {
        open("optimize", """
                network:
                  links:
                    - {from: New York, to: Boston, capacity: 10G, delay: 3, color: [red, leased], directed: true}
                    - {from: Boston, to: Albany, capacity: 1G, delay: 2, srlg: duct7, directed: true}
                    - {from: Albany, to: New York, capacity: 400, delay: 9, directed: true}
                demands:
                  - {from: New York, to: Albany, rate: 900, class: voice}
                  - {from: Albany, to: New York, rate: 100}
                """);
        Map<String, List<String>> sendersByFilter = Map.of(
                "util>80%", List.of("Boston"),
                "utilisation <= 0.25", List.of("Albany", "New York"),
                "capacity>=1G delay<3ms", List.of("Boston"),
                "color=red", List.of("New York"),
                "color!=red", List.of("Boston", "Albany"),
                "srlg:duct", List.of("Boston"),
                "from=albany,boston", List.of("Boston", "Albany"),
                "to=\"New York\"", List.of("Albany"),
                "lease", List.of("New York"));
        sendersByFilter.forEach((filter, senders) -> {
            page.fill("#filter", "");
            assertThat(column("from")).hasCount(3);
            page.fill("#filter", filter);
            assertThat(column("from")).hasText(senders.toArray(String[]::new));
        });

        page.fill("#filter", "speed>1");
        assertThat(page.locator("#matches")).containsText("No attribute is called “speed”");
        page.fill("#filter", "util>80");
        assertThat(page.locator("#matches")).containsText("Write it as 80% or 0.8");
        showTab("Demands");
        page.fill("#filter", "class=voice through=Boston");
        assertThat(column("rate_mbps")).hasText(new String[] {"900 Mbit/s"});
    }

    @Test
    void namesStayTextOnThePageAndInExports() throws Exception {
        String markup = "<img src=x onerror=alert(1)>";
        open(
                "sim",
                FAILURE.replace(": B,", ": '" + markup + "',")
                        .replace(": C,", ": '=1+1',")
                        .replace("C]", "'=1+1']"));

        assertThat(page.locator("#map .names")).containsText(markup);
        assertThat(page.locator("img")).hasCount(0);
        then(svg(download("#map-svg")).getDocumentElement().getTextContent()).contains(markup);
        then(download("#sheet-csv")).contains(",'=1+1,").doesNotContainPattern("(?m)(^|,)\"?=");
    }

    @Test
    void aResultWithNoHistoryOrRoutersShowsItsEndAndWhatFailed() {
        String failing = FAILURE + "expect: [{metric: max_utilization, at_most: 0.5}]";
        JsonNode result = cli.run("sim", cli.write("s.yaml", failing), "--json").json();
        ((ObjectNode) result).put("max_lag_s", 2.5).remove("routers");
        openStored(result);

        assertThat(page.locator("#notice")).containsText("Expectation failed: max_utilization was 0.6 at 1 s");
        assertThat(page.getByText("Fell 2.5 s behind real time")).isVisible();
        assertThat(page.locator("#slider")).isHidden();
        assertThat(page.locator("#peak .mark.event")).hasCount(1);
        clickLink("B", "C");
        assertThat(page.locator("#inspector h3")).hasText("1 LSP on it");
    }

    @Test
    void theSliderStepsThroughWhatIfCases() throws IOException {
        Scenario triangle = ConsoleFixtures.scenario(Cli.TRIANGLE);
        Network whole = triangle.network();
        var cut = new Network(whole.routers(), List.of(whole.link(2), whole.link(0)));
        List<Plan> plans = List.of(
                new Plan(
                        whole, triangle.demands(), List.of(List.of(new Flow(Route.of(4), 60))), OptionalDouble.empty()),
                new Plan(
                        cut,
                        triangle.demands(),
                        List.of(List.of(new Flow(Route.of(1, 0), 45))),
                        OptionalDouble.empty()));
        List<HistoryFrame> frames = List.of(
                HistoryFrame.ofCase(whole, "as built", plans.get(0), List.of(), List.of(), OptionalDouble.empty()),
                HistoryFrame.ofCase(whole, "storm", plans.get(1), List.of(), List.of(), OptionalDouble.empty()));
        openWith(NetworkHistory.ofCases(whole, frames, plans::get));

        assertThat(column("case")).hasText(new String[] {"as built", "storm"});
        page.fill("#slider", "1");
        assertThat(page.locator("#moment")).hasText("storm");
        assertThat(tile("Unserved")).containsText("15 Mbit/s");
        assertThat(linkOnMap("ac")).hasAttribute("fill", "none");
        showTab("Paths");
        column("from").click();
        assertThat(page.locator("#inspector .paths strong")).hasText(new String[] {"A → B → C"});
    }

    @Test
    void lightnessAloneTellsUtilisationInBothThemes() {
        open("optimize", Cli.TRIANGLE);
        String lightness = "swatches => swatches.map(swatch => d3.lab(swatch.getAttribute('fill')).l + 1e-9)";
        List<Double> light = doubles(page.locator(".swatch").evaluateAll(lightness));
        String idle = page.locator(".swatch").first().getAttribute("fill");
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
        assertThat(page.locator(".swatch").first()).not().hasAttribute("fill", idle);
        List<Double> dark = doubles(page.locator(".swatch").evaluateAll(lightness));

        then(light).hasSizeGreaterThan(20).isSortedAccordingTo(Comparator.reverseOrder());
        then(dark).doesNotHaveDuplicates().isSorted();
    }

    private void open(String command, String scenario) {
        cli.run(command, cli.write("s.yaml", scenario), "--out", folder).succeeded();
        page.navigate(folder.resolve("report.html").toUri().toString());
        assertThat(page.locator("main")).isVisible();
    }

    private void openWith(NetworkHistory history) throws IOException {
        var text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
            out.writeStartObject();
            HistoryJson.write(history, out);
        }
        var plan = (ObjectNode)
                cli.run("optimize", cli.write("s.yaml", Cli.TRIANGLE), "--json").json();
        plan.setAll((ObjectNode) new ObjectMapper().readTree(text.toString()));
        openStored(plan);
    }

    private JsonNode readResult(String command, String scenario) {
        Path out = folder.resolve("out");
        cli.run(command, cli.write("stored.yaml", scenario), "--out", out).succeeded();
        try {
            return new ObjectMapper().readTree(out.resolve("result.json").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void openStored(JsonNode result) {
        cli.run("report", cli.write("result.json", result.toString())).succeeded();
        page.navigate(folder.resolve("report.html").toUri().toString());
    }

    private static List<Double> doubles(Object list) {
        return ((List<?>) list).stream().map(Double.class::cast).toList();
    }

    private static Document svg(String text) throws Exception {
        Document document = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(text)));
        then(document.getDocumentElement().getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
        return document;
    }

    @Test
    void classesAndFairnessAreShownForEachMoment() {
        open("sim", """
                network: {links: [{from: A, to: B, capacity: 100, delay: 2}]}
                classes: {gold: {weight: 2}, plain: {}}
                demands:
                  - {from: A, to: B, rate: 500, elastic: true, class: gold}
                  - {from: A, to: B, rate: 30, elastic: true, class: plain, start: 8s}
                users: {control: max-min}
                duration: 30s
                """);

        showTab("Classes");
        assertThat(column("class")).hasText(new String[] {"gold", "plain"});
        assertThat(column("delivered_mbps")).containsText(new String[] {"60", "30"});
        assertThat(tile("Jain's index")).containsText("1.000");

        page.fill("#slider", "6");
        assertThat(column("delivered_mbps").first()).containsText("90");
    }
}
