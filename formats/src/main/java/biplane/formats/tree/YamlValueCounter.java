package biplane.formats.tree;

import biplane.formats.input.InputLimit;
import biplane.formats.input.InputText;
import biplane.formats.input.QuickScan;
import java.io.IOException;

/**
 * Refuses a YAML file of too many values, by a {@link QuickScan}, as the parser takes many seconds to reach the limit. It
 * counts the marks that introduce a value: a key's colon, an item's dash, and a comma between square brackets.
 */
final class YamlValueCounter implements QuickScan.PieceVisitor {
    private final InputText input;

    /** A bit for each open bracket, the innermost lowest, which is set for a square one. */
    private long openBrackets;

    private long count;

    private YamlValueCounter(InputText input) {
        this.input = input;
    }

    static void check(InputText input) throws IOException {
        if (input.extent().bytes() > 2L * InputLimit.VALUES.max()) {
            QuickScan.forEachLine(input, new YamlValueCounter(input));
        }
    }

    @Override
    public void visit(char[] text, int start, int end, int line) {
        char quote = 0;
        boolean isIndentation = true;
        for (int i = start; i < end; i++) {
            char c = text[i];
            boolean startsWord = i == start || text[i - 1] <= ' ';
            boolean endsWord = i + 1 == end || text[i + 1] <= ' ';
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (c == '#' && startsWord) {
                break;
            } else if (c == '"' || c == '\'') {
                quote = c;
            } else if (c == '[' || c == '{') {
                openBrackets = openBrackets << 1 | (c == '[' ? 1 : 0);
            } else if (c == ']' || c == '}') {
                openBrackets >>>= 1;
            } else if ((endsWord && (c == ':' || (c == '-' && isIndentation && startsWord)))
                    || (c == ',' && (openBrackets & 1) == 1)) {
                count++;
            }
            isIndentation &= c <= ' ';
        }
        InputLimit.VALUES.check(count, input.location(line), input.diagnostics());
    }
}
