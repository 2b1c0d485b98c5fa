package biplane.formats;

import static biplane.formats.ReaderFixture.describeDemands;
import static biplane.formats.ReaderFixture.describeLinks;
import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Link;
import biplane.model.Network;
import biplane.model.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests what is inferred where tools disagree: the meaning of a cost, and the direction of a link or a demand. */
class ConventionsTest extends WithReaderFixture {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,capacity,delay,cost\nA,B,1,1,10",
                "ID;Source;Target;Bandwidth;Cost\nx;A;B;1;10",
                "id,from,to,capacity,delay,cost\nx,A,B,1G,1,10",
                "network: {links: [{from: A, to: B, capacity: 1, cost: 10}]}",
                "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 cost 10 ] ]"
            })
    void costIsTheMetricWhereThereIsNoOther(String text) {
        Link link = fixture.readNetwork(text).network().link(0);

        assertThat(link.metric()).isEqualTo(10);
        assertThat(link.attributes().cost()).isEqualTo(10);
        assertWarned("files.cost_is_metric=false");
        assertThat(fixture.readNetwork(text, "files.cost_is_metric=false")
                        .network()
                        .link(0)
                        .metric())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,capacity,price\nA,B,1,10",
                "from,to,capacity,cost\nA,B,1,10\nB,C,1,0",
                "id,from,to,capacity,delay,cost\ne0,A,B,1,1,10",
                "network: {links: [{id: e0, from: A, to: B, capacity: 1, delay: 1, cost: 10}]}",
                "NODES (\nA\nB\n)\nLINKS (\nL ( A B ) 1 0 10 0 ( )\n)",
                "<graphml><key id='capacity_mbps'/><key id='delay_ms'/><graph><node id='A'/><node id='B'/>"
                        + "<edge source='A' target='B'><data key='cost'>10</data></edge></graph></graphml>"
            })
    void aPriceAndWhatConvertWroteKeepHopCounts(String text) {
        assertThat(fixture.readNetwork(text).network().link(0).metric()).isEqualTo(1);
        assertWarned("files.cost_is_metric=true");
        assertThat(fixture.readNetwork(text, "files.cost_is_metric=true")
                        .network()
                        .link(0)
                        .metric())
                .isEqualTo(10);
    }

    @Test
    void warnsOfAGapAmongTheMetrics() {
        fixture.readNetwork("from,to,capacity,metric\nA,B,1,10\nB,C,1,10\nA,C,1,");

        assertWarned("assumed a metric of 1 where none is given");
    }

    @Test
    void mirroredRowsAreOneLinkUnlessTheKeySaysOtherwise() {
        String table = "from,to,capacity,metric\nA,B,100,1\nB,C,50,1\nB,A,100,7";
        Scenario scenario = fixture.readNetwork(table);

        assertThat(describeLinks(scenario)).containsExactly("A>B 100.0", "B>A 100.0", "B>C 50.0", "C>B 50.0");
        assertThat(scenario.network().link(1).metric()).isEqualTo(7);
        assertWarned("files.directed=false");
        assertWarned("files.directed=true");
        assertThat(describeLinks(fixture.readNetwork(table, "files.directed=false")))
                .hasSize(6);
        assertThat(describeLinks(fixture.readNetwork(table, "files.directed=true")))
                .hasSize(3);
    }

    @Test
    void theDirectionsOfParallelLinksArePairedByIdOrElseByCapacity() {
        Network byId = fixture.readNetwork("circuit,from,to,capacity\nx,A,B,1\ny,A,B,1\ny,B,A,1\nx,B,A,1")
                .network();
        Network byCapacity = fixture.readNetwork("from,to,capacity\nA,B,1\nA,B,2\nB,A,2\nB,A,1")
                .network();

        assertThat(byId.links()).extracting(Link::id).containsExactly("x", "x:r", "y", "y:r");
        assertThat(byCapacity.link(byCapacity.reverseLink(0).orElseThrow()).id())
                .isEqualTo("e3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,from,to,capacity,delay\ne0,A,B,100,1\ne1,B,A,100,1",
                "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] edge [ source 1 target 0 ] ]"
            })
    void anUndirectedGraphAndWhatConvertWroteKeepTheirParallelLinks(String text) {
        assertThat(describeLinks(fixture.readNetwork(text))).hasSize(4);
        assertWarned("files.directed=true");
        assertThat(describeLinks(fixture.readNetwork(text, "files.directed=true")))
                .hasSize(2);
    }

    @Test
    void whatConvertWritesLeavesNothingToInfer() throws IOException {
        Random random = new Random(1);
        for (int run = 0; run < 10; run++) {
            StringBuilder table = new StringBuilder("from,to,capacity,cost\n");
            for (int i = 0; i < 6; i++) {
                int from = random.nextInt(3);
                table.append("%d,%d,%d,%d%n"
                        .formatted(
                                from, (from + random.nextInt(1, 3)) % 3, random.nextInt(1, 3), random.nextInt(1, 9)));
            }
            String[] keys =
                    run % 2 == 0 ? new String[0] : new String[] {"files.directed=false", "files.cost_is_metric=false"};
            ScenarioReadResult read = fixture.inspect(fixture.writeFile("in", table.toString()), keys);

            for (OutputFormat format : List.of(OutputFormat.CSV, OutputFormat.YAML, OutputFormat.GRAPHML)) {
                assertThat(fixture.convertAndRead(read, format).network())
                        .isEqualTo(read.scenario().network());
            }
            String edited = Files.readString(
                            fixture.folder.resolve("as-" + OutputFormat.CSV).resolve("links.csv"))
                    .replace(',', ';');
            assertThat(fixture.readNetwork(edited).network())
                    .isEqualTo(read.scenario().network());
        }
    }

    @Test
    void anUndirectedGraphsDemandFlowsBothWaysUnlessItsReverseIsListed() {
        String graph = """
                {"directed": false, "graph": {"demands": {"0": {"1": 4, "2": 5}, "2": {"0": 6}}},
                 "nodes": [{"id": 0}, {"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}""";

        assertThat(describeDemands(fixture.readNetwork(graph)))
                .containsExactly("d0 0>1 4.0", "d1 1>0 4.0", "d2 0>2 5.0", "d3 2>0 6.0");
        assertWarned("files.two_way_demands=false");
        assertThat(fixture.readNetwork(graph, "files.two_way_demands=false").demands())
                .hasSize(3);
        assertThat(fixture.readNetwork(graph, "files.two_way_demands=true").demands())
                .hasSize(6);
        assertThat(fixture.readNetwork(graph.replace("false", "true")).demands())
                .hasSize(3);
    }

    @Test
    void warnsOfATriangularMatrix() {
        String matrix = ",A,B,C\nA,,1,2\nB,,,3";

        assertThat(fixture.readDemands(matrix).demands()).hasSize(3);
        assertWarned("files.two_way_demands=true");
        assertThat(fixture.readDemands(matrix, "files.two_way_demands=true").demands())
                .hasSize(6);
    }

    @ParameterizedTest
    @CsvSource({"none, none, a>b b>a", "standard, delta, a>b b>a", "none, standard, a>b", "standard, none, b>a"})
    void aDrawingsArrowheadsGiveTheDirectionAndItsGroupsAreNotRouters(String source, String target, String links) {
        String graphMl = """
                <graphml><key id="n" for="node" yfiles.type="nodegraphics"/><key id="e" for="edge" yfiles.type="edgegraphics"/>
                <graph edgedefault="directed">
                  <node id="site" yfiles.foldertype="group"><graph edgedefault="directed">
                    <node id="n0"><data key="n"><y:ShapeNode><y:NodeLabel>a</y:NodeLabel><y:NodeLabel>rack 2</y:NodeLabel></y:ShapeNode></data></node>
                  </graph></node>
                  <node id="b"/>
                  <edge source="n0" target="b"><data key="e"><y:PolyLineEdge><y:Arrows source="%s" target="%s"/></y:PolyLineEdge></data></edge>
                </graph></graphml>""";
        String gml = """
                Creator "yFiles"
                graph [ directed 1 node [ id 2 isGroup 1 ] node [ id 0 label "a" gid 2 ] node [ id 1 label "b" ]
                  edge [ source 0 target 1 graphics [ sourceArrow "%s" targetArrow "%s" ] ] ]""";

        for (String drawing : List.of(graphMl.formatted(source, target), gml.formatted(source, target))) {
            Scenario scenario = fixture.readNetwork(drawing);
            assertThat(ReaderFixture.routerNames(scenario)).containsExactly("a", "b");
            assertThat(String.join(" ", describeLinks(scenario)).replace(" 10000.0", ""))
                    .isEqualTo(links);
            assertWarned("set files.directed=");
            assertThat(describeLinks(fixture.readNetwork(drawing, "files.directed=false")))
                    .hasSize(2);
        }
    }

    @Test
    void namesTheAttributesOfAnEdgeThatItIgnores() {
        fixture.readNetwork("graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 rtt 30 label \"x\" ] ]");

        assertThat(fixture.warnings)
                .filteredOn(warning -> warning.contains("ignored"))
                .singleElement()
                .asString()
                .contains("'rtt'");
    }

    private void assertWarned(String text) {
        assertThat(fixture.warnings).anyMatch(warning -> warning.contains(text));
    }
}
