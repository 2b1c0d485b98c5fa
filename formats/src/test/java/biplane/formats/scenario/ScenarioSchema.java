package biplane.formats.scenario;

import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableField;
import biplane.formats.table.TableSchema;
import biplane.formats.table.TrafficClassFields;
import biplane.formats.value.NameType;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Derives docs/scenario.schema.json from the tables by which scenarios are read. */
final class ScenarioSchema {
    private static final Map<String, Object> FILE = Map.of("type", "string");

    private ScenarioSchema() {}

    static Map<String, Object> ofScenario() {
        Map<String, Object> keys = new TreeMap<>();
        ScenarioKeys.TABLE.fields().stream()
                .collect(Collectors.groupingBy(field -> ScenarioEntries.sectionOf(field.name())))
                .forEach((section, fields) -> {
                    if (section.isEmpty()) {
                        keys.putAll(properties(fields));
                    } else if (ScenarioKeys.SECTIONS.shorthands().containsKey(section)) {
                        keys.put(
                                section,
                                anyOf(
                                        describe(ScenarioKeys.SECTIONS
                                                .shorthands()
                                                .get(section)),
                                        object(properties(fields))));
                    } else {
                        keys.put(section, object(properties(fields)));
                    }
                });
        keys.put("$schema", FILE);
        keys.put(
                ScenarioEntries.NETWORK,
                anyOf(
                        FILE,
                        object(Map.of(
                                "links", fileOrRows(LinkFields.TABLE), "routers", fileOrRows(RouterFields.TABLE)))));
        keys.put(ScenarioEntries.DEMANDS, fileOrRows(DemandFields.TABLE));
        keys.put(
                ScenarioEntries.CLASSES,
                Map.of(
                        "type",
                        List.of("object", "null"),
                        "additionalProperties",
                        object(properties(TrafficClassFields.TABLE.fields()))));
        keys.put(
                ScenarioEntries.EVENTS,
                list(Map.of(
                        "anyOf",
                        EventFormat.SYNTAXES.stream()
                                .map(syntax -> row(syntax.table()))
                                .toList())));
        keys.put(
                ScenarioEntries.PLUGINS,
                Map.of(
                        "type",
                        List.of("object", "null"),
                        "additionalProperties",
                        Map.of("type", "object", "additionalProperties", NameType.NAME.schema())));
        keys.put(ScenarioEntries.EXPECT, list(row(ExpectationFields.TABLE)));

        Map<String, Object> schema = object(keys);
        schema.put("$schema", "http://json-schema.org/draft-07/schema#");
        schema.put("title", "Biplane scenario, format " + ScenarioKeys.VERSION);
        return schema;
    }

    private static Map<String, Object> fileOrRows(TableSchema<?> table) {
        return anyOf(FILE, list(row(table)));
    }

    private static Map<String, Object> row(TableSchema<?> table) {
        Map<String, Object> row = object(properties(table.fields()));
        // A link may leave its capacity to default_capacity.
        row.put(
                "required",
                table.fields().stream()
                        .filter(field -> field.required() && !field.equals(LinkFields.CAPACITY))
                        .map(TableField::name)
                        .toList());
        return row;
    }

    private static Map<String, Object> properties(List<TableField<?>> fields) {
        return fields.stream()
                .collect(Collectors.toMap(field -> ScenarioEntries.leafOf(field.name()), ScenarioSchema::describe));
    }

    private static <T> Map<String, Object> describe(TableField<T> field) {
        Map<String, Object> schema = new TreeMap<>(field.type().schema());
        String fallback = field.defaultValue() == null ? "" : field.type().format(field.defaultValue());
        schema.put("description", field.description() + (fallback.isEmpty() ? "" : " Default: " + fallback + "."));
        return schema;
    }

    private static Map<String, Object> object(Map<String, Object> properties) {
        return new TreeMap<>(Map.of("type", "object", "properties", properties, "additionalProperties", false));
    }

    private static Map<String, Object> list(Map<String, Object> item) {
        return Map.of("type", List.of("array", "null"), "items", item);
    }

    private static Map<String, Object> anyOf(Map<String, Object> one, Map<String, Object> other) {
        return Map.of("anyOf", List.of(one, other));
    }
}
