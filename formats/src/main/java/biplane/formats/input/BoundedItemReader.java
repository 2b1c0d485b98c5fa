package biplane.formats.input;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;

/**
 * A reader that fails if a parser consumes too many characters without finishing an item, or if the heap is nearly
 * full. This bounds the memory that any parser, including a library's, spends on a line, string or comment that never
 * ends. The reader also drops the byte-order mark.
 */
public final class BoundedItemReader extends Reader {
    private static final char BYTE_ORDER_MARK = 0xfeff;
    private static final char DOS_END_OF_FILE = 0x1a;

    /** Text copied from a web page may have no-break spaces where its syntax needs ordinary ones. */
    private static final char NO_BREAK_SPACE = 0xa0;

    private static final int CHARS_BETWEEN_HEAP_CHECKS = 1 << 16;

    private final Reader in;
    private final String origin;
    private final InputDiagnostics diagnostics;
    private boolean started;
    private long charsInItem;
    private int charsSinceHeapCheck;
    private int line;

    BoundedItemReader(Reader in, String origin, InputDiagnostics diagnostics) {
        this.in = new BufferedReader(in);
        this.origin = origin;
        this.diagnostics = diagnostics;
    }

    /**
     * Records that the parser has finished an item and reached the given line, and restarts the count of characters.
     */
    public void markItemEnd(int line) {
        this.line = line;
        charsInItem = 0;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        while (!started) {
            in.mark(1);
            started = in.read() != BYTE_ORDER_MARK;
            if (started) {
                in.reset();
            }
        }
        if (charsInItem > InputLimit.ITEM_CHARS.max()) {
            throw diagnostics.fatal(new InputLocation(origin, Math.max(line, 1)), InputLimit.ITEM_CHARS.errorMessage());
        }
        if (charsSinceHeapCheck > CHARS_BETWEEN_HEAP_CHECKS) {
            charsSinceHeapCheck = 0;
            if (HeapExhaustionCheck.isFull()) {
                throw diagnostics.fatal(new InputLocation(origin, line), HeapExhaustionCheck.errorMessage());
            }
        }
        int read = in.read(buffer, offset, length);
        for (int i = offset; i < offset + read; i++) {
            if (buffer[i] == DOS_END_OF_FILE) {
                buffer[i] = '\n';
            } else if (buffer[i] == NO_BREAK_SPACE) {
                buffer[i] = ' ';
            }
        }
        charsInItem += Math.max(read, 0);
        charsSinceHeapCheck += Math.max(read, 0);
        return read;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
