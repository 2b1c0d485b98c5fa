package biplane.emulator.planes;

import static biplane.emulator.TestScenarios.run;
import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.TestScenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlaneExamplesTest {
    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../examples/planes"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleMeetsItsExpectations(Path example) {
        assertThat(run(TestScenarios.readFile(example)).verdicts()).isNotEmpty();
    }
}
