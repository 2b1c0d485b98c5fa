package biplane.formats;

import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputText;
import biplane.formats.input.ReadOperation;
import biplane.formats.reader.RoutesReader;
import biplane.formats.writer.RoutesWriter;
import biplane.model.ExplicitRoute;
import biplane.model.Network;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads and writes the XML routes file of Mitchell (2004, §8), which lists explicit routes by ingress, egress and
 * traffic class.
 */
public final class RoutesFile {
    private RoutesFile() {}

    /**
     * Reads the routes and checks each against the network.
     *
     * @throws InputException with all the errors found in the file
     */
    public static List<ExplicitRoute> read(Path file, Network network) {
        InputDiagnostics diagnostics = new InputDiagnostics();
        return ReadOperation.reportingOutOfMemory(
                diagnostics,
                () -> ReadOperation.reportingIoErrors(
                        file.toString(),
                        diagnostics,
                        () -> RoutesReader.read(InputText.open(file, null, diagnostics), network)));
    }

    public static void write(List<ExplicitRoute> routes, Network network, OutputStream out) throws IOException {
        RoutesWriter.write(routes, network, out);
    }
}
