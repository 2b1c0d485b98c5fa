package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.plugin.Plugins;
import biplane.emulator.result.DeliveryStats;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.sim.Simulation;
import biplane.formats.ScenarioOverride;
import biplane.formats.ScenarioReader;
import biplane.model.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds scenarios from text as a user would write it, and runs them in virtual time. The TE server is off unless a
 * scenario turns it on.
 */
public final class TestScenarios {
    /** A network of one 100 Mbit/s link from A to B. */
    public static final String LINK = "network: {links: [{from: A, to: B, capacity: 100, delay: 1}]}";

    private TestScenarios() {}

    /** Reads a scenario from lines that each set one key, such as {@code users: {control: aimd}}. */
    public static Scenario read(String... lines) {
        List<ScenarioOverride> overrides = Stream.concat(Stream.of("te: none"), Stream.of(lines))
                .map(line -> line.split(": ", 2))
                .map(parts -> new ScenarioOverride("--set", parts[0], parts[1]))
                .toList();
        return reader().read(null, overrides);
    }

    public static EmulationResult run(String... lines) {
        return run(read(lines));
    }

    public static EmulationResult run(Scenario scenario) {
        EmulationResult result = new Simulation(scenario).run(RunWatcher.NONE);
        assertThat(result.violations()).isEmpty();
        assertThat(result.verdicts())
                .filteredOn(verdict -> verdict.hasFailed() || verdict.samples() == 0)
                .isEmpty();
        return result;
    }

    public static Scenario readFile(Path file) {
        return reader().read(file, List.of());
    }

    /**
     * Returns the {@code network} line for links written like "A-B 100", each optionally followed by further keys. Each
     * link has a delay of 1 ms.
     */
    public static String links(String... links) {
        return Stream.of(links)
                .map(link -> link.replaceFirst("(\\w+)-(\\w+) (.*)", "{from: $1, to: $2, delay: 1, capacity: $3}"))
                .collect(Collectors.joining(", ", "network: {links: [", "]}"));
    }

    /**
     * Returns the {@code demands} line for demands written like "A-B 100", each optionally followed by further keys.
     */
    public static String demands(String... demands) {
        return Stream.of(demands)
                .map(demand -> demand.replaceFirst("(\\w+)-(\\w+) (.*)", "{from: $1, to: $2, rate: $3}"))
                .collect(Collectors.joining(", ", "demands: [", "]"));
    }

    public static DeliveryStats deliveryOf(EmulationResult result, int demand) {
        return result.demands().get(demand).delivery();
    }

    public static double[] deliveredMbps(EmulationResult result) {
        return result.demands().stream()
                .mapToDouble(demandPaths -> demandPaths.delivery().deliveredMbps())
                .toArray();
    }

    /**
     * Returns the final load of the link at an index in the scenario's list, in the direction in which the link was
     * written.
     */
    public static double loadMbps(EmulationResult result, int link) {
        return result.end()
                .links()
                .get(result.scenario().network().findLink("e" + link).orElseThrow())
                .loadMbps();
    }

    private static ScenarioReader reader() {
        return new ScenarioReader(Plugins.NONE.catalog(), warning -> {});
    }
}
