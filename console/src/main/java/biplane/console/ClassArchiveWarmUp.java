package biplane.console;

import biplane.console.output.text.Terminal;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the commands that should start quickly, so that the launcher script can store the classes that they load in a
 * class data sharing (CDS) archive.
 */
final class ClassArchiveWarmUp {
    private ClassArchiveWarmUp() {}

    /** Runs the commands and discards their output. The one argument is the path of the examples folder. */
    public static void main(String[] args) {
        String demo = Path.of(args[0], "demo.yaml").toString();
        String planning = Path.of(args[0], "planning.yaml").toString();
        for (String[] command : List.of(
                new String[] {"inspect", demo},
                new String[] {"optimize", planning},
                new String[] {"optimize", demo, "--json"},
                new String[] {"sim", demo, "--json"})) {
            new Main(new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false))
                    .execute(command);
        }
    }
}
