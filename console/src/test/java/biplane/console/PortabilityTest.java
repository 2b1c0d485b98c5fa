package biplane.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import biplane.console.output.text.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests what the command does on other systems and smaller Java runtimes, and when the JVM itself throws. */
class PortabilityTest {
    @TempDir
    Path folder;

    @Test
    void windowsKeepsStateInTheLocalApplicationDataWhateverTheShellCallsHome() {
        assertThat(new Environment(Map.of("LOCALAPPDATA", "local", "HOME", "home")).stateFolder())
                .isEqualTo(Path.of("local", "biplane"));
        assertThat(new Environment(Map.of("LOCALAPPDATA", "local", "XDG_STATE_HOME", "mine")).stateFolder())
                .isEqualTo(Path.of("mine", "biplane"));
    }

    @Test
    void aPrintedCommandQuotesFileNamesAsTheSystemsShellDoes() {
        assertThat(ShellWord.forPosix("out/steered.yaml")).isEqualTo("out/steered.yaml");
        assertThat(ShellWord.forPosix("Ann's runs")).isEqualTo("'Ann'\\''s runs'");
        assertThat(ShellWord.forWindows("C:\\out\\a.jar")).isEqualTo("C:\\out\\a.jar");
        assertThat(ShellWord.forWindows("C:\\Ann's runs\\a.jar")).isEqualTo("\"C:\\Ann's runs\\a.jar\"");
    }

    @Test
    void aConsoleGetsTextInItsOwnCodePage() {
        var out = new ByteArrayOutputStream();
        Charset codePage = Charset.forName("IBM437");

        new Terminal(out, out, true, codePage).println("Zürich");

        assertThat(out.toString(codePage)).startsWith("Zürich");
    }

    @Test
    void aScriptOnARuntimeWithoutJShellAsksForAJdk() {
        var cli = new Cli(folder);

        cli.spawn(List.of("--limit-modules", "java.se,jdk.unsupported"), "script", cli.write("a.jsh", "int a = 1;"))
                .awaitExit()
                .failed(3, "install a full JDK");
    }

    @Test
    void aWorkerThatCannotStartEndsTheRunWithoutAStackTrace() {
        var cli = new Cli(folder);

        cli.spawn(
                        List.of("-Dakka.scheduler.tick-duration=0ms"),
                        "run",
                        cli.write("triangle.yaml", Cli.TRIANGLE),
                        "--processes 2")
                .awaitExit()
                .failed(3, "tick-duration", "exited with status 3");
    }

    @Test
    void anErrorThatEscapesACommandIsOneLine() {
        Cli.CommandOutcome outcome = inspectWhilePrintingFails(() -> {
            throw new StackOverflowError();
        });

        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.err()).hasLineCount(1).startsWith("error: ").contains("StackOverflowError");
    }

    @Test
    void aFileNameThatTheSystemForbidsIsBadInput() {
        inspectWhilePrintingFails(() -> {
                    throw new InvalidPathException("a?.csv", "Illegal char <?>");
                })
                .failed(2, "a?.csv", "choose another");
    }

    private Cli.CommandOutcome inspectWhilePrintingFails(Runnable failure) {
        var out = new OutputStream() {
            private boolean failed;

            @Override
            public void write(int b) {
                if (!failed) {
                    failed = true;
                    failure.run();
                }
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                write(0);
            }
        };
        var err = new ByteArrayOutputStream();
        Path scenario = new Cli(folder).write("triangle.yaml", Cli.TRIANGLE);
        int status = new Main(new Terminal(out, err, false)).execute("inspect", scenario.toString());
        return new Cli.CommandOutcome(status, "", err.toString(UTF_8));
    }
}
