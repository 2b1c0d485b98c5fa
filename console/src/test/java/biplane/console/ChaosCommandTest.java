package biplane.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import biplane.api.Plugin;
import biplane.api.Registry;
import biplane.console.output.run.ChaosReport;
import biplane.console.output.text.Terminal;
import biplane.emulator.RunException;
import biplane.emulator.chaos.ChaosSearch;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class ChaosCommandTest {
    /**
     * A plug-in whose agent fails an assertion as it starts. It is in a Biplane package and on the class path, so its
     * assertions are on exactly when those of the built-in agents are.
     */
    public static final class FailingAssertionPlugin implements Plugin {
        @Override
        public void register(Registry registry) {
            registry.agent("asserting", setup -> router -> {
                assert router == null : "the planted assertion";
            });
        }
    }

    @Test
    void aSoundNetworkPassesUnderManyKindsOfFault(@TempDir Path folder) {
        var cli = new Cli(folder);

        JsonNode found = cli.run("chaos --json --runs 20", cli.write("s.yaml", Cli.TRIANGLE))
                .succeeded()
                .json();

        assertThat(found.get("runs").asInt()).isEqualTo(20);
        assertThat(found.get("faults").size()).isGreaterThan(15);
        assertThat(found.get("failures")).isEmpty();
    }

    @Test
    void aMixedSearchCountsWhatItDrewAndLeavesTheKeysOfFlagsAlone(@TempDir Path folder) {
        var cli = new Cli(folder);

        JsonNode found = cli.run(
                        "chaos --mix --json --runs 10 --set protection=path", cli.write("s.yaml", Cli.TRIANGLE))
                .succeeded()
                .json();

        assertThat(found.get("drawn").fieldNames())
                .toIterable()
                .anyMatch(choice -> choice.startsWith("te."))
                .anyMatch(choice -> choice.startsWith("edge."))
                .noneMatch(choice -> choice.startsWith("protection="));
    }

    /**
     * The scenario is built to fail: the TE server reroutes only for a thousandfold gain, so it leaves a link congested
     * that it could relieve.
     */
    @Test
    void aFailureIsShrunkToAFileThatSimReplays(@TempDir Path folder) throws IOException {
        var cli = new Cli(folder);
        Path scenario = cli.write(
                "s.yaml", Cli.TRIANGLE.replace("rate: 60", "rate: 150") + "te: {min_gain: 1000}\nedge: none\n");

        Cli.CommandOutcome outcome = cli.run("chaos --json --runs 1 --seed 7 --out", folder.resolve("found"), scenario);

        assertThat(outcome.status()).isOne();
        JsonNode failure = outcome.json().at("/failures/0");
        Path file = Path.of(failure.get("scenario").asText());
        assertThat(failure.get("seed").asInt()).isEqualTo(7);
        assertThat(Files.readString(file)).containsOnlyOnce("do:");
        cli.run("sim --json", file).failed(1, failure.get("violation").asText());
    }

    /** Each command has its own process, because the JVM that runs the tests has assertions on already. */
    @Test
    void assertionsAreOnWithNoJvmFlagAndTheReportSaysHowToReplayOne(@TempDir Path folder) {
        var cli = new Cli(folder);
        Path jar = cli.writePluginJar(FailingAssertionPlugin.class);
        Path scenario = cli.write("s.yaml", Cli.TRIANGLE + "agents: [asserting]\n");
        Path saved = folder.resolve("chaos-1.yaml");

        Cli.CommandOutcome search = cli.spawn(List.of(), "chaos --runs 1 --plugin", jar, "--out", folder, scenario)
                .awaitExit();

        assertThat(search.status()).as(search.err() + search.out()).isEqualTo(Main.EXIT_CHECK_FAILED);
        assertThat(search.out())
                .contains("the planted assertion", "replay: JAVA_OPTS=-ea biplane sim " + saved + " --plugin ");
        cli.spawn(List.of("-ea"), "sim --json --plugin", jar, saved)
                .awaitExit()
                .failed(Main.EXIT_CHECK_FAILED, "the planted assertion");
        assertThat(cli.spawn(List.of(), "sim --duration 2s --plugin", jar, scenario)
                        .awaitExit()
                        .succeeded()
                        .out())
                .as("other commands leave assertions off")
                .doesNotContain("the planted assertion");
    }

    @Test
    void onlyAFailedAssertionIsReplayedWithAssertionsOn() {
        ChaosReport assertion = reportOf(RunException.describeAgentFailure(new AssertionError("a label is in use")));
        ChaosReport exception = reportOf(RunException.describeAgentFailure(new IllegalStateException("no label")));

        assertThat(assertion.summary()).contains("  replay: JAVA_OPTS=-ea biplane sim failure.yaml");
        assertThat(assertion.assertionReplayNote().orElseThrow()).contains("JAVA_OPTS=-ea biplane sim");
        assertThat(exception.summary()).contains("  replay: biplane sim failure.yaml");
        assertThat(exception.assertionReplayNote()).isEmpty();
    }

    /** No input can make a built-in agent fail an assertion, so the error is thrown where the result is printed. */
    @Test
    void anAssertionThatFailsInAReplayIsOneMessageAndAnExitStatus(@TempDir Path folder) {
        var failsOnce = new OutputStream() {
            private boolean failed;

            @Override
            public void write(int value) {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                if (!failed) {
                    failed = true;
                    throw new AssertionError("the planted assertion");
                }
            }
        };
        var err = new ByteArrayOutputStream();
        Path scenario = new Cli(folder).write("s.yaml", Cli.TRIANGLE + "duration: 1s\n");

        int status = new Main(new Terminal(failsOnce, err, false)).execute("sim", scenario.toString());

        assertThat(status).isEqualTo(Main.EXIT_RUN_FAILED);
        assertThat(err.toString(UTF_8))
                .contains("error: ", "the planted assertion")
                .doesNotContain("\tat ");
    }

    private static ChaosReport reportOf(String violation) {
        var failure = new ChaosSearch.ChaosFailure(1, violation, ConsoleFixtures.scenario(Cli.TRIANGLE), false);
        return new ChaosReport(
                new ChaosSearch.ChaosResult(1, Map.of(), Map.of(), List.of(failure)),
                each -> Path.of("failure.yaml"),
                "");
    }
}
