package biplane.formats.scenario;

import biplane.formats.table.ClassFields;
import biplane.formats.table.DemandFields;
import biplane.formats.table.Field;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.Table;
import biplane.formats.value.NameType;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Derives docs/scenario.schema.json from the tables by which scenarios are read. */
final class Schema {
    private static final Map<String, Object> FILE = Map.of("type", "string");

    private Schema() {}

    static Map<String, Object> ofScenario() {
        Map<String, Object> keys = new TreeMap<>();
        Keys.TABLE.fields().stream()
                .collect(Collectors.groupingBy(field -> Entries.sectionOf(field.name())))
                .forEach((section, fields) -> {
                    if (section.isEmpty()) {
                        keys.putAll(properties(fields));
                    } else if (Keys.SECTIONS.shorthands().containsKey(section)) {
                        keys.put(section, anyOf(describe(Keys.SECTIONS.shorthands().get(section)), object(properties(fields))));
                    } else {
                        keys.put(section, object(properties(fields)));
                    }
                });
        keys.put("$schema", FILE);
        keys.put(
                Entries.NETWORK,
                anyOf(
                        FILE,
                        object(Map.of(
                                "links", fileOrRows(LinkFields.TABLE), "routers", fileOrRows(RouterFields.TABLE)))));
        keys.put(Entries.DEMANDS, fileOrRows(DemandFields.TABLE));
        keys.put(
                Entries.CLASSES,
                Map.of(
                        "type",
                        List.of("object", "null"),
                        "additionalProperties",
                        object(properties(ClassFields.TABLE.fields()))));
        keys.put(
                Entries.EVENTS,
                list(Map.of(
                        "anyOf",
                        Events.KINDS.stream().map(kind -> row(kind.table())).toList())));
        keys.put(
                Entries.PLUGINS,
                Map.of(
                        "type",
                        List.of("object", "null"),
                        "additionalProperties",
                        Map.of("type", "object", "additionalProperties", NameType.NAME.schema())));
        keys.put(Entries.EXPECT, list(row(Expectations.TABLE)));

        Map<String, Object> schema = object(keys);
        schema.put("$schema", "http://json-schema.org/draft-07/schema#");
        schema.put("title", "Biplane scenario, format " + Keys.VERSION);
        return schema;
    }

    private static Map<String, Object> fileOrRows(Table<?> table) {
        return anyOf(FILE, list(row(table)));
    }

    private static Map<String, Object> row(Table<?> table) {
        Map<String, Object> row = object(properties(table.fields()));
        // A link may leave its capacity to default_capacity.
        row.put(
                "required",
                table.fields().stream()
                        .filter(field -> field.required() && !field.equals(LinkFields.CAPACITY))
                        .map(Field::name)
                        .toList());
        return row;
    }

    private static Map<String, Object> properties(List<Field<?>> fields) {
        return fields.stream().collect(Collectors.toMap(field -> Entries.leafOf(field.name()), Schema::describe));
    }

    private static <T> Map<String, Object> describe(Field<T> field) {
        Map<String, Object> schema = new TreeMap<>(field.type().schema());
        String fallback = field.fallback() == null ? "" : field.type().format(field.fallback());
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
