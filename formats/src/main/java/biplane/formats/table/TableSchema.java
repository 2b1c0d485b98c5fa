package biplane.formats.table;

import biplane.formats.input.ContentLineReader;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.value.ValueType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one kind of row, such as a link or a demand, each with the function that gets its value from the model.
 * The class that owns a schema declares all of the fields once, when it is initialised.
 *
 * @param <M> the model type from which a row is written
 */
public final class TableSchema<M> {
    private final String rowNoun;
    private final List<TableField<?>> fields = new ArrayList<>();
    private final List<BiConsumer<M, TableRow>> writers = new ArrayList<>();
    private final Map<String, TableField<?>> byName = new HashMap<>();

    public TableSchema(String rowNoun) {
        this.rowNoun = rowNoun;
    }

    /** A builder for one field. The field is added to the table by {@link #writtenFrom} or {@link #inputOnly}. */
    public final class FieldDeclaration<T> {
        private final String name;
        private final ValueType<T> type;
        private final String description;
        private boolean required;
        private @Nullable T defaultValue;
        private List<String> synonyms = List.of();

        private FieldDeclaration(String name, ValueType<T> type, String description) {
            this.name = name;
            this.type = type;
            this.description = description;
        }

        public FieldDeclaration<T> required() {
            required = true;
            return this;
        }

        public FieldDeclaration<T> withDefault(T value) {
            defaultValue = value;
            return this;
        }

        /** Sets the field's other accepted names, separated by spaces, the likeliest first. */
        FieldDeclaration<T> withSynonyms(String names) {
            synonyms = ContentLineReader.splitWords(names);
            return this;
        }

        /**
         * Adds the field as one that is read but never written, because its effect is folded into other fields, as a
         * link's distance is into its delay.
         */
        public TableField<T> inputOnly() {
            TableField<T> field =
                    new TableField<>(fields.size(), name, type, required, defaultValue, description, synonyms);
            fields.add(field);
            byName.put(normalizeName(name), field);
            synonyms.forEach(synonym -> byName.putIfAbsent(synonym, field));
            return field;
        }

        public TableField<T> writtenFrom(FieldGetter<M, T> getter) {
            TableField<T> field = inputOnly();
            writers.add((model, row) -> row.set(field, getter.get(model)));
            return field;
        }
    }

    /** Gets a field's value from the model, or null if the model has no value for it. */
    @FunctionalInterface
    public interface FieldGetter<M, T> {
        @Nullable
        T get(M model);
    }

    public <T> FieldDeclaration<T> field(String name, ValueType<T> type, String description) {
        return new FieldDeclaration<>(name, type, description);
    }

    /**
     * Adds a field whose value comes from one part of the model. The field's default is its value in
     * {@code defaultPart}, unless that value is null.
     */
    <P, T> TableField<T> fieldOfPart(
            String name,
            ValueType<T> type,
            String description,
            FieldGetter<P, T> value,
            P defaultPart,
            Function<M, P> part) {
        FieldDeclaration<T> field = field(name, type, description);
        T defaultValue = value.get(defaultPart);
        return (defaultValue == null ? field : field.withDefault(defaultValue))
                .writtenFrom(model -> value.get(part.apply(model)));
    }

    public String rowNoun() {
        return rowNoun;
    }

    public List<TableField<?>> fields() {
        return Collections.unmodifiableList(fields);
    }

    public List<String> names() {
        return fields.stream().map(TableField::name).toList();
    }

    /** Returns the field with this name or synonym, ignoring case and punctuation, or null if there is none. */
    public @Nullable TableField<?> find(String name) {
        TableField<?> exact = byName.get(name);
        return exact != null ? exact : byName.get(normalizeName(name));
    }

    public TableRow rowOf(M model) {
        TableRow row = new TableRow(this, InputLocation.of(rowNoun), InputDiagnostics.muted());
        writers.forEach(writer -> writer.accept(model, row));
        return row;
    }

    int fieldCount() {
        return fields.size();
    }

    /** Returns the name in lower case, with only its letters and digits. */
    public static String normalizeName(String name) {
        StringBuilder normalized = new StringBuilder(name.length());
        for (int i = 0; i < name.length(); i++) {
            if (Character.isLetterOrDigit(name.charAt(i))) {
                normalized.append(Character.toLowerCase(name.charAt(i)));
            }
        }
        return normalized.toString();
    }
}
