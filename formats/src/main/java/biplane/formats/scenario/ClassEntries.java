package biplane.formats.scenario;

import biplane.formats.draft.Constrained;
import biplane.formats.input.Limit;
import biplane.formats.input.Place;
import biplane.formats.input.Report;
import biplane.formats.input.Words;
import biplane.formats.table.ClassFields;
import biplane.formats.table.Row;
import biplane.formats.tree.Node;
import biplane.formats.value.NameType;
import biplane.model.settings.Classes.TrafficClass;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The traffic classes as a scenario and the command line give them. Their names are the user's, unlike other keys. */
final class ClassEntries {
    private final Report report;
    private final Map<String, Node.Mapping> byName = new LinkedHashMap<>();

    ClassEntries(Report report) {
        this.report = report;
    }

    /** Takes all the classes at once. */
    void setAll(Node value) {
        byName.clear();
        if (value instanceof Node.Mapping classes) {
            Limit.ATTRIBUTES.check(classes.entries().size(), value.place(), report);
            Set<String> seen = new HashSet<>();
            for (Node.Entry entry : classes.entries()) {
                if (!seen.add(NameType.tidy(entry.key()))) {
                    report.error(
                            entry.place(), "the class " + Words.quote(entry.key()) + " is defined twice; keep one");
                }
                define(NameType.tidy(entry.key()), entry.place(), entry.value());
            }
        } else if (!value.isNull()) {
            report.error(
                    value.place(), "classes maps names to keys; write it as {voice: {priority: 0, max_delay: 20}}");
        }
    }

    /** Takes what follows {@code classes.} in a dotted key: a whole class, or one key of it. */
    void set(String path, Place place, Node value) {
        if (value instanceof Node.Mapping || !path.contains(".")) {
            define(path, place, value);
            return;
        }
        String key = Entries.leafOf(path);
        Node.Mapping before = byName.getOrDefault(Entries.sectionOf(path), new Node.Mapping(place, List.of()));
        List<Node.Entry> entries = new ArrayList<>(before.entries());
        entries.removeIf(entry -> entry.key().equalsIgnoreCase(key));
        entries.add(new Node.Entry(place, key, value));
        byName.put(Entries.sectionOf(path), new Node.Mapping(before.place(), entries));
    }

    /** The names in their constraints go to be looked up once there is a network. */
    Map<String, TrafficClass> read(Constrained names) {
        Map<String, TrafficClass> classes = new LinkedHashMap<>();
        byName.forEach((name, keys) -> {
            TrafficClass common = ClassFields.read(new Row(ClassFields.TABLE, keys.place(), report).parse(keys));
            names.add(common.constraints(), keys.place());
            classes.put(name, common);
        });
        return classes;
    }

    private void define(String name, Place place, Node value) {
        if (value instanceof Node.Mapping keys) {
            byName.put(name, keys);
        } else if (value.isNull()) {
            byName.put(name, new Node.Mapping(place, List.of()));
        } else {
            report.error(
                    place, "the class " + Words.quote(name) + " needs keys; write it as {priority: 0, max_delay: 20}");
        }
    }
}
