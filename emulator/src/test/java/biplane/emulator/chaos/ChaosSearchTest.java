package biplane.emulator.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.TestNetwork;
import biplane.emulator.plugin.Plugins;
import biplane.formats.ScenarioReader;
import biplane.formats.ScenarioWriter;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Protection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ChaosSearchTest {
    /**
     * Returns a scenario that is small enough for many runs, and loaded enough to give the edge controllers and the TE
     * server work.
     */
    static Scenario small(Protection protection) {
        return TestNetwork.random(3, 6, 0.7)
                .riskGroup("duct", "r0 r1", "r2 r3")
                .edgeBalancer("fld-increase", 0.8)
                .teServer(5, 1.02)
                .protection(protection)
                .scenario(60);
    }

    @ParameterizedTest
    @EnumSource
    void noFaultScheduleViolatesAnInvariant(Protection protection) {
        ChaosSearch.ChaosResult outcome = new ChaosSearch(small(protection)).search(40, done -> {});

        assertThat(outcome.failures())
                .map(failure -> failure.seed() + ": " + failure.violation())
                .isEmpty();
        assertThat(outcome.faultCounts()).hasSizeGreaterThan(20);
    }

    @Test
    void noMixedScheduleViolatesAnInvariant() {
        ChaosSearch.ChaosResult outcome = ChaosSearch.mixed(small(Protection.NONE), Plugins.NONE, List.of())
                .search(12, done -> {});

        assertThat(outcome.failures())
                .map(failure -> failure.seed() + ": " + failure.violation())
                .isEmpty();
        assertThat(outcome.choiceCounts()).hasSizeGreaterThan(20);
    }

    @Test
    void everyScheduleReadsBackFromItsFile(@TempDir Path folder) throws IOException {
        var reader = new ScenarioReader(Plugins.NONE.catalog(), warning -> {});
        for (int seed = 0; seed < 60; seed++) {
            Scenario drawn =
                    FaultSchedule.generate(small(Protection.PATH), seed).scenario();
            ScenarioWriter.write(drawn, folder.resolve("drawn.yaml"));

            assertThat(reader.read(folder.resolve("drawn.yaml"), List.of())).isEqualTo(drawn);
        }
    }
}
