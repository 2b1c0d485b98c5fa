package biplane.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import biplane.model.Link;
import biplane.model.scenario.Scenario;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphFilesTest extends WithReaderFixture {
    @ParameterizedTest
    @ValueSource(strings = {"zoo.gml", "zoo.graphml"})
    void fillsInWhatTheTopologyZooOmitsAndCountsEachAssumption(String sample) {
        Scenario scenario = fixture.readNetwork(ReaderFixture.sample(sample), "default_capacity=1G", "demands=none");

        assertThat(ReaderFixture.routerNames(scenario)).containsExactly("Zürich", "Basel_1", "Basel_2", "Far [away]");
        assertThat(scenario.network().links())
                .filteredOn(link -> link.from() < link.to())
                .extracting(Link::id, Link::capacityMbps, Link::delayMicros)
                .containsExactly(tuple("e1", 2500.0, 371L), tuple("e1_2", 2488.32, 371L), tuple("e2", 1000.0, 1000L));
        assertThat(fixture.warnings)
                .containsExactly(
                        "net: read the capacity from the speed that the label mentions, or the lower end of its range (1 link)",
                        "net: made repeated labels unique by adding each node's id, as in label_id (2 routers)",
                        "net: dropped links from a router to itself (1 link)",
                        "net: derived the delay from the coordinates, at 200 km per millisecond (2 links)",
                        "net: used the default capacity of 1000 Mbit/s where none is given (1 link)",
                        "net: assumed a delay of 1ms where none is given (1 link)",
                        "net: the network has 2 connected components, and traffic between them has no route");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10 Gbps            | 10000
            OC-192c            | 9953.28
            STM-16 ring        | 2488.32
            2x10GE             | 20000
            100-155 Mbit/s     | 100
            DS3 (backup)       | 44.736
            2,5 Gbit/s         | 2500
            56 Kbps            | 0.056
            Built in 1999      | 7
            Fibre, 300 km long | 7
            """)
    void takesASpeedFromALabel(String label, double mbps) {
        Scenario scenario = fixture.readNetwork(gml("LinkLabel \"" + label + "\""), "default_capacity=7");

        assertThat(scenario.network().link(0).capacityMbps()).isEqualTo(mbps);
    }

    @Test
    void takesAttributesThatAreNamedLikeColumns() {
        Link link = fixture.readNetwork(gml("bandwidth_gbps 2 delay \"5ms\" weight 3 srlg \"a\" srlg \"b\" cost NAN"))
                .network()
                .link(0);

        assertThat(link)
                .isEqualTo(new Link(
                        "e0", 0, 1, 2000, 5000, 3, new Link.LinkAttributes(null, List.of("a", "b"), List.of(), null)));
        assertThat(fixture.warnings).contains("net: used 'weight' as the metric (1 link)");
    }

    @Test
    void ignoresASynonymThatMeansSomethingElse() {
        assertThat(fixture.readNetwork(gml("weight -2 latency \"low\""))
                        .network()
                        .link(0))
                .isEqualTo(new Link("e0", 0, 1, 10_000, 1000, 1));
        assertThat(fixture.warnings).contains("net: ignored a value of 'weight' that cannot be a metric (1 link)");
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(gml("metric -2"))))
                .startsWith("net:1: metric '-2' is out of range");
    }

    @Test
    void warnsOfTheUnitAssumedForACapacityWithoutOne() {
        fixture.readNetwork(gml("capacity 5"));
        assertThat(fixture.warnings).anyMatch(warning -> warning.contains("link rates without a unit are in Mbit/s"));

        assertThat(ReaderFixture.describeLinks(fixture.readNetwork(gml("capacity 5"), "files.rate_unit=gbps")))
                .contains("0>1 5000.0");
    }

    @Test
    void followsGraphMlsDefaultsDirectionsAndGroups() {
        Scenario scenario = fixture.readNetwork("""

                <?xml version="1.0"?>
                <!DOCTYPE graphml SYSTEM "graphml.dtd">
                <graphml>
                  <key id="c" for="edge" attr.name="capacity"><default>40</default></key>
                  <key id="g" for="node" yfiles.type="nodegraphics"/>
                  <graph edgedefault="directed">
                    <edge source="a" target="b" id="0"/>
                    <node id="a"><data key="g"><y:ShapeNode><y:NodeLabel>Alpha</y:NodeLabel></y:ShapeNode></data></node>
                    <node id="group"><graph><node id="b"/></graph></node>
                    <edge source="b" target="a" id="back" directed="false"><data key="c">5</data></edge>
                  </graph>
                </graphml>
                """);

        assertThat(ReaderFixture.describeLinks(scenario)).containsExactly("Alpha>b 40.0", "b>Alpha 5.0", "Alpha>b 5.0");
        assertThat(scenario.network().links()).extracting(Link::id).containsExactly("e0", "back", "back:r");
    }

    @Test
    void readsNodeLinkDataWhoseDemandsUseNodeIds() {
        Scenario scenario = fixture.readNetwork(ReaderFixture.sample("node-link.json"));

        assertThat(ReaderFixture.describeLinks(scenario)).containsExactly("1>0 400.0", "0>1 400.0");
        assertThat(scenario.network().link(0).delayMicros()).isEqualTo(500);
        assertThat(ReaderFixture.describeDemands(scenario)).containsExactly("d0 0>1 7.5", "d1 1>0 7.5");
    }

    @Test
    void readsNodeLinkEndsThatArePositionsOrTuples() {
        Scenario byPosition = fixture.readNetwork("""
                {"directed": true, "nodes": [{"id": "A"}, {"id": "B"}], "links": [{"source": 1, "target": 0}]}""");
        Scenario byTuple = fixture.readNetwork("""
                {"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "links": [{"source": [0, 0], "target": [0, 1]}]}""");

        assertThat(ReaderFixture.describeLinks(byPosition)).containsExactly("B>A 10000.0");
        assertThat(ReaderFixture.routerNames(byTuple)).containsExactly("0,0", "0,1");
    }

    @Test
    void demandsMayNameNodesByIdButNotByARepeatedLabel() {
        String gml = ReaderFixture.sample("zoo.gml");
        String byId = "demands=" + fixture.writeFile("by-id", "from,to,rate\n0,2,5");
        String byLabel = "demands=" + fixture.writeFile("by-label", "from,to,rate\nZürich,Basel,5");

        assertThat(ReaderFixture.describeDemands(fixture.readNetwork(gml, byId)))
                .containsExactly("d0 Zürich>Basel_2 5.0");
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(gml, byLabel)))
                .isEqualTo("by-label:2: unknown router 'Basel'; did you mean 'Basel_1'?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            graph [~node [ id 0 ]                                     | net:2: the '[' of line 1 is never closed
            graph [~node [ id 0 label "A ]~]                          | net:2: a quote is not closed
            graph [~node [ id ] ]                                     | net:2: the key 'id' has no value
            graph [ ]~]                                               | net:2: a key should start here
            graph [ ] graph [ ]                                       | net: the file does not hold exactly one graph
            graph [~node [ label "&#99999999;" ] ]                    | net:2: '&#99999999;' refers to a character
            graph [ node [ id 0 ]~node [ id 0 ] ]                     | net:2: router '0' is listed twice
            graph [ node [ id 0 ]~node [ ] ]                          | net:2: the node has no id
            graph [ node [ id 10 ]~edge [ source 10 target 11 ] ]     | net:2: unknown router '11'; did you mean '10'?
            <graphml><graph>~<node id="a">                            | net:2: this is not valid XML
            <graphml><graph><node id="a"/>~<hyperedge/></graph></graphml> | net:2: a hyperedge is not a link
            <!DOCTYPE html>~<html></html>                             | net: this is a web page
            {"nodes": [],~"adjacency": []}                            | net:1: there are nodes but no 'links' or 'edges'
            {"nodes": [{"id": 1},~2], "links": []}                    | net:2: this entry of nodes is not a mapping
            """)
    void refusesByLine(String text, String message) {
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(text.replace('~', '\n'))))
                .startsWith(message);
    }

    private static String gml(String edgeAttributes) {
        return "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 " + edgeAttributes + " ] ]";
    }
}
