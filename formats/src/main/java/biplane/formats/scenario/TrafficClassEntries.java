package biplane.formats.scenario;

import biplane.formats.builder.ConstraintReferences;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.table.TableRow;
import biplane.formats.table.TrafficClassFields;
import biplane.formats.tree.DocumentNode;
import biplane.formats.value.NameType;
import biplane.model.settings.TrafficClasses.TrafficClass;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Collects the traffic classes from a scenario and the command line. Unlike other keys, their names are chosen by the
 * user.
 */
final class TrafficClassEntries {
    private final InputDiagnostics diagnostics;
    private final Map<String, DocumentNode.MappingNode> byName = new LinkedHashMap<>();

    TrafficClassEntries(InputDiagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** Replaces all the classes with those of a mapping. */
    void setAll(DocumentNode value) {
        byName.clear();
        if (value instanceof DocumentNode.MappingNode classes) {
            InputLimit.ATTRIBUTES.check(classes.entries().size(), value.location(), diagnostics);
            Set<String> seen = new HashSet<>();
            for (DocumentNode.MappingEntry entry : classes.entries()) {
                if (!seen.add(NameType.normalize(entry.key()))) {
                    diagnostics.error(
                            entry.location(),
                            "the class " + ErrorPhrases.quote(entry.key()) + " is defined twice; keep one");
                }
                define(NameType.normalize(entry.key()), entry.location(), entry.value());
            }
        } else if (!value.isNull()) {
            diagnostics.error(
                    value.location(),
                    "'classes' must map each class name to its keys; write it as {voice: {priority: 0, max_delay: 20}}");
        }
    }

    /** Sets a whole class or one key of it, from the part of a dotted key that follows {@code classes.}. */
    void set(String path, InputLocation location, DocumentNode value) {
        if (value instanceof DocumentNode.MappingNode || !path.contains(".")) {
            define(path, location, value);
            return;
        }
        String key = ScenarioEntries.leafOf(path);
        DocumentNode.MappingNode before =
                byName.getOrDefault(ScenarioEntries.sectionOf(path), new DocumentNode.MappingNode(location, List.of()));
        List<DocumentNode.MappingEntry> entries = new ArrayList<>(before.entries());
        entries.removeIf(entry -> entry.key().equalsIgnoreCase(key));
        entries.add(new DocumentNode.MappingEntry(location, key, value));
        byName.put(ScenarioEntries.sectionOf(path), new DocumentNode.MappingNode(before.location(), entries));
    }

    /**
     * Returns the classes, and records the names in their constraints so that they can be checked once the network is
     * read.
     */
    Map<String, TrafficClass> read(ConstraintReferences names) {
        Map<String, TrafficClass> classes = new LinkedHashMap<>();
        byName.forEach((name, keys) -> {
            TrafficClass trafficClass = TrafficClassFields.read(
                    new TableRow(TrafficClassFields.TABLE, keys.location(), diagnostics).parse(keys));
            names.add(trafficClass.constraints(), keys.location());
            classes.put(name, trafficClass);
        });
        return classes;
    }

    private void define(String name, InputLocation location, DocumentNode value) {
        if (value instanceof DocumentNode.MappingNode keys) {
            byName.put(name, keys);
        } else if (value.isNull()) {
            byName.put(name, new DocumentNode.MappingNode(location, List.of()));
        } else {
            diagnostics.error(
                    location,
                    "the class " + ErrorPhrases.quote(name) + " needs keys; write it as {priority: 0, max_delay: 20}");
        }
    }
}
