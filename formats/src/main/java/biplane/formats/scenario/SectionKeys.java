package biplane.formats.scenario;

import biplane.model.settings.Defaults;
import biplane.formats.table.Field;
import java.util.HashMap;
import biplane.model.settings.Key;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import java.lang.reflect.RecordComponent;
import biplane.model.settings.Records;
import biplane.formats.table.Row;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Section;
import biplane.model.settings.Settings;
import biplane.formats.table.Table;

/** The keys of every section of {@link Settings}, declared from the annotations on the sections' records. */
final class SectionKeys {
    private record DeclaredKey<T>(Field<T> field, KeyType<T> type) {
        @Nullable Object read(Row keys) {
            T value = keys.find(field);
            return value == null ? null : type.toModel().apply(value);
        }
    }

    private final Map<String, DeclaredKey<?>> byName = new HashMap<>();
    private final Map<String, Field<?>> shorthands = new HashMap<>();

    SectionKeys(Table<Scenario> table) {
        for (RecordComponent section : Settings.SECTIONS) {
            for (RecordComponent component : section.getType().getRecordComponents()) {
                if (component.isAnnotationPresent(Key.class)) {
                    byName.put(Settings.keyOf(component), declare(table, section, component, KeyType.of(component)));
                }
            }
            Section named = section.getType().getAnnotation(Section.class);
            if (!named.shorthand().isEmpty()) {
                shorthands.put(named.name(), field(named.name() + "." + named.shorthand()));
            }
        }
    }

    Field<?> field(String key) {
        return Objects.requireNonNull(byName.get(key), key).field();
    }

    /** Returns the field of a key that names a controller. */
    @SuppressWarnings("unchecked") // A name is parsed as a string.
    Field<String> nameField(String key) {
        return (Field<String>) field(key);
    }

    /** Returns the key that a single word sets, by section. */
    Map<String, Field<?>> shorthands() {
        return shorthands;
    }

    /** Returns the value that a scenario gives a section's component, or else its default. */
    @Nullable Object read(Row keys, RecordComponent component) {
        DeclaredKey<?> key = byName.get(Settings.keyOf(component));
        return key == null ? Defaults.of(component) : key.read(keys);
    }

    private static <T> DeclaredKey<T> declare(
            Table<Scenario> table, RecordComponent section, RecordComponent component, KeyType<T> type) {
        Key key = component.getAnnotation(Key.class);
        var declaration = table.field(Settings.keyOf(component), type.syntax(), key.description());
        Object byDefault = Defaults.of(component);
        if (byDefault != null) {
            declaration.orElse(type.fromModel().apply(byDefault));
        }
        if (!key.written()) {
            return new DeclaredKey<>(declaration.readOnly(), type);
        }
        Field<T> field = declaration.writtenFrom(scenario -> {
            Object value = Records.read(component, Objects.requireNonNull(Records.read(section, scenario.settings())));
            return value == null ? null : type.fromModel().apply(value);
        });
        return new DeclaredKey<>(field, type);
    }
}
