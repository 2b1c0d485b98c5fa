package biplane.formats.table;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.tree.DocumentNode;
import biplane.formats.value.InvalidValueException;
import biplane.formats.value.NameListType;
import biplane.formats.value.NameType;
import biplane.formats.value.ValueNotation;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The field values of one router, link, demand, event or scenario, with the file and line that they came from. Errors
 * in the values are reported as they are parsed, so that the user sees several errors at once.
 */
public final class TableRow {
    private static final Set<String> NO_VALUE_MARKERS =
            Set.of("-", "--", "\u2013", "\u2014", "n/a", "na", "#n/a", "null", "none", "\\n");
    private static final Object INVALID = new Object();

    private final TableSchema<?> table;
    private final InputLocation location;
    private final InputDiagnostics diagnostics;
    private final @Nullable Object[] values;
    private List<TableField<?>> writtenEvenIfDefault = List.of();
    private boolean hasErrors;

    public TableRow(TableSchema<?> table, InputLocation location, InputDiagnostics diagnostics) {
        this.table = table;
        this.location = location;
        this.diagnostics = diagnostics;
        values = new Object[table.fieldCount()];
    }

    public TableSchema<?> table() {
        return table;
    }

    public InputLocation location() {
        return location;
    }

    public <T> TableRow set(TableField<T> field, @Nullable T value) {
        values[field.index()] = value;
        return this;
    }

    public void copyFrom(TableField<?> field, TableRow other) {
        values[field.index()] = other.values[field.index()];
    }

    public TableRow parse(TableField<?> field, @Nullable String written, ValueNotation notation) {
        return parse(field, written, notation, location);
    }

    /**
     * Parses the user's text into a field, or reports why the text is invalid. Blank text leaves the field unchanged.
     */
    public TableRow parse(TableField<?> field, @Nullable String written, ValueNotation notation, InputLocation at) {
        String text = written == null ? "" : NameType.normalize(written);
        if (text.isEmpty()) {
            return this;
        }
        try {
            values[field.index()] = field.type().parse(text, notation);
        } catch (InvalidValueException e) {
            if (field.required() || field.type().isText() || !isNoValueMarker(text)) {
                rejectValue(field, at, field.name() + " " + ErrorPhrases.quote(text) + " " + e.getMessage());
            }
        }
        return this;
    }

    /** Returns whether the text is empty or a common way to write "no value", such as {@code -} or {@code n/a}. */
    public static boolean isNoValueMarker(String text) {
        return text.isEmpty() || NO_VALUE_MARKERS.contains(text.toLowerCase(Locale.ROOT));
    }

    /** Returns whether the field was given, even with an invalid value. */
    public boolean has(TableField<?> field) {
        return values[field.index()] != null;
    }

    /** Returns the field's value if it has a valid one, and otherwise the field's default, which may be null. */
    @SuppressWarnings("unchecked") // Every stored value has the type of its field.
    public <T> @Nullable T find(TableField<T> field) {
        Object value = values[field.index()];
        return value == null || value == INVALID ? field.defaultValue() : (T) value;
    }

    /**
     * Returns the value of a field that has a default, or of a required field in a {@linkplain #validate validated}
     * row.
     */
    public <T> T get(TableField<T> field) {
        return Objects.requireNonNull(find(field), field.name());
    }

    /** Returns the value as text, or null if it is absent or equals the default and so need not be written. */
    public @Nullable String formatUnlessDefault(TableField<?> field) {
        return needsWriting(field) ? formatEvenIfDefault(field) : null;
    }

    public <T> @Nullable String formatEvenIfDefault(TableField<T> field) {
        T value = find(field);
        return value == null ? null : field.type().format(value);
    }

    /** Has a field written whatever its value, where a reader would infer something else from its absence. */
    TableRow writeEvenIfDefault(TableField<?> field) {
        writtenEvenIfDefault =
                Stream.concat(writtenEvenIfDefault.stream(), Stream.of(field)).toList();
        return this;
    }

    public boolean needsWriting(TableField<?> field) {
        return differsFromDefault(field) || writtenEvenIfDefault.contains(field);
    }

    public boolean differsFromDefault(TableField<?> field) {
        return !Objects.equals(find(field), field.defaultValue());
    }

    /** Reports each required field that is missing, and returns whether the row is free of errors. */
    public boolean validate() {
        return validateAllowingMissing(null);
    }

    /**
     * Validates the row like {@link #validate}, but lets one required field be missing, for the caller to fill in.
     */
    public boolean validateAllowingMissing(@Nullable TableField<?> mayBeMissing) {
        for (TableField<?> field : table.fields()) {
            if (field.required() && !has(field) && !field.equals(mayBeMissing)) {
                rejectValue(field, location, "the " + table.rowNoun() + " has no '" + field.name() + "'; give it one");
            }
        }
        return !hasErrors;
    }

    public void rejectValue(TableField<?> field, InputLocation at, String message) {
        values[field.index()] = INVALID;
        reportError(at, message);
    }

    public void reportError(InputLocation at, String message) {
        hasErrors = true;
        diagnostics.error(at, message);
    }

    /**
     * Records an assumption made about this row. The user sees each assumption once, with the number of rows affected.
     */
    public void reportAssumption(String text) {
        diagnostics.recordAssumption(location, text, table.rowNoun());
    }

    /** Parses a field from a node of a structured document, such as a YAML or JSON value. */
    public void parse(TableField<?> field, DocumentNode node, ValueNotation notation) {
        if (node instanceof DocumentNode.ScalarNode scalar) {
            if (!scalar.isNull() || field.required()) {
                parse(field, scalar.text(), notation, node.location());
            }
        } else if (field.type().isList()
                && node instanceof DocumentNode.SequenceNode list
                && list.items().stream().allMatch(item -> asText(item) != null)) {
            parse(
                    field,
                    NameListType.NAMES.format(
                            list.items().stream().map(TableRow::asText).toList()),
                    notation,
                    node.location());
        } else {
            rejectValue(field, node.location(), field.name() + " is a list or a mapping; give it a single value");
        }
    }

    /**
     * Returns a list item as text, or null if it is neither a scalar nor a pair. A pair, written {@code [a, b]} or
     * {@code a: b}, becomes {@code a:b}.
     */
    private static @Nullable String asText(DocumentNode item) {
        if (item instanceof DocumentNode.SequenceNode pair
                && pair.items().size() == 2
                && pair.items().get(0) instanceof DocumentNode.ScalarNode first
                && pair.items().get(1) instanceof DocumentNode.ScalarNode second) {
            return first.text() + ":" + second.text();
        } else if (item instanceof DocumentNode.MappingNode pair
                && pair.entries().size() == 1
                && pair.entries().get(0).value() instanceof DocumentNode.ScalarNode value) {
            return pair.entries().get(0).key() + ":" + value.text();
        }
        return item instanceof DocumentNode.ScalarNode scalar ? scalar.text() : null;
    }

    /** Parses the fields from a mapping in a scenario. An unknown or repeated key is reported as an error. */
    public TableRow parse(DocumentNode.MappingNode mapping) {
        for (DocumentNode.MappingEntry entry : mapping.entries()) {
            ColumnHeading heading = ColumnHeading.parse(entry.key(), table);
            if (heading == null) {
                reportError(
                        entry.location(),
                        "unknown key " + ErrorPhrases.quote(entry.key()) + " in this " + table.rowNoun() + "; "
                                + ErrorPhrases.suggest(entry.key(), table.names()));
            } else if (has(heading.field())) {
                reportError(
                        entry.location(),
                        "the " + table.rowNoun() + " gives '" + heading.field().name() + "' twice; keep one");
            } else {
                parse(heading.field(), entry.value(), ValueNotation.PLAIN.withUnit(heading.unit()));
            }
        }
        return this;
    }
}
