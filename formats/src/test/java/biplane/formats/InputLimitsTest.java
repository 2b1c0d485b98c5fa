package biplane.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import biplane.formats.input.InputLimit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class InputLimitsTest extends WithReaderFixture {
    static Stream<Arguments> inputsPastALimit() {
        return Stream.of(
                arguments(InputLimit.DEPTH, "network: " + "[".repeat(100)),
                arguments(InputLimit.DEPTH, "{\"nodes\": " + "[".repeat(100)),
                arguments(InputLimit.DEPTH, "graph [ " + "a [ ".repeat(100)),
                arguments(InputLimit.DEPTH, "<graphml>" + "<a>".repeat(100)),
                arguments(InputLimit.ITEM_CHARS, "from,to,capacity\nA,\"" + "x".repeat(2 << 20)),
                arguments(InputLimit.ITEM_CHARS, "NODES 1\n" + "x".repeat(2 << 20)),
                arguments(InputLimit.ITEM_CHARS, "graph [ label \"" + "x".repeat(2 << 20)),
                arguments(InputLimit.ITEM_CHARS, "<graphml><!--" + "x".repeat(2 << 20)),
                arguments(InputLimit.NAME_CHARS, "from,to,capacity\nA," + "x".repeat(201) + ",1"),
                arguments(InputLimit.KEYS, each(50_001, i -> "k" + i + ": 1\n")),
                arguments(InputLimit.KEYS, "{" + each(50_001, i -> "\"k" + i + "\": 1,")),
                arguments(InputLimit.KEYS, "graph [" + each(50_001, i -> " k" + i + " 1")),
                arguments(InputLimit.LISTED_NAMES, "from,to,capacity,srlg\nA,B,1," + "a|".repeat(1_001)),
                arguments(InputLimit.COLUMNS, "from,to,capacity\nA,B,1" + ",".repeat(20_000)),
                arguments(
                        InputLimit.VALUES,
                        "a0: &a0 [x, x]\n" + each(30, i -> "a%d: &a%d [*a%d, *a%d]\n".formatted(i + 1, i + 1, i, i))),
                arguments(InputLimit.ROUTERS, "NODES 1\n" + each(50_001, i -> "n" + i + " 1 1\n")),
                arguments(InputLimit.LINKS, "from,to,capacity\n" + "A,B,1\n".repeat(200_001)),
                arguments(InputLimit.ATTRIBUTES, "<graphml>" + each(1_001, i -> "<key id='" + i + "'/>")),
                arguments(InputLimit.VIRTUAL_NODES, "<demands>" + each(201, i -> "<node name='" + i + "'/>")));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("inputsPastALimit")
    void refusesInputPastALimit(InputLimit limit, String text) {
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(text)))
                .startsWith("net:")
                .contains("over the limit of " + limit);
    }

    static Stream<Arguments> largeInputsWithABadFirstRow() {
        return Stream.of(
                arguments(InputLimit.DEMANDS, "from,to,rate\nA,B,x\n", "A,B,1\n"),
                arguments(InputLimit.DEMANDS, ",A,B\nA,x,x\nB,?,0\n", "B,1\n"),
                arguments(InputLimit.DEMANDS, "DEMANDS 1\nd 0 1 x\n", "d 0 1 1\n"),
                arguments(InputLimit.DEMANDS, "NODES (\n(\n)\nDEMANDS (\n", "d (A B) 1 1 1\n"),
                arguments(InputLimit.DEMANDS, "<network><networkStructure/><demands><demand/>", "<demand >"),
                arguments(InputLimit.LINKS, "<graphml><graph><node/>", "<edge />"),
                arguments(InputLimit.PYNTM_ROWS, "DEMANDS_TABLE\nsource dest traffic\nA B x\n", "A B 1\n"),
                arguments(InputLimit.VALUES, "demands: !bad\n", "- 1\n"));
    }

    /** A parser would have reported the first row as well. */
    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("largeInputsWithABadFirstRow")
    void refusesALargeFileBeforeParsingIt(InputLimit limit, String start, String row) {
        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(start + row.repeat(limit.max() + 1))))
                .contains("over the limit of " + limit)
                .hasLineCount(1);
    }

    @Test
    void theCountLeavesOutRowsThatAreNotDemands() {
        String table = "from,to,rate,note\n" + "#,B,1\n".repeat(InputLimit.DEMANDS.max())
                + "A,B,1,\"two\nlines\"\nA,A,1\nA,B,0\n";

        assertThat(fixture.readDemands(table).demands()).hasSize(1);
    }

    @Test
    void refusesASmallArchiveOfAHugeFile() throws IOException {
        byte[] megabyte = ReaderFixture.gzip("A,B,1,,\n".repeat(1 << 17).getBytes(UTF_8));
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        for (int i = 0; i < 257; i++) {
            archive.write(megabyte);
        }

        assertThat(fixture.errorMessageOf(() -> fixture.read(fixture.writeFile("net", archive.toByteArray()))))
                .contains("over the limit of " + InputLimit.FILE_BYTES);
    }

    @Test
    void refusesAModelOfTooManyDemandsBeforeMakingAny() {
        String star = "from,to,capacity\n" + each(2_000, i -> "hub," + i + ",1\n");

        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(star, "demands=gravity")))
                .contains("over the limit of " + InputLimit.DEMANDS);
    }

    @Test
    void readsNoEntityAndNoDtd() {
        Path dtd = fixture.writeFile("own.dtd", "<!ENTITY name 'from the DTD'>");
        String graph = "<graphml><graph><node id='a'><data key='label'>&name;</data></node></graph></graphml>";

        assertThat(fixture.errorMessageOf(() -> fixture.readNetwork(
                        "<!DOCTYPE graphml [<!ENTITY name SYSTEM '" + dtd.toUri() + "'>]>" + graph)))
                .isEqualTo("net:1: the DOCTYPE declares entities, which are not allowed; write their text out");
        assertThat(fixture.errorMessageOf(
                        () -> fixture.readNetwork("<!DOCTYPE graphml SYSTEM '" + dtd.toUri() + "'>" + graph)))
                .contains("Undeclared general entity");
    }

    @Test
    void aLabelThatIsMadeUniqueStaysWithinTheLimit() {
        String nodes = each(2, i -> "node [ id " + i + " label \"" + "x".repeat(InputLimit.NAME_CHARS.max()) + "\" ] ");

        assertThat(ReaderFixture.routerNames(fixture.readNetwork("graph [ " + nodes + "edge [ source 0 target 1 ] ]")))
                .doesNotHaveDuplicates()
                .allMatch(name -> name.length() <= InputLimit.NAME_CHARS.max());
    }

    private static String each(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
    }
}
