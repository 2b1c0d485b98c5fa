package biplane.formats.tree;

import biplane.formats.InputException;
import biplane.formats.input.BoundedItemReader;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import java.util.HashMap;
import java.util.Map;

/**
 * The state that the YAML, JSON and GML parsers keep while building a tree. It tracks the current line, enforces the
 * limits on the tree's size, and reuses repeated strings and locations to save memory.
 */
final class TreeParseState {
    private static final int MAX_INTERNED_TEXTS = 20_000;

    private final InputText input;
    private final BoundedItemReader reader;
    private final boolean hasLineNumbers;
    private final Map<String, String> texts = new HashMap<>();
    private InputLocation location;
    private long valueCount;

    /**
     * Starts the state for one document.
     *
     * @param hasLineNumbers whether locations have line numbers, as they do in a file but not in the value of a
     *     command-line flag
     */
    TreeParseState(InputText input, BoundedItemReader reader, boolean hasLineNumbers) {
        this.input = input;
        this.reader = reader;
        this.hasLineNumbers = hasLineNumbers;
        location = input.location(hasLineNumbers ? 1 : 0);
    }

    InputLocation advanceToLine(int line) {
        reader.markItemEnd(line);
        if (hasLineNumbers && location.line() != line) {
            location = input.location(line);
        }
        return location;
    }

    void countValues(long count, int depth) {
        valueCount += count;
        InputLimit.VALUES.check(valueCount, location, input.diagnostics());
        InputLimit.DEPTH.check(depth, location, input.diagnostics());
    }

    void checkKeyCount(int count) {
        InputLimit.KEYS.check(count, location, input.diagnostics());
    }

    long valueCount() {
        return valueCount;
    }

    String intern(String text) {
        String shared = texts.size() < MAX_INTERNED_TEXTS ? texts.putIfAbsent(text, text) : texts.get(text);
        return shared == null ? text : shared;
    }

    InputException fatal(String message) {
        return input.diagnostics().fatal(location, message);
    }
}
