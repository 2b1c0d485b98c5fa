package biplane.formats.scenario;

import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.table.TableSchema;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Key;
import biplane.model.settings.KeyDefaults;
import biplane.model.settings.RecordReflection;
import biplane.model.settings.Section;
import biplane.model.settings.Settings;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The keys of every section of {@link Settings}, declared from the annotations on the sections' records. */
final class SectionKeys {
    private record DeclaredKey<T>(TableField<T> field, KeyType<T> type) {
        @Nullable
        Object read(TableRow keys) {
            T value = keys.find(field);
            return value == null ? null : type.toModel().apply(value);
        }
    }

    private final Map<String, DeclaredKey<?>> byName = new HashMap<>();
    private final Map<String, TableField<?>> shorthands = new HashMap<>();

    SectionKeys(TableSchema<Scenario> table) {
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

    TableField<?> field(String key) {
        return Objects.requireNonNull(byName.get(key), key).field();
    }

    /** Returns the field of a key that names a controller. */
    @SuppressWarnings("unchecked") // A name is parsed as a string.
    TableField<String> nameField(String key) {
        return (TableField<String>) field(key);
    }

    /**
     * Returns, by section, the key that is set when the section is given as a single word, as in {@code te: min-max}.
     */
    Map<String, TableField<?>> shorthands() {
        return shorthands;
    }

    /** Returns the value that a scenario gives a section's component, or else its default. */
    @Nullable
    Object read(TableRow keys, RecordComponent component) {
        DeclaredKey<?> key = byName.get(Settings.keyOf(component));
        return key == null ? KeyDefaults.of(component) : key.read(keys);
    }

    private static <T> DeclaredKey<T> declare(
            TableSchema<Scenario> table, RecordComponent section, RecordComponent component, KeyType<T> type) {
        Key key = component.getAnnotation(Key.class);
        var declaration = table.field(Settings.keyOf(component), type.syntax(), key.description());
        Object byDefault = KeyDefaults.of(component);
        if (byDefault != null) {
            declaration.withDefault(type.fromModel().apply(byDefault));
        }
        if (!key.written()) {
            return new DeclaredKey<>(declaration.inputOnly(), type);
        }
        TableField<T> field = declaration.writtenFrom(scenario -> {
            Object value = RecordReflection.read(
                    component, Objects.requireNonNull(RecordReflection.read(section, scenario.settings())));
            return value == null ? null : type.fromModel().apply(value);
        });
        return new DeclaredKey<>(field, type);
    }
}
