package biplane.emulator.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.plugin.Plugins;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.sim.Simulation;
import biplane.formats.ScenarioReader;
import biplane.model.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the failures that the search has found. To keep a case, add its shrunk file to the folder. */
class ShrunkCasesTest {
    static List<Path> cases() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/chaos"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyGuaranteeHolds(Path file) {
        Scenario scenario = new ScenarioReader(Plugins.NONE.catalog(), warning -> {}).read(file, List.of());

        assertThat(new Simulation(scenario).run(RunWatcher.NONE).faults()).isEmpty();
    }
}
