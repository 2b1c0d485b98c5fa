package biplane.console;

import biplane.emulator.plugin.Plugins;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The {@code --plugin} flag, which loads the jars whose controllers a scenario may name. A scenario cannot itself name
 * a jar, so reading a scenario never runs third-party code.
 */
final class PluginOption {
    @Option(
            names = "--plugin",
            paramLabel = "FILE.jar",
            order = 20,
            description = "Loads a plug-in jar, or a library that one needs. Repeatable.")
    private List<Path> jars = new ArrayList<>();

    private @Nullable Plugins loaded;

    synchronized Plugins plugins() {
        if (loaded == null) {
            loaded = Plugins.load(jars);
        }
        return loaded;
    }

    /** Returns the {@code --plugin} flags as the user would type them for another command, with a space before each. */
    String asCommandLineFlags() {
        return jars.stream().map(jar -> " --plugin " + ShellWord.of(jar)).collect(Collectors.joining());
    }
}
