package biplane.formats.value;

import java.util.Map;

/**
 * The type of a scenario key or a table column: how its values are parsed, formatted and described in the JSON Schema.
 * Parsing a formatted value must give back an equal value.
 */
public interface ValueType<T> {
    /** Parses a value from text, which must be trimmed and not empty. */
    T parse(String text, ValueNotation notation) throws InvalidValueException;

    String format(T value);

    /** Returns the JSON Schema that describes a value of this type in a scenario. */
    Map<String, Object> schema();

    /**
     * Returns whether values are free text chosen by the user. Such values need quoting when written, and {@code NA} is
     * read as a name rather than as a missing value.
     */
    default boolean isText() {
        return isList();
    }

    /** Returns whether a scenario may give a value as a YAML or JSON list. */
    default boolean isList() {
        return false;
    }

    /**
     * Returns whether a column's header may specify this unit. A type that has no units accepts any text there, as a
     * remark.
     */
    default boolean acceptsUnit(String unit) {
        return true;
    }
}
