package biplane.formats.input;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text line by line, skipping blank lines and {@code #} comments, and keeps the line number for error messages.
 */
public final class ContentLineReader implements Closeable {
    private final InputText input;
    private final BoundedItemReader boundedReader;
    private final BufferedReader reader;
    private int lineNumber;

    public ContentLineReader(InputText input) throws IOException {
        this.input = input;
        boundedReader = input.open();
        reader = new BufferedReader(boundedReader);
    }

    /**
     * Returns the next line that is neither blank nor a {@code #} comment, stripped of surrounding white space, or null
     * at the end of the text.
     */
    public @Nullable String next() throws IOException {
        String line = nextUnstripped();
        return line == null ? null : line.strip();
    }

    /** Like {@link #next}, but keeps surrounding white space, in which a tab may stand for an empty cell. */
    public @Nullable String nextUnstripped() throws IOException {
        for (String line = reader.readLine(); line != null; line = reader.readLine()) {
            boundedReader.markItemEnd(++lineNumber + 1);
            String text = line.strip();
            if (!text.isEmpty() && text.charAt(0) != '#') {
                return line;
            }
        }
        return null;
    }

    /** Returns the location of the line that was read last. */
    public InputLocation location() {
        return input.location(lineNumber);
    }

    /**
     * Splits a line at runs of white space. In a JVM that has just started, this loop is several times faster than a
     * regular expression.
     */
    public static List<String> splitWords(String line) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || line.charAt(i) <= ' ') {
                if (i > start) {
                    words.add(line.substring(start, i));
                }
                start = i + 1;
            }
        }
        return words;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
