package biplane.formats.tree;

import biplane.formats.input.BoundedItemReader;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;

/** Splits Graphviz's DOT language into tokens, and skips its three kinds of comment. */
final class DotTokenizer implements Closeable {
    enum DotTokenKind {
        WORD,
        QUOTED,
        HTML,
        SYMBOL,
        END
    }

    record Token(DotTokenKind kind, String text, InputLocation location) {
        boolean isSymbol(String symbol) {
            return kind == DotTokenKind.SYMBOL && text.equals(symbol);
        }

        boolean isKeyword(String keyword) {
            return kind == DotTokenKind.WORD && text.equalsIgnoreCase(keyword);
        }
    }

    private final InputText input;
    private final BoundedItemReader bounded;
    private final BufferedReader reader;
    private InputLocation location;
    private int line = 1;
    private int next;

    DotTokenizer(InputText input) throws IOException {
        this.input = input;
        location = input.location(1);
        bounded = input.open();
        reader = new BufferedReader(bounded);
        next = reader.read();
    }

    Token read() throws IOException {
        while (true) {
            bounded.markItemEnd(line);
            if (location.line() != line) {
                location = input.location(line);
            }
            int first = take();
            if (first < 0) {
                return new Token(DotTokenKind.END, "the end of the file", location);
            } else if (first == '#' || (first == '/' && next == '/')) {
                while (next >= 0 && next != '\n' && next != '\r') {
                    take();
                }
            } else if (first == '/' && next == '*') {
                skipBlockComment();
            } else if (!Character.isWhitespace(first)) {
                return startingWith((char) first);
            }
        }
    }

    private Token startingWith(char first) throws IOException {
        StringBuilder text = new StringBuilder();
        if (first == '"') {
            for (char c = takeInside("quote"); c != '"'; c = takeInside("quote")) {
                if (c == '\\' && (next == '"' || next == '\\')) {
                    text.append(next == '"' ? "" : "\\").append((char) take());
                } else if (c == '\\' && (next == '\n' || next == '\r')) {
                    if (take() == '\r' && next == '\n') {
                        take();
                    }
                } else {
                    text.append(c);
                }
            }
            return new Token(DotTokenKind.QUOTED, text.toString(), location);
        } else if (first == '<') {
            for (int depth = 1; depth > 0; ) {
                char c = takeInside("angle bracket");
                depth += c == '<' ? 1 : c == '>' ? -1 : 0;
                text.append(c);
            }
            return new Token(DotTokenKind.HTML, text.substring(0, text.length() - 1), location);
        }
        text.append(first);
        if (first == '-' && (next == '-' || next == '>')) {
            return new Token(DotTokenKind.SYMBOL, text.append((char) take()).toString(), location);
        } else if (!isPartOfWord(first) && !(first == '-' && (next == '.' || Character.isDigit(next)))) {
            return new Token(DotTokenKind.SYMBOL, text.toString(), location);
        }
        while (isPartOfWord(next)) {
            text.append((char) take());
        }
        return new Token(DotTokenKind.WORD, text.toString(), location);
    }

    /** Graphviz would split a value such as {@code 10G} in two, but its author meant one. */
    private static boolean isPartOfWord(int c) {
        return c == '_'
                || c == '.'
                || (c >= 0 && Character.isLetterOrDigit(c))
                || (c > 127 && !Character.isWhitespace(c));
    }

    private void skipBlockComment() throws IOException {
        take();
        char c = takeInside("comment");
        while (c != '*' || next != '/') {
            c = takeInside("comment");
        }
        take();
    }

    private char takeInside(String opening) throws IOException {
        if (next < 0) {
            throw input.diagnostics()
                    .fatal(
                            location,
                            "this " + opening + " is never closed; close it, or check that the file is complete");
        }
        return (char) take();
    }

    private int take() throws IOException {
        int taken = next;
        next = reader.read();
        if (taken == '\n' || (taken == '\r' && next != '\n')) {
            line++;
        }
        return taken;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
