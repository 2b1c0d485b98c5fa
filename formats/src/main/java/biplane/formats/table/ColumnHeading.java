package biplane.formats.table;

import biplane.formats.value.NameType;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column header or attribute name, such as {@code Capacity (Gbps)} or {@code delay_ms}, resolved to a field and a
 * unit.
 *
 * @param unit the unit that the header names, or an empty string
 * @param synonymRank 0 for the field's own name, and higher for each less likely synonym
 */
public record ColumnHeading(TableField<?> field, String unit, int synonymRank) {
    private static final int MAX_LENGTH = 100;
    private static final Pattern UNIT_IN_BRACKETS = Pattern.compile("(.+?) ?[(\\[] ?(?:in )?(.*?) ?[)\\]]\\W*");
    private static final Pattern UNIT_AS_SUFFIX = Pattern.compile(
            "(?i)(.+?)[ _,/-]*(?:in[ _])?([kmgt]?(?:bps|bits?(?:[/_]?s)?|b/s)|(?<=[ _,/-])(?:[kmgt]b?|[mun\u00b5]?s|[mu]?sec|seconds|min|minutes|hours|km)|(?-i:Ms)|%)");

    /** Parses a header, and returns null if it names none of the table's fields. */
    public static @Nullable ColumnHeading parse(String written, TableSchema<?> table) {
        String text = NameType.normalize(written);
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        ColumnHeading withoutUnit = text.endsWith(")") || text.contains("%") ? null : lookUp(text, "", table);
        if (withoutUnit != null) {
            return withoutUnit;
        }
        for (Pattern pattern : List.of(UNIT_IN_BRACKETS, UNIT_AS_SUFFIX)) {
            Matcher parts = pattern.matcher(text);
            if (parts.matches()) {
                return lookUp(parts.group(1), parts.group(2).replace('_', '/'), table);
            }
        }
        return null;
    }

    /** Returns whether any of the headers names the field. */
    public static boolean anyNamesField(List<String> headers, TableSchema<?> table, TableField<?> field) {
        return headers.stream()
                .map(header -> parse(header, table))
                .anyMatch(heading -> heading != null && heading.field().equals(field));
    }

    private static @Nullable ColumnHeading lookUp(String name, String unit, TableSchema<?> table) {
        TableField<?> field = table.find(name);
        return field == null
                ? null
                : new ColumnHeading(
                        field,
                        unit,
                        name.equals(field.name()) ? 0 : field.synonyms().indexOf(TableSchema.normalizeName(name)) + 1);
    }
}
