package biplane.formats.table;

import biplane.formats.tree.DocumentNode;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Recognises the link rows that {@code convert} writes. Older versions left out a metric of 1 and a {@code directed} of
 * false, so in these rows the absence of either is a value, and nothing may be inferred from it.
 */
public final class ConvertLayout {
    private static final Pattern COLUMNS =
            Pattern.compile("id,from,to,capacity,delay(,metric)?(,cost)?(,srlg)?(,color)?(,threshold)?(,directed)?");
    private static final Pattern PLAIN_NUMBER = Pattern.compile("\\d++(\\.\\d*[1-9])?");
    private static final int CAPACITY_COLUMN = 3;
    private static final int DELAY_COLUMN = 4;

    private ConvertLayout() {}

    public static boolean matches(List<String> columns, List<String> values) {
        return COLUMNS.matcher(String.join(",", columns)).matches()
                && values.size() == columns.size()
                && !values.get(0).isEmpty()
                && PLAIN_NUMBER.matcher(values.get(CAPACITY_COLUMN)).matches()
                && PLAIN_NUMBER.matcher(values.get(DELAY_COLUMN)).matches();
    }

    public static boolean matches(DocumentNode.MappingNode row) {
        return matches(
                row.entries().stream().map(DocumentNode.MappingEntry::key).toList(),
                row.entries().stream().map(entry -> entry.value().text()).toList());
    }
}
