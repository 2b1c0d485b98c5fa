package biplane.emulator.plugin;

import biplane.api.Plugin;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.Execution;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.sim.Simulation;
import biplane.formats.ScenarioOverride;
import biplane.formats.ScenarioReader;
import biplane.model.scenario.Scenario;
import java.util.List;
import java.util.stream.Stream;

/**
 * A test bed for plug-ins: one demand of 120 Mbit/s on a triangle of 100 Mbit/s links, whose optimal maximum link
 * utilisation is 0.6. The TE server is off unless a test names a method.
 */
record PluginTestBed(Plugins plugins) {
    private static final List<String> TRIANGLE = List.of(
            "network.links=[{from: A, to: B, capacity: 100}, {from: B, to: C, capacity: 100}, {from: A, to: C, capacity: 100}]",
            "demands=[{from: A, to: C, rate: 120}]",
            "te.method=none",
            "te.interval=5s",
            "duration=28s");

    static PluginTestBed of(Plugin plugin) {
        return new PluginTestBed(Plugins.of(List.of(plugin)));
    }

    /** Reads the triangle's scenario with further settings, each written as {@code KEY=VALUE}. */
    Scenario read(String... settings) {
        return new ScenarioReader(plugins.catalog(), warning -> {})
                .read(
                        null,
                        Stream.concat(TRIANGLE.stream(), Stream.of(settings))
                                .map(setting -> setting.split("=", 2))
                                .map(parts -> new ScenarioOverride("--set", parts[0], parts[1]))
                                .toList());
    }

    EmulationResult run(String... settings) {
        return new Simulation(read(settings), ObservationDetail.BRIEF, plugins).run(RunWatcher.NONE);
    }

    static double peak(EmulationResult result) {
        return result.end().sample().maxUtilization();
    }

    static String traceHash(EmulationResult result) {
        return ((Execution.VirtualExecution) result.execution()).traceHash();
    }
}
