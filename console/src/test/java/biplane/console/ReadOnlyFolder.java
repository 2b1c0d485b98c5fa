package biplane.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A folder in which the commands of a test cannot write, even if the test runs as root. */
record ReadOnlyFolder(Path path) {
    static ReadOnlyFolder protect(Path path) throws IOException {
        try (Stream<Path> files = Files.walk(path)) {
            files.forEach(file -> file.toFile().setWritable(false, false));
        }
        return new ReadOnlyFolder(path);
    }

    /** Runs a command in the folder. Root gives up its right to ignore permissions first. */
    Cli.CommandOutcome run(Cli cli, String... command) {
        List<String> words = new ArrayList<>();
        if (Files.isWritable(path)) {
            Cli.assumeInstalled("setpriv");
            words.addAll(List.of("setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"));
        }
        words.addAll(List.of(command));
        return cli.launch(path, words, "").awaitExit();
    }
}
