package biplane.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatRecognitionTest extends WithReaderFixture {
    static Stream<String> filesOfOtherKinds() {
        return Stream.of(
                "<network><nodes><node id='1'/></nodes><roads><edge from='1' to='2'/></roads></network>",
                "<network><name>default</name><bridge name='virbr0'/></network>",
                "<demands>" + "<demand customer='x' units='3'/>\n".repeat(30) + "</demands>",
                lines(i -> "setting" + i + ": true"),
                "[" + lines(i -> "{\"city\": \"c" + i + "\", \"people\": 5},") + "]",
                "links:\n" + lines(i -> "- {title: page" + i + ", url: here}"),
                "Write a table such as\nfrom,to,capacity\nA,B,10\n" + lines(i -> "Step " + i),
                lines(i -> "Traffic from the east to the west grew by " + i + " percent"),
                lines(i -> "0.0 1.5 0.0 " + i),
                lines(i -> "A B" + i + " 100"));
    }

    @ParameterizedTest
    @MethodSource("filesOfOtherKinds")
    void aFileOfAnotherKindGetsOneMessage(String text) {
        Path file = fixture.writeFile("other", text);

        assertThat(fixture.errorMessageOf(() -> fixture.inspect(file)))
                .contains("no known format")
                .hasLineCount(1);
        assertThat(fixture.errorMessageOf(() -> fixture.read(null, "network=" + file)))
                .contains("no known format")
                .hasLineCount(1);
    }

    @Test
    void aFaultOfEveryRowIsReportedOnce() {
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork("origin,destination\n" + lines(i -> "x,y" + i))))
                .startsWith("net: no link has a capacity")
                .hasLineCount(1);
        assertThat(fixture.errorMessageOf(() -> fixture.readDemands("from,to,rate\n" + lines(i -> "x,y" + i + ",1"))))
                .startsWith("demands:2: the network has none of the 31 routers")
                .hasLineCount(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "graph [ node [ id 0 ] node [ id 1 ] ]",
                "graph [ node [ id 0 ] edge [ source 0 target 0 ] ]",
                "<network><node id='0' name='A'/></network>",
                "<graphml><graph><node id='a'/></graph></graphml>",
                "{\"nodes\": [{\"id\": 1}], \"links\": []}"
            })
    void aNetworkWithNoLinksIsAnErrorEvenToInspect(String text) {
        assertThat(fixture.errorMessageOf(() -> fixture.inspect(fixture.writeFile("net", text))))
                .contains("no links");
    }

    @Test
    void aTableOfRoutersCanBeInspectedAlone() {
        assertThat(ReaderFixture.routerNames(fixture.inspect(fixture.writeFile("routers", "name,x,y\nA,1,2"))
                        .scenario()))
                .containsExactly("A");
    }

    @Test
    void anAssumptionIsAttributedToEachFileThatNeedsIt() {
        fixture.writeFile("demands", "from,to,rate\n# one\n# two\nA,B,1");
        fixture.readNetwork("from,to,capacity\n# one\nA,B,1", "demands=" + fixture.folder.resolve("demands"));

        assertThat(fixture.warnings)
                .contains(
                        "net: skipped comments, which start with # (1 line)",
                        "demands: skipped comments, which start with # (2 lines)");
    }

    @Test
    void anAssumptionInAWholeFolderIsShownOnce() {
        IntStream.range(0, 9).forEach(i -> fixture.writeFile("series/tm" + i, "from,to,rate\n# one\nA,B,1"));
        fixture.readScenario("network: links.csv\ndemands: series\n");

        assertThat(fixture.warnings)
                .filteredOn(warning -> warning.contains("skipped comments"))
                .singleElement()
                .asString()
                .endsWith("tm0 and 8 other files: skipped comments, which start with # (9 lines)");
    }

    private static String lines(IntFunction<String> line) {
        return IntStream.range(0, 30).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }
}
