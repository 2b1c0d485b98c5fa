package biplane.formats.tree;

import biplane.formats.input.InputText;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Recognises a YAML or JSON file and parses it into a tree. JSON goes to its own parser, which is faster and accepts
 * the tabs that YAML forbids.
 */
public final class YamlOrJsonParser {
    private static final Pattern OPENING =
            Pattern.compile("[{\\[].*|---.*|%YAML.*|- .*|//.*|/\\*.*|[\"']?[\\w.-]+[\"']? *:(\\s.*)?");

    private YamlOrJsonParser() {}

    public static boolean recognizes(InputText input) {
        return OPENING.matcher(input.firstLine()).matches();
    }

    public static DocumentNode read(InputText input) throws IOException {
        if (input.firstLine().matches("[{\\[/].*")) {
            Optional<DocumentNode> json = JsonTreeParser.read(
                    input, !input.name().toLowerCase(Locale.ROOT).matches(".*\\.json(\\.gz)?"));
            if (json.isPresent()) {
                return json.get();
            }
        }
        return YamlTreeParser.read(input);
    }
}
