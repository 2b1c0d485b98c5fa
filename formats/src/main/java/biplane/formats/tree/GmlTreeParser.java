package biplane.formats.tree;

import biplane.formats.input.BoundedItemReader;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.commons.text.StringEscapeUtils;

/**
 * Parses GML (Graph Modelling Language) into a tree. A GML value is a word, a quoted string, or keys and values in
 * square brackets. The values of a repeated key become one list.
 */
public final class GmlTreeParser {
    private static final int END = -1;

    private final BoundedItemReader reader;
    private final TreeParseState parseState;
    private final char[] buffer = new char[1 << 13];
    private int buffered;
    private int offset;
    private int line = 1;
    private int next = ' ';

    private GmlTreeParser(BoundedItemReader reader, TreeParseState parseState) {
        this.reader = reader;
        this.parseState = parseState;
    }

    public static DocumentNode.MappingNode read(InputText input) throws IOException {
        try (BoundedItemReader reader = input.open()) {
            return new GmlTreeParser(reader, new TreeParseState(input, reader, true)).readMapping(input.location(1), 0);
        }
    }

    /** Reads keys and values up to the closing bracket or, at depth 0, to the end of the file. */
    private DocumentNode.MappingNode readMapping(InputLocation location, int depth) throws IOException {
        Map<String, List<DocumentNode>> valuesByKey = new LinkedHashMap<>();
        for (skipSpace(); next != (depth == 0 ? END : ']'); skipSpace()) {
            InputLocation keyLocation = parseState.advanceToLine(line);
            if (next == END) {
                throw parseState.fatal(
                        "the '[' of line " + location.line() + " is never closed; check that the file is complete");
            }
            if (!Character.isLetter(next) && next != '_') {
                throw parseState.fatal("a key should start here, not " + ErrorPhrases.quote(Character.toString(next))
                        + "; check the brackets and quotes before it");
            }
            String key = readWord();
            DocumentNode value = readValue(key, keyLocation, depth + 1);
            valuesByKey.computeIfAbsent(key, first -> new ArrayList<>(1)).add(value);
            parseState.checkKeyCount(valuesByKey.size());
        }
        advance();
        List<DocumentNode.MappingEntry> entries = new ArrayList<>();
        valuesByKey.forEach((key, values) -> {
            InputLocation first = values.get(0).location();
            entries.add(new DocumentNode.MappingEntry(
                    first,
                    key,
                    values.size() == 1 ? values.get(0) : new DocumentNode.SequenceNode(first, List.copyOf(values))));
        });
        return new DocumentNode.MappingNode(location, List.copyOf(entries));
    }

    private DocumentNode readValue(String key, InputLocation location, int depth) throws IOException {
        parseState.countValues(1, depth);
        skipSpace();
        if (next == END || next == ']') {
            throw parseState.fatal("the key " + ErrorPhrases.quote(key)
                    + " has no value; give it one, or check that the file is complete");
        }
        if (next == '[') {
            advance();
            return readMapping(location, depth);
        }
        return new DocumentNode.ScalarNode(location, next == '"' ? readString() : readWord(), false);
    }

    private String readWord() throws IOException {
        return parseState.intern(takeWhile(c -> c > ' ' && c != '[' && c != ']' && c != '"'));
    }

    private String readString() throws IOException {
        advance();
        String text = takeWhile(c -> c != '"');
        if (next == END) {
            throw parseState.fatal("a quote is not closed; close it, or check that the file is complete");
        }
        advance();
        try {
            return parseState.intern(text.indexOf('&') < 0 ? text : StringEscapeUtils.unescapeHtml4(text));
        } catch (IllegalArgumentException e) {
            throw parseState.fatal(
                    ErrorPhrases.quote(text) + " refers to a character that does not exist; correct its number");
        }
    }

    private void skipSpace() throws IOException {
        while (next != END && (next <= ' ' || next == '#')) {
            if (next == '#') {
                takeWhile(c -> c != '\n' && c != '\r');
            }
            advance();
        }
    }

    private String takeWhile(IntPredicate wanted) throws IOException {
        StringBuilder text = new StringBuilder();
        while (next != END && wanted.test(next)) {
            text.append((char) next);
            advance();
        }
        return text.toString();
    }

    private void advance() throws IOException {
        if (offset == buffered) {
            buffered = Math.max(0, reader.read(buffer));
            offset = 0;
        }
        int previous = next;
        next = offset < buffered ? buffer[offset++] : END;
        if (next != END && (previous == '\n' || (previous == '\r' && next != '\n'))) {
            line++;
        }
    }
}
