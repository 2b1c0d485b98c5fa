package biplane.formats;

import static biplane.formats.ReaderFixture.describeDemands;
import static biplane.formats.ReaderFixture.describeLinks;
import static biplane.formats.ReaderFixture.sample;
import static org.assertj.core.api.Assertions.assertThat;

import biplane.formats.input.InputLimit;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DotAndYatesTest extends WithReaderFixture {
    private static final String MATRIX = "0 1000000 0 0 0 2e6 0 0 0\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            graph { a -- b [capacity=5] }                                 | a>b 5.0, b>a 5.0
            digraph { edge [bw=5]; a -> b -> c }                          | a>b 5.0, b>c 5.0
            DiGraph "n" { a:p1:n -> { b c } [capacity=1G] }               | a>b 1000.0, a>c 1000.0
            strict digraph { a -> b [bw=1]; a -> b [bw=2] }               | a>b 2.0
            digraph { a -> b [bw=1]; a -> b [bw=2] }                      | a>b 1.0, a>b 2.0
            digraph { edge [bw=1] subgraph s { edge [bw=2] a->b } b->c }  | a>b 2.0, b>c 1.0
            digraph { edge [bw=1] a -> b [dir=both]; b -> c [dir=back] }  | a>b 1.0, b>a 1.0, c>b 1.0
            digraph { a -> b [label="10 Gbps"]; b -> c [style=invis] }    | a>b 10000.0
            /* x */ digraph { rankdir=LR; "a" + "\\"" -> -1.5 [bw=3] }    | a">-1.5 3.0
            digraph { 0 [label=<<b>Faro</b>>]; 1 [label="\\N"]; 0->1 [bw=3] } | Faro>1 3.0
            """)
    void followsTheGrammar(String graph, String links) {
        assertThat(String.join(", ", describeLinks(fixture.readNetwork(graph)))).isEqualTo(links);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            graph {~a -> b }        | net:2: this is not valid DOT, as '->' stands where '--' belongs
            graph {~a -- "b }       | net:2: this quote is never closed
            graph {~a -- b~         | net:3: this is not valid DOT, as the end of the file
            graph { a -- b }~graph {} | net:2: text follows the end of the graph
            """)
    void refusesBadSyntaxByLine(String graph, String message) {
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(graph.replace('~', '\n'))))
                .startsWith(message);
    }

    @Test
    void boundsNestingAndTheEdgesThatSubgraphsMultiply() {
        String nodes = IntStream.range(0, 500).mapToObj(i -> "n" + i).collect(Collectors.joining(" ", "{", "}"));

        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork("graph " + "{".repeat(100))))
                .contains(InputLimit.DEPTH.toString());
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork("graph {" + nodes + "--" + nodes + "}")))
                .contains(InputLimit.LINKS.toString());
    }

    @Test
    void mergesHostsIntoSwitchesAndOrdersMatricesByTheHostsFile() {
        fixture.writeFile("hosts/line.hosts", "h1\nh2\nh3\n");

        Scenario scenario = readYates(MATRIX);

        assertThat(describeLinks(scenario))
                .containsExactly("s1>s2 1000.0", "s2>s1 1000.0", "s2>s3 500.0", "s3>s2 500.0");
        assertThat(describeDemands(scenario)).containsExactly("d0 s1>s2 1.0", "d1 s2>s3 2.0");
        assertThat(String.join("\n", fixture.warnings)).contains("merged each host", "line.hosts", "2^30");
    }

    @Test
    void withNoHostsFileSaysThatItTookTheTopologysOrder() {
        assertThat(describeDemands(readYates(MATRIX))).containsExactly("d0 s2>s1 1.0", "d1 s1>s3 2.0");
        assertThat(fixture.warnings).anyMatch(warning -> warning.contains("from 'h2'; for another, set files.hosts"));
    }

    @Test
    void eachLineIsAMatrixOfASeriesEvenIfItIsAllZero() {
        Scenario scenario = readYates(sample("yates-matrices.txt") + "0 ".repeat(9));

        assertThat(LongStream.of(0, 300, 600)
                        .mapToObj(seconds -> scenario.demands().get(0).mbpsAt(seconds * Units.SECOND)))
                .containsExactly(1.0, 3.0, 0.0);
    }

    @Test
    void aMatrixForAnyOtherNetworkNeedsItsHostsNamed() {
        fixture.writeFile("order.txt", "C\nB\nA\n");

        assertThat(fixture.errorMessageOf(() -> fixture.readDemands(MATRIX))).contains("--set files.hosts=FILE");
        assertThat(describeDemands(
                        fixture.readScenario("network: links.csv\ndemands: demands\nfiles: {hosts: order.txt}\n")))
                .containsExactly("d0 C>B 1.0", "d1 B>A 2.0");
        assertThat(fixture.errorMessageOf(() -> readYates(MATRIX + "0 1 2\n")))
                .startsWith("matrices.txt:2: the line has 3 rates, and a matrix of 3 hosts has 9");
    }

    private Scenario readYates(String matrices) {
        return fixture.read(
                fixture.writeFile("topologies/line.dot", sample("yates.dot")),
                "demands=" + fixture.writeFile("matrices.txt", matrices));
    }
}
