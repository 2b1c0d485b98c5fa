package biplane.console;

import biplane.emulator.plugin.Plugins;
import biplane.formats.InputException;
import biplane.formats.ScenarioOverride;
import biplane.formats.ScenarioReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that override keys of a scenario, such as {@code --network}, {@code --seed} and {@code --set}. */
class ScenarioOverrideOptions {
    @Mixin
    final PluginOption pluginOption = new PluginOption();

    private final List<ScenarioOverride> overrides = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 20,
            description = "Sets any scenario key, such as te.interval=10s.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--network", paramLabel = "FILE", order = 1, description = "The routers and links, in any format.")
    void network(String value) {
        set("--network", "network", value);
    }

    @Option(
            names = "--demands",
            paramLabel = "FILE",
            order = 2,
            description = "The traffic: a file, a folder of matrices, gravity, uniform or none.")
    void demands(String value) {
        set("--demands", "demands", value);
    }

    @Option(
            names = "--default-capacity",
            paramLabel = "RATE",
            order = 3,
            description = "The capacity of a link that has none, such as 10G.")
    void defaultCapacity(String value) {
        set("--default-capacity", "default_capacity", value);
    }

    @Option(
            names = "--load",
            paramLabel = "U",
            order = 4,
            description = "Scales the demands so that the optimal maximum link utilisation is U.")
    void load(String value) {
        set("--load", "load", value);
    }

    @Option(names = "--scale", paramLabel = "X", order = 5, description = "Multiplies every demand, after --load.")
    void scale(String value) {
        set("--scale", "scale", value);
    }

    @Option(
            names = "--series-speed",
            paramLabel = "X",
            order = 6,
            description = "Plays a series of matrices X times faster than it was measured.")
    void seriesSpeed(String value) {
        set("--series-speed", "series.speed", value);
    }

    @Option(names = "--seed", paramLabel = "N", order = 10, description = "The seed of all random choices (default 1).")
    void seed(String value) {
        set("--seed", "seed", value);
    }

    /**
     * Records that a flag sets a scenario key. The flag's name is kept for error messages, and a null value is ignored.
     */
    final void set(String flag, String key, @Nullable String value) {
        if (value != null) {
            overrides.add(new ScenarioOverride(flag, key, value));
        }
    }

    /**
     * Returns the overrides in the order in which they apply. The values of {@code --set} come last, so they take
     * precedence over the other flags.
     */
    final List<ScenarioOverride> overrides() {
        List<ScenarioOverride> all = new ArrayList<>(overrides);
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            if (equals <= 0) {
                throw new InputException(
                        "--set " + assignment + ": no value; write KEY=VALUE, such as te.interval=10s");
            }
            all.add(new ScenarioOverride(
                    "--set", assignment.substring(0, equals).strip(), assignment.substring(equals + 1)));
        }
        return all;
    }

    final Plugins plugins() {
        return pluginOption.plugins();
    }

    final ScenarioReader reader(Consumer<String> warnings) {
        return new ScenarioReader(plugins().catalog(), warnings);
    }
}
