package biplane.formats.reader;

import biplane.formats.builder.RowSink;
import biplane.formats.input.ContentLineReader;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputText;
import biplane.formats.input.ReadOperation;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads a file with a name on each line, such as YATES's list of hosts or TEAVAR's list of nodes. */
final class NameListFile {
    private NameListFile() {}

    static List<String> read(Path file, RowSink sink, InputDiagnostics diagnostics) {
        InputText input = InputText.open(file, sink.parseOptions().codePage(), diagnostics);
        return ReadOperation.reportingIoErrors(input.name(), diagnostics, () -> {
            Set<String> names = new LinkedHashSet<>();
            try (ContentLineReader lines = new ContentLineReader(input)) {
                for (String name = lines.next(); name != null; name = lines.next()) {
                    InputLimit.NAME_CHARS.check(name.length(), lines.location(), diagnostics);
                    if (!names.add(name)) {
                        throw diagnostics.fatal(
                                lines.location(),
                                ErrorPhrases.quote(name) + " is listed twice; keep one, or rename it");
                    }
                    InputLimit.ROUTERS.check(names.size(), lines.location(), diagnostics);
                }
            }
            return List.copyOf(names);
        });
    }
}
