package biplane.formats.scenario;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.tree.DocumentNode;
import biplane.formats.tree.YamlTreeParser;
import biplane.formats.value.NameType;
import biplane.formats.value.ValueNotation;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects the values that a scenario file and the command line give, by dotted key such as {@code te.interval}. A
 * later value of a key replaces an earlier one.
 */
public final class ScenarioEntries {
    public static final String NETWORK = "network";
    public static final String DEMANDS = "demands";
    public static final String EVENTS = "events";
    public static final String EXPECT = "expect";
    public static final String CLASSES = "classes";
    public static final String PLUGINS = "plugins";
    public static final String LINKS = "network.links";
    public static final String ROUTERS = "network.routers";

    private static final List<String> TABLES =
            List.of(NETWORK, LINKS, ROUTERS, DEMANDS, CLASSES, EVENTS, EXPECT, PLUGINS);

    /** A key's value, with the folder against which a file name in it is resolved. */
    record GivenValue(DocumentNode node, Path folder) {}

    final TrafficClassEntries classes;
    final PluginEntries plugins;

    private final InputDiagnostics diagnostics;
    private final Map<String, GivenValue> byKey = new HashMap<>();

    ScenarioEntries(InputDiagnostics diagnostics) {
        this.diagnostics = diagnostics;
        classes = new TrafficClassEntries(diagnostics);
        plugins = new PluginEntries(diagnostics);
    }

    void addFile(DocumentNode root, Path folder) {
        if (root instanceof DocumentNode.MappingNode mapping) {
            refuseNewerFormat(mapping.get(ScenarioKeys.FORMAT.name()));
            refuseOtherKindOfDocument(mapping);
            addAll("", mapping, folder, new HashSet<>());
        } else if (!root.isNull()) {
            throw diagnostics.fatal(
                    root.location(),
                    "this is not a scenario, which is a mapping of keys, and is in no known format; start with a line such as 'network: links.csv'");
        }
    }

    /** Uses a data file that was given instead of a scenario as the network. */
    void addNetworkFile(Path file) {
        byKey.put(
                LINKS,
                new GivenValue(
                        new DocumentNode.ScalarNode(InputLocation.of(file.toString()), file.toString(), false),
                        Path.of("")));
    }

    void addOverride(String flag, String key, String value) {
        String text = value.strip();
        InputLocation location = InputLocation.of(flag);
        if (text.isEmpty()) {
            diagnostics.error(location, ErrorPhrases.quote(key) + " has no value; give it one");
            return;
        }
        boolean nested = text.startsWith("[") || text.startsWith("{");
        add(
                key.strip(),
                location,
                nested
                        ? YamlTreeParser.read(flag, text, diagnostics)
                        : new DocumentNode.ScalarNode(location, text, false),
                Path.of(""),
                new HashSet<>());
    }

    /**
     * Refuses a file of a newer format before its keys are read, because errors about unknown keys would hide the real
     * cause.
     */
    private void refuseNewerFormat(@Nullable DocumentNode format) {
        if (format instanceof DocumentNode.ScalarNode version
                && version.text().matches("\\d{1,9}")
                && Long.parseLong(version.text()) > ScenarioKeys.VERSION) {
            throw diagnostics.fatal(
                    version.location(),
                    "the scenario is in format " + version.text() + ", and this Biplane reads format "
                            + ScenarioKeys.VERSION + "; use a newer Biplane");
        }
    }

    /** Refuses another program's YAML or JSON file with one error, rather than with one for each of its keys. */
    private void refuseOtherKindOfDocument(DocumentNode.MappingNode mapping) {
        long knownKeys = mapping.entries().stream()
                .map(entry -> entry.key().toLowerCase(Locale.ROOT))
                .filter(key -> TABLES.contains(key) || sections().contains(key) || ScenarioKeys.TABLE.find(key) != null)
                .count();
        long unknownKeys = mapping.entries().size() - knownKeys;
        if (mapping.get(NETWORK) == null && unknownKeys > 2 * knownKeys + 1) {
            throw diagnostics.fatal(
                    InputLocation.of(mapping.location().origin()),
                    "this YAML or JSON is in no known format; a scenario starts with a line such as 'network: links.csv'");
        }
    }

    private void addAll(String prefix, DocumentNode.MappingNode mapping, Path folder, Set<String> seen) {
        mapping.entries()
                .forEach(entry ->
                        add(prefix + NameType.normalize(entry.key()), entry.location(), entry.value(), folder, seen));
    }

    private void add(String written, InputLocation location, DocumentNode value, Path folder, Set<String> seen) {
        String lower = written.toLowerCase(Locale.ROOT);
        TableField<?> field = ScenarioKeys.TABLE.find(written);
        if (lower.equals(CLASSES)) {
            put(CLASSES, location, new GivenValue(value, folder), seen);
            classes.setAll(value);
        } else if (lower.startsWith(CLASSES + ".")) {
            classes.set(written.substring(CLASSES.length() + 1), location, value);
        } else if (lower.equals(PLUGINS) || lower.startsWith(PLUGINS + ".")) {
            plugins.set(written, location, value, seen);
        } else if (field != null) {
            put(field.name(), location, new GivenValue(value, folder), seen);
        } else if (lower.equals(NETWORK)) {
            byKey.remove(LINKS);
            byKey.remove(ROUTERS);
            if (value instanceof DocumentNode.MappingNode parts) {
                addAll(NETWORK + ".", parts, folder, seen);
            } else {
                put(LINKS, location, new GivenValue(value, folder), seen);
            }
        } else if (TABLES.contains(lower)) {
            put(lower, location, new GivenValue(value, folder), seen);
        } else if (sections().contains(lower)) {
            addSection(lower, value, folder, seen);
        } else if (!lower.equals("$schema")) {
            diagnostics.error(location, "unknown key " + ErrorPhrases.quote(written) + "; " + suggest(lower));
        }
    }

    private void addSection(String section, DocumentNode value, Path folder, Set<String> seen) {
        TableField<?> shorthand = ScenarioKeys.SECTIONS.shorthands().get(section);
        if (value instanceof DocumentNode.MappingNode mapping) {
            addAll(section + ".", mapping, folder, seen);
        } else if (shorthand != null && value instanceof DocumentNode.ScalarNode) {
            put(shorthand.name(), value.location(), new GivenValue(value, folder), seen);
        } else if (!value.isNull()) {
            diagnostics.error(
                    value.location(), section + " is a section of keys; " + ErrorPhrases.choices(keysIn(section)));
        }
    }

    private void put(String key, InputLocation location, GivenValue given, Set<String> seen) {
        if (!seen.add(key)) {
            diagnostics.error(location, ErrorPhrases.quote(key) + " is given twice; keep one");
        }
        byKey.put(key, given);
    }

    /** Suggests a known key: one of that name in another section, or else the nearest in the key's own section. */
    private static String suggest(String key) {
        String section = sectionOf(key);
        String leaf = leafOf(key);
        List<String> siblings = keysIn(section);
        return allKeys()
                .filter(known -> known.equals(leaf) || known.endsWith("." + leaf))
                .findFirst()
                .or(() -> ErrorPhrases.nearest(leaf, siblings)
                        .map(near -> section.isEmpty() ? near : section + "." + near))
                .or(() ->
                        siblings.isEmpty() ? ErrorPhrases.nearest(key, allKeys().toList()) : Optional.empty())
                .map(near -> "did you mean '" + near + "'?")
                .orElseGet(() -> ErrorPhrases.choices(siblings.isEmpty() ? keysIn("") : siblings));
    }

    /** Returns the part of a key before its last dot, which is empty for a top-level key. */
    public static String sectionOf(String key) {
        return key.substring(0, Math.max(0, key.lastIndexOf('.')));
    }

    public static String leafOf(String key) {
        return key.substring(key.lastIndexOf('.') + 1);
    }

    private static Stream<String> allKeys() {
        return Stream.concat(TABLES.stream(), ScenarioKeys.TABLE.names().stream());
    }

    private static List<String> keysIn(String section) {
        String prefix = section.isEmpty() ? "" : section + ".";
        return allKeys()
                .filter(key -> key.startsWith(prefix))
                .map(key -> key.substring(prefix.length()).split("\\.", -1)[0])
                .distinct()
                .toList();
    }

    private static Set<String> sections() {
        return ScenarioKeys.TABLE.names().stream()
                .filter(key -> key.contains("."))
                .map(ScenarioEntries::sectionOf)
                .collect(Collectors.toSet());
    }

    @Nullable
    GivenValue get(String key) {
        GivenValue given = byKey.get(key);
        return given == null || given.node().isNull() ? null : given;
    }

    /** Returns where a key was given, or the fallback if it was not. */
    InputLocation locationOf(String key, InputLocation fallback) {
        GivenValue given = get(key);
        return given == null ? fallback : given.node().location();
    }

    /** Parses every key that holds a single value. */
    TableRow parseValues(InputLocation whole) {
        TableRow row = new TableRow(ScenarioKeys.TABLE, whole, diagnostics);
        for (TableField<?> field : ScenarioKeys.TABLE.fields()) {
            GivenValue given = get(field.name());
            if (given != null) {
                row.parse(field, given.node(), ValueNotation.PLAIN);
            }
        }
        return row;
    }

    /** Returns the rows of an inline table. */
    List<DocumentNode.MappingNode> readRows(String key) {
        GivenValue given = get(key);
        return given == null ? List.of() : given.node().rows(key, diagnostics);
    }
}
