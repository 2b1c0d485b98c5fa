package biplane.console.report;

import biplane.formats.InputException;
import biplane.formats.input.BoundedItemReader;
import biplane.formats.input.InputText;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;

/**
 * Steps through the tokens of a JSON file and copies each to an output. It tracks its line and its position in the
 * document for error messages.
 */
record CopyingJsonCursor(InputText input, BoundedItemReader reader, JsonParser parser, JsonGenerator copy) {
    JsonToken next() throws IOException {
        JsonToken token = parser.nextToken();
        if (token == null) {
            throw errorAt(line(), "the file is empty; give a result.json, or what --json printed");
        }
        reader.markItemEnd(line());
        if (token.isNumeric()) {
            copy.writeNumber(parser.getText());
        } else {
            copy.copyCurrentEvent(parser);
        }
        return token;
    }

    /** Advances to the last token of the value that starts at the current token. */
    void skipValue() throws IOException {
        for (int depth = parser.currentToken().isStructStart() ? 1 : 0; depth > 0; ) {
            JsonToken token = next();
            depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        }
    }

    int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    /**
     * Returns the cursor's position as a JSON Pointer, such as {@code /links/3/from}. A line number is not enough,
     * because a result is often one long line.
     */
    String pointer() {
        String pointer = parser.getParsingContext().pathAsPointer().toString();
        return pointer.isEmpty() ? "the document" : pointer;
    }

    InputException errorAt(int line, String message) {
        return input.diagnostics().fatal(input.location(line), message);
    }

    /** Returns the error for a current value that is not of the kind that the format requires at this position. */
    InputException typeMismatch(String expected) {
        return errorAt(line(), pointer() + " must be " + expected + "; see docs/results.md for the format");
    }
}
