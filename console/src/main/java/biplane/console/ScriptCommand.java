package biplane.console;

import static java.util.Objects.requireNonNull;

import biplane.console.script.ScriptFailedException;
import biplane.console.script.ScriptRunner;
import biplane.emulator.RunException;
import biplane.formats.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code script} command, which runs a JShell script against {@code biplane.lab}. */
@Command(
        name = "script",
        description = "Runs a JShell script that loads, changes, optimises and emulates scenarios.",
        footer = "%nExample:%n  biplane script examples/scripts/growth.jsh")
final class ScriptCommand implements Callable<Integer> {
    @Mixin
    private final PluginOption pluginOption = new PluginOption();

    @ParentCommand
    private @Nullable Main main;

    @Parameters(index = "0", paramLabel = "FILE.jsh", description = "The script; see docs/library.md.")
    private Path file = Path.of("");

    @Parameters(index = "1..*", paramLabel = "ARG", description = "The script gets these as args.")
    private List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() {
        if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
            throw new RunException("this Java has no JShell; install a full JDK, or point JAVA_HOME at one");
        }

        try {
            ScriptRunner.run(
                    file, lines(), arguments, pluginOption.plugins().jars().files());
            return Main.EXIT_OK;
        } catch (ScriptFailedException e) {
            requireNonNull(main).terminal.error(String.valueOf(e.getMessage()));
            return e.isCausedBy(AssertionError.class)
                    ? Main.EXIT_CHECK_FAILED
                    : e.isCausedBy(IllegalArgumentException.class) ? Main.EXIT_BAD_INPUT : Main.EXIT_RUN_FAILED;
        }
    }

    private List<String> lines() {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + ": there is no such file; name a script");
        }
        try {
            return Files.readString(file).replaceFirst("^\uFEFF", "").lines().toList();
        } catch (IOException e) {
            throw new InputException(file + ": it cannot be read as text; save it in UTF-8");
        }
    }
}
