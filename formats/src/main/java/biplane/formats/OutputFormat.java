package biplane.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The formats that a scenario can be converted to. */
public enum OutputFormat {
    CSV("links", ".csv"),
    YAML("scenario", ".yaml", ".yml"),
    REPETITA("network", ".graph"),
    GRAPHML("network", ".graphml"),
    XLSX("network", ".xlsx");

    private final String defaultStem;

    @SuppressWarnings("ImmutableEnumChecker") // List.of returns an immutable list.
    private final List<String> extensions;

    OutputFormat(String defaultStem, String... extensions) {
        this.defaultStem = defaultStem;
        this.extensions = List.of(extensions);
    }

    /** Returns the format that the file's extension stands for, or empty if there is none. */
    static Optional<OutputFormat> fromExtension(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return Stream.of(values())
                .filter(format -> format.extensions.stream().anyMatch(name::endsWith))
                .findFirst();
    }

    /** Returns the name of this format's main file when the destination is a folder. */
    String defaultFileName() {
        return defaultStem + extensions.get(0);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
