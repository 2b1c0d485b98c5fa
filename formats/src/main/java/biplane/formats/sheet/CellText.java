package biplane.formats.sheet;

import biplane.formats.table.TableSchema;
import biplane.formats.value.NameType;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Escapes, unescapes and classifies the text of CSV cells. Text that a spreadsheet would run as a formula is written
 * with a leading apostrophe, which is removed on reading.
 */
public final class CellText {
    /**
     * Matches where a formula, a comment or a separator line would start. That includes the position after a semicolon,
     * because some spreadsheets split cells there.
     */
    private static final Pattern NEEDS_ESCAPE = Pattern.compile("(^|;[ \"]*+)(?='*+[=+\\-@#`\u2013\u2014])");

    private static final Pattern ESCAPED = Pattern.compile("(^|;[ \"]*+)'(?='*+[=+\\-@#`\u2013\u2014])");

    private CellText() {}

    public static String escape(String text) {
        return NEEDS_ESCAPE.matcher(text).replaceAll("$1'");
    }

    /**
     * Returns a cell's text, trimmed and normalised. The escaping apostrophe stays until {@link #unescape} is called,
     * so that a comment can be told from a name that starts with {@code #}.
     */
    static String normalize(String written) {
        String text = NameType.normalize(written);
        // Some programs export ="01" to stop a spreadsheet from turning the text into a number.
        boolean textFormula = text.length() >= 3 && text.startsWith("=\"") && text.endsWith("\"");
        return textFormula ? text.substring(2, text.length() - 1) : text;
    }

    static String unescape(String text) {
        return text.indexOf('\'') < 0 ? text : ESCAPED.matcher(text).replaceAll("$1");
    }

    static String at(List<String> cells, int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /**
     * Returns whether a cell is empty or only draws a horizontal line, as under a header or around a table pasted from
     * a web page.
     */
    static boolean isEmptyOrSeparator(String text) {
        return text.isEmpty() || (!Character.isLetterOrDigit(text.charAt(0)) && text.matches("[-=`\u2013\u2014]+"));
    }

    static boolean isRemarksHeading(String text) {
        return Set.of("remark", "remarks", "note", "notes", "comment", "comments")
                .contains(TableSchema.normalizeName(text));
    }

    static boolean isTotalHeading(String text) {
        return Set.of("total", "totals", "sum", "grandtotal").contains(TableSchema.normalizeName(text));
    }
}
