package biplane.formats.input;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * Counts a large file's items before it is parsed. A parser would fill a small heap, or take many seconds, before it
 * reached a limit; a scan keeps nothing and is many times faster. A scan may count too few, since the parser checks the
 * limit again, but never too many.
 */
public final class QuickScan {
    /** Receives a piece of the text as a range of a buffer, which is reused. */
    @FunctionalInterface
    public interface PieceVisitor {
        void visit(char[] text, int start, int end, int line);
    }

    /** Counts pieces of text, and ends the read when they are over a limit. */
    private static final class Counter implements PieceVisitor {
        private final InputText input;
        private final InputLimit limit;
        private final Predicate<String> counts;
        private long count;

        Counter(InputText input, InputLimit limit, Predicate<String> counts) {
            this.input = input;
            this.limit = limit;
            this.counts = counts;
        }

        @Override
        public void visit(char[] text, int start, int end, int line) {
            if (counts.test(new String(text, start, end - start)) && ++count > limit.max()) {
                limit.check(count, input.location(line), input.diagnostics());
            }
        }
    }

    private QuickScan() {}

    /** Refuses the file if more of its lines match than the limit allows. The test sees the lines in order. */
    public static void checkLines(InputText input, InputLimit limit, Predicate<String> counts) throws IOException {
        if (input.extent().lines() > limit.max()) {
            forEachLine(input, new Counter(input, limit, counts));
        }
    }

    /** Refuses an XML file that has more elements of a name, outside comments, than the limit allows. */
    public static void checkElements(InputText input, InputLimit limit, String name) throws IOException {
        if (input.extent().bytes() > (name.length() + "</>".length()) * (long) limit.max()) {
            forEachPiece(input, '<', new ElementCounter(input, limit, name));
        }
    }

    private static final class ElementCounter implements PieceVisitor {
        private final InputText input;
        private final InputLimit limit;
        private final char[] name;
        private String skipUntil = "";
        private long count;

        ElementCounter(InputText input, InputLimit limit, String name) {
            this.input = input;
            this.limit = limit;
            this.name = name.toCharArray();
        }

        @Override
        public void visit(char[] text, int start, int end, int line) {
            int nameEnd = start + name.length;
            if (!skipUntil.isEmpty() || (start < end && text[start] == '!')) {
                String piece = new String(text, start, end - start);
                if (skipUntil.isEmpty()) {
                    skipUntil = piece.startsWith("![") ? "]]>" : piece.startsWith("!--") ? "-->" : "";
                }
                skipUntil = piece.contains(skipUntil) ? "" : skipUntil;
            } else if (nameEnd < end
                    && (text[nameEnd] <= ' ' || text[nameEnd] == '>')
                    && Arrays.equals(text, start, nameEnd, name, 0, name.length)
                    && ++count > limit.max()) {
                limit.check(count, input.location(line), input.diagnostics());
            }
        }
    }

    public static void forEachLine(InputText input, PieceVisitor visitor) throws IOException {
        forEachPiece(input, lineEnd(input), visitor);
    }

    /** Returns whether a number, however it is written, is other than 0. */
    public static boolean isNonZero(String number) {
        for (int i = 0; i < number.length() && Character.toLowerCase(number.charAt(i)) != 'e'; i++) {
            if (number.charAt(i) >= '1' && number.charAt(i) <= '9') {
                return true;
            }
        }
        return false;
    }

    private static char lineEnd(InputText input) {
        return input.head().indexOf('\n') < 0 ? '\r' : '\n';
    }

    /** Visits the text between separators. It stops at a piece that fills the buffer, and leaves that to the parser. */
    private static void forEachPiece(InputText input, char separator, PieceVisitor visitor) throws IOException {
        char lineEnd = lineEnd(input);
        char[] buffer = new char[InputLimit.ITEM_CHARS.max()];
        int filled = 0;
        int line = 1;
        try (Reader reader = input.openUnbounded()) {
            for (int read = reader.read(buffer); read > 0; read = reader.read(buffer, filled, buffer.length - filled)) {
                int start = 0;
                for (int i = filled; i < filled + read; i++) {
                    char c = buffer[i];
                    if (c == separator) {
                        visitor.visit(buffer, start, i, line);
                        start = i + 1;
                    }
                    if (c == lineEnd) {
                        line++;
                    }
                }
                filled += read - start;
                System.arraycopy(buffer, start, buffer, 0, filled);
            }
        }
        visitor.visit(buffer, 0, filled, line);
    }
}
