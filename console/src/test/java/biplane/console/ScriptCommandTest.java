package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptCommandTest {
    @TempDir
    Path folder;

    @Test
    void theGrowthScriptFindsWhereCspfRunsOut() {
        var cli = new Cli(folder);

        String table = cli.spawn(List.of(), "script examples/scripts/growth.jsh", cli.write("t.yaml", Cli.TRIANGLE))
                .awaitExit()
                .succeeded()
                .out();

        assertThat(table).containsPattern("61% +0.966 +0 +0.48").containsPattern("77% +0.000 +106 +0.53");
    }

    /**
     * The tables of the last three papers are only spot-checked, because they need a linear solver, which may break
     * ties differently on another platform.
     */
    @Test
    void thePapersScriptGivesTheManualsTables() throws IOException {
        String out = new Cli(folder)
                .spawn(List.of(), "script examples/scripts/papers.jsh")
                .awaitExit()
                .succeeded()
                .out();
        List<String> manual = Files.readAllLines(Cli.CHECKOUT.resolve("docs/papers.md"));

        assertThat(manual)
                .containsAll(out.substring(0, out.indexOf("Bhatia"))
                        .lines()
                        .filter(line -> line.startsWith("|"))
                        .toList());
        assertThat(out).contains("| min-reroute | 19", "| 1.5 | ds-te | 1.000", "| max-average, generated | 0.500");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            int a = 1~int b = a~    + c;                           | 2 | s.jsh:3: cannot find symbol
            // none~for (;;) {~                                    | 2 | s.jsh:2: the snippet that starts here never ends
            void f() { g(); }~f();                                 | 2 | s.jsh:2: f needs method g()
            Experiment.load("absent.yaml")~    .simulate();        | 2 | absent.yaml
            /* a~ * b */~if (false) {}~else throw new AssertionError(args[0]); | 1 | AssertionError: "\\u0022
            switch (1) {~default -> throw new AssertionError(~"whole");~}  | 1 | AssertionError: whole
            int a = 1;~int b = 2);~int c = 3;                      | 2 | s.jsh:2:
            int zero = 0; zero++;~zero /= --zero;                  | 3 | s.jsh:2: ArithmeticException
            """)
    void aScriptStopsAtItsFirstErrorAndSaysWhere(String script, int status, String message) {
        var cli = new Cli(folder);

        cli.run("script", cli.write("s.jsh", script.replace('~', '\n')), "\"\\u0022")
                .failed(status, message);
    }
}
