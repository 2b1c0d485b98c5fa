package biplane.formats.table;

import biplane.formats.value.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The definition of one scenario key or table column.
 *
 * @param index the field's position in its table
 * @param defaultValue the value used when none is given, or null if the field has no default
 * @param synonyms the other accepted names, in lower case and without punctuation, the likeliest first
 */
public record TableField<T>(
        int index,
        String name,
        ValueType<T> type,
        boolean required,
        @Nullable T defaultValue,
        String description,
        List<String> synonyms) {}
