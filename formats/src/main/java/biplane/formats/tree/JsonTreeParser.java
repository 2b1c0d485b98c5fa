package biplane.formats.tree;

import biplane.formats.input.BoundedItemReader;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Parses JSON into a tree. It also accepts {@code NaN}, trailing commas and comments, which occur in Python's output
 * and in files edited by hand.
 */
final class JsonTreeParser {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    private final JsonParser parser;
    private final TreeParseState parseState;

    private JsonTreeParser(JsonParser parser, TreeParseState parseState) {
        this.parser = parser;
        this.parseState = parseState;
    }

    /**
     * Returns the tree, or empty if the text is not valid JSON and {@code mayBeYaml} is true. YAML's flow style starts
     * the same way as JSON, so the caller then tries the YAML parser.
     */
    static Optional<DocumentNode> read(InputText input, boolean mayBeYaml) throws IOException {
        try (BoundedItemReader reader = input.open();
                JsonParser parser = JSON.createParser(reader)) {
            TreeParseState parseState = new TreeParseState(input, reader, true);
            try {
                parser.nextToken();
                DocumentNode root = new JsonTreeParser(parser, parseState).readNode(0);
                if (parser.nextToken() != null) {
                    parseState.advanceToLine(parser.currentLocation().getLineNr());
                    throw parseState.fatal(
                            "there is text after the end of the JSON document; keep one document in a file");
                }
                return Optional.of(root);
            } catch (JsonProcessingException e) {
                if (mayBeYaml) {
                    return Optional.empty();
                }
                parseState.advanceToLine(parser.currentLocation().getLineNr());
                String problem =
                        e.getOriginalMessage().split(" \\((start marker|for \\w+ starting)|\n|: (was )?expect", 2)[0];
                throw parseState.fatal("this is not valid JSON (" + problem
                        + "); check the brackets, commas and quotes, and that the file is complete");
            }
        }
    }

    private DocumentNode readNode(int depth) throws IOException {
        InputLocation location =
                parseState.advanceToLine(parser.currentTokenLocation().getLineNr());
        parseState.countValues(1, depth);
        if (parser.hasToken(JsonToken.START_ARRAY)) {
            List<DocumentNode> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(readNode(depth + 1));
            }
            return new DocumentNode.SequenceNode(location, List.copyOf(items));
        }
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            List<DocumentNode.MappingEntry> entries = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                InputLocation keyLocation =
                        parseState.advanceToLine(parser.currentTokenLocation().getLineNr());
                String key = parseState.intern(parser.currentName());
                parser.nextToken();
                entries.add(new DocumentNode.MappingEntry(keyLocation, key, readNode(depth + 1)));
                parseState.checkKeyCount(entries.size());
            }
            return new DocumentNode.MappingNode(location, List.copyOf(entries));
        }
        boolean isNull = parser.currentToken() == null || parser.hasToken(JsonToken.VALUE_NULL);
        return new DocumentNode.ScalarNode(location, isNull ? "" : parseState.intern(parser.getText()), isNull);
    }
}
