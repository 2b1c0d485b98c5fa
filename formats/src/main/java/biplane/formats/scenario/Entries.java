package biplane.formats.scenario;

import biplane.formats.input.Place;
import biplane.formats.input.Report;
import biplane.formats.input.Words;
import biplane.formats.table.Field;
import biplane.formats.table.Row;
import biplane.formats.tree.Node;
import biplane.formats.tree.YamlTree;
import biplane.formats.value.NameType;
import biplane.formats.value.Notation;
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

/** What a scenario and the command line say, by dotted key. A later word on a key replaces an earlier one. */
public final class Entries {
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

    /** A value, and the folder that a file name in it is relative to. */
    record Given(Node node, Path folder) {}

    final ClassEntries classes;
    final PluginEntries plugins;

    private final Report report;
    private final Map<String, Given> byKey = new HashMap<>();

    public Entries(Report report) {
        this.report = report;
        classes = new ClassEntries(report);
        plugins = new PluginEntries(report);
    }

    public void addFile(Node root, Path folder) {
        if (root instanceof Node.Mapping mapping) {
            refuseNewerFormat(mapping.get(Keys.FORMAT.name()));
            addAll("", mapping, folder, new HashSet<>());
        } else if (!root.isNull()) {
            throw report.fatal(
                    root.place(),
                    "this is not a scenario, which is a mapping of keys; start with a line such as 'network: links.csv'");
        }
    }

    /** Takes a data file that was given in the place of a scenario. */
    void addNetworkFile(Path file) {
        byKey.put(LINKS, new Given(new Node.Scalar(Place.of(file.toString()), file.toString(), false), Path.of("")));
    }

    public void addSetting(String flag, String key, String value) {
        String text = value.strip();
        Place place = Place.of(flag);
        if (text.isEmpty()) {
            report.error(place, Words.quote(key) + " has no value; give it one");
            return;
        }
        boolean nested = text.startsWith("[") || text.startsWith("{");
        add(
                key.strip(),
                place,
                nested ? YamlTree.read(flag, text, report) : new Node.Scalar(place, text, false),
                Path.of(""),
                new HashSet<>());
    }

    /** A newer file may have keys that are unknown here, and a list of those would hide the cause. */
    private void refuseNewerFormat(@Nullable Node format) {
        if (format instanceof Node.Scalar version
                && version.text().matches("\\d{1,9}")
                && Long.parseLong(version.text()) > Keys.VERSION) {
            throw report.fatal(
                    version.place(),
                    "the scenario is in format " + version.text() + ", and this Biplane reads format " + Keys.VERSION
                            + "; use a newer Biplane");
        }
    }

    private void addAll(String prefix, Node.Mapping mapping, Path folder, Set<String> seen) {
        mapping.entries()
                .forEach(entry -> add(prefix + NameType.tidy(entry.key()), entry.place(), entry.value(), folder, seen));
    }

    private void add(String written, Place place, Node value, Path folder, Set<String> seen) {
        String lower = written.toLowerCase(Locale.ROOT);
        Field<?> field = Keys.TABLE.find(written);
        if (lower.equals(CLASSES)) {
            put(CLASSES, place, new Given(value, folder), seen);
            classes.setAll(value);
        } else if (lower.startsWith(CLASSES + ".")) {
            classes.set(written.substring(CLASSES.length() + 1), place, value);
        } else if (lower.equals(PLUGINS) || lower.startsWith(PLUGINS + ".")) {
            plugins.set(written, place, value, seen);
        } else if (field != null) {
            put(field.name(), place, new Given(value, folder), seen);
        } else if (lower.equals(NETWORK)) {
            byKey.remove(LINKS);
            byKey.remove(ROUTERS);
            if (value instanceof Node.Mapping parts) {
                addAll(NETWORK + ".", parts, folder, seen);
            } else {
                put(LINKS, place, new Given(value, folder), seen);
            }
        } else if (TABLES.contains(lower)) {
            put(lower, place, new Given(value, folder), seen);
        } else if (sections().contains(lower)) {
            addSection(lower, value, folder, seen);
        } else if (!lower.equals("$schema")) {
            report.error(place, "unknown key " + Words.quote(written) + "; " + suggest(lower));
        }
    }

    private void addSection(String section, Node value, Path folder, Set<String> seen) {
        Field<?> shorthand = Keys.SECTIONS.shorthands().get(section);
        if (value instanceof Node.Mapping mapping) {
            addAll(section + ".", mapping, folder, seen);
        } else if (shorthand != null && value instanceof Node.Scalar) {
            put(shorthand.name(), value.place(), new Given(value, folder), seen);
        } else if (!value.isNull()) {
            report.error(value.place(), section + " is a section of keys; " + Words.choices(keysIn(section)));
        }
    }

    private void put(String key, Place place, Given given, Set<String> seen) {
        if (!seen.add(key)) {
            report.error(place, Words.quote(key) + " is given twice; keep one");
        }
        byKey.put(key, given);
    }

    /** Looks among the key's own section, and then for a key that was put in the wrong one. */
    private static String suggest(String key) {
        String section = sectionOf(key);
        String leaf = leafOf(key);
        List<String> siblings = keysIn(section);
        return allKeys()
                .filter(known -> known.equals(leaf) || known.endsWith("." + leaf))
                .findFirst()
                .or(() -> Words.nearest(leaf, siblings).map(near -> section.isEmpty() ? near : section + "." + near))
                .or(() -> siblings.isEmpty() ? Words.nearest(key, allKeys().toList()) : Optional.empty())
                .map(near -> "did you mean '" + near + "'?")
                .orElseGet(() -> Words.choices(siblings.isEmpty() ? keysIn("") : siblings));
    }

    /** What comes before a key's last dot; empty if it has none. */
    public static String sectionOf(String key) {
        return key.substring(0, Math.max(0, key.lastIndexOf('.')));
    }

    public static String leafOf(String key) {
        return key.substring(key.lastIndexOf('.') + 1);
    }

    private static Stream<String> allKeys() {
        return Stream.concat(TABLES.stream(), Keys.TABLE.names().stream());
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
        return Keys.TABLE.names().stream()
                .filter(key -> key.contains("."))
                .map(Entries::sectionOf)
                .collect(Collectors.toSet());
    }

    @Nullable
    Given get(String key) {
        Given given = byKey.get(key);
        return given == null || given.node().isNull() ? null : given;
    }

    /** Where a key was given, or else the fallback. */
    Place placeOf(String key, Place fallback) {
        Given given = get(key);
        return given == null ? fallback : given.node().place();
    }

    /** The values of the keys that hold one. */
    Row values(Place whole) {
        Row row = new Row(Keys.TABLE, whole, report);
        for (Field<?> field : Keys.TABLE.fields()) {
            Given given = get(field.name());
            if (given != null) {
                row.parse(field, given.node(), Notation.PLAIN);
            }
        }
        return row;
    }

    /** The rows of an inline table. */
    List<Node.Mapping> rows(String key) {
        Given given = get(key);
        return given == null ? List.of() : given.node().rows(key, report);
    }
}
