package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import biplane.console.output.text.Terminal;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
    /** Matches the arguments of an example command, up to the end of the line or the first shell operator. */
    private static final Pattern EXAMPLE = Pattern.compile("[ (]biplane ([^\n&>)]+)");

    @TempDir
    Path folder;

    static Set<String> commands() {
        return commandLine().getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void eachCommandShowsAnExampleThatParsesAndNamesFilesThatExist(String command) {
        String help = new Cli(folder).run(command, "--help").succeeded().out();

        assertThat(help).contains("\nExample");
        List<String[]> examples = EXAMPLE.matcher(
                        help.substring(help.indexOf("\nExample")).replace("\\\n", ""))
                .results()
                .map(example -> example.group(1).strip().split(" +"))
                .toList();
        assertThat(examples).anyMatch(words -> words[0].equals(command));
        for (String[] words : examples) {
            assertThatCode(() -> commandLine(words).parseArgs(words)).doesNotThrowAnyException();
            assertThat(Stream.of(words)
                            .filter(word -> word.startsWith("examples/"))
                            .map(Cli.CHECKOUT::resolve))
                    .allMatch(Files::exists);
        }
    }

    private static CommandLine commandLine(String... words) {
        return new Main(new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false))
                .commandLine(words);
    }
}
