package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.api.Plugin;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the commands of {@code docs/tutorial.md}, which build the example plug-in, and then runs further tests with the
 * resulting jar.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "its commands are for a POSIX shell")
class TutorialTest {
    private static final Pattern BLOCK = Pattern.compile("```(sh|text)\n(.*?)```", Pattern.DOTALL);

    @TempDir
    static Path folder;

    private static Cli cli;
    private static Path jar;
    private static Path triangle;

    /**
     * Runs each block of commands in the tutorial. Every line that the tutorial shows as output must appear in the
     * output of the preceding block.
     */
    @BeforeAll
    static void followThePage() throws IOException {
        Cli.assumeInstalled("javac");
        cli = new Cli(folder);
        jar = folder.resolve("mine/coolest.jar");
        triangle = cli.write("triangle.yaml", Cli.TRIANGLE);
        var printed = new StringBuilder();
        for (var block : BLOCK.matcher(page()).results().toList()) {
            List<String> lines = block.group(2).replace("\\\n", "").lines().toList();
            if (block.group(1).equals("sh")) {
                printed.setLength(0);
                lines.forEach(command -> printed.append(run(command).succeeded().out()));
            } else {
                assertThat(printed).contains(lines);
            }
        }
    }

    @Test
    void thePageShowsTheExampleAsItIs() throws IOException {
        String source = Files.readString(Cli.CHECKOUT.resolve("examples/plugin/src/main/java/example/Coolest.java"));

        assertThat(page()).contains(source.substring(source.indexOf("public final class")));
    }

    @Test
    void theExampleAndTheManualNameThisVersion() throws IOException {
        String version = Files.readString(Cli.CHECKOUT.resolve("pom.xml")).split("</?version>", -1)[1];

        assertThat(Cli.CHECKOUT.resolve("examples/plugin/pom.xml"))
                .content()
                .contains("<biplane.version>" + version + "<");
        assertThat(Cli.CHECKOUT.resolve("docs/library.md")).content().contains("biplane-console:" + version);
    }

    @Test
    void aScriptKnowsItsNamesAndItsClasses() {
        Path script = cli.write(
                "check.jsh", "new example.Coolest(); TestKit.check(TestKit.sample().set(\"edge\", \"coolest\"), 2);");

        cli.run("script --plugin", jar, script).succeeded();
    }

    @Test
    void aJarThatIsMissingOrIsNoneIsRefused() throws IOException {
        cli.run("sim --set edge.balancer=coolest", triangle).failed(2, "give its jar with --plugin");
        cli.run("sim", triangle, "--plugin", folder.resolve("absent.jar")).failed(2, "no such file");
        try (var own = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            cli.run("node --join", own.getLocalPort(), "--plugin", triangle).failed(2, "cannot be read as a jar");
        }
    }

    private static String page() throws IOException {
        return Files.readString(Cli.CHECKOUT.resolve("docs/tutorial.md"));
    }

    /**
     * Runs one command of the tutorial, with three changes: the reader's folder is a temporary folder, Biplane runs in
     * this JVM, and the demo is shortened.
     */
    private static Cli.CommandOutcome run(String command) {
        String[] words = command.replace("./biplane demo", "./biplane demo --processes 1 --duration 1s")
                .split(" +");
        Stream<Object> placed = Stream.of(words).map(TutorialTest::resolvePath);
        return words[0].equals("./biplane")
                ? cli.run(placed.skip(1).toArray())
                : cli.launch(folder, placed.map(Object::toString).toList(), "").awaitExit();
    }

    private static Object resolvePath(String word) {
        if (word.equals("api/target/classes")) {
            return Path.of(Plugin.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .getPath());
        }
        return word.startsWith("mine")
                ? folder.resolve(word)
                : word.startsWith("examples/") ? Cli.CHECKOUT.resolve(word) : word;
    }
}
