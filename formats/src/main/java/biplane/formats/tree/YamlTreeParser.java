package biplane.formats.tree;

import biplane.formats.input.BoundedItemReader;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import biplane.formats.input.ReadOperation;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Parses YAML into a tree. It uses only SnakeYAML's event parser, so that a tag cannot construct a Java object and a
 * name is never converted to a number.
 */
public final class YamlTreeParser {
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
    private static final Pattern CORE_TAG = Pattern.compile("!|tag:yaml\\.org,2002:(str|int|float|bool|null|seq|map)");

    /**
     * An anchored node and the number of values in it. Each alias counts all of those values against the limit, so that
     * nested aliases cannot expand exponentially.
     */
    private record AnchoredNode(DocumentNode node, long valueCount) {}

    private final Parser parser;
    private final TreeParseState parseState;
    private final Map<String, AnchoredNode> anchors = new HashMap<>();

    private YamlTreeParser(Reader reader, TreeParseState parseState) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(InputLimit.FILE_BYTES.max());
        parser = new ParserImpl(new StreamReader(new ShortReadReader(reader)), options);
        this.parseState = parseState;
    }

    public static DocumentNode read(InputText input) throws IOException {
        YamlValueCounter.check(input);
        return read(input, true);
    }

    /** Parses the value of a command-line flag as YAML. Errors name the flag and have no line number. */
    public static DocumentNode read(String flag, String text, InputDiagnostics diagnostics) {
        return ReadOperation.reportingIoErrors(
                flag,
                diagnostics,
                () -> read(InputText.of(flag, text.getBytes(StandardCharsets.UTF_8), null, diagnostics), false));
    }

    private static DocumentNode read(InputText input, boolean hasLineNumbers) throws IOException {
        try (BoundedItemReader reader = input.open()) {
            TreeParseState parseState = new TreeParseState(input, reader, hasLineNumbers);
            try {
                return new YamlTreeParser(reader, parseState).readDocument();
            } catch (MarkedYAMLException e) {
                if (e.getProblemMark() != null) {
                    parseState.advanceToLine(e.getProblemMark().getLine() + 1);
                }
                String problem = String.valueOf(e.getProblem());
                throw parseState.fatal(
                        problem.contains("TAB")
                                ? "YAML does not allow a tab here; use spaces"
                                : "this is not valid YAML (" + problem
                                        + "); check the indentation, brackets and quotes");
            } catch (YAMLException | NumberFormatException e) {
                if (e.getCause() instanceof IOException cause) {
                    throw cause;
                }
                throw parseState.fatal("this is not valid YAML (" + e.getMessage() + "); check the text from here on");
            }
        }
    }

    private DocumentNode readDocument() {
        DocumentNode root = new DocumentNode.ScalarNode(parseState.advanceToLine(1), "", true);
        while (!parser.checkEvent(Event.ID.StreamEnd)) {
            if (parser.getEvent().is(Event.ID.DocumentStart)) {
                DocumentNode next = readNode(0);
                if (!next.isNull() && !root.isNull()) {
                    parseState.advanceToLine(next.location().line());
                    throw parseState.fatal("a second YAML document starts here; keep one in a file");
                }
                root = next.isNull() ? root : next;
            }
        }
        return root;
    }

    private DocumentNode readNode(int depth) {
        NodeEvent event = (NodeEvent) parser.getEvent();
        InputLocation location = parseState.advanceToLine(event.getStartMark().getLine() + 1);
        if (event instanceof AliasEvent) {
            AnchoredNode anchored = anchors.get(event.getAnchor());
            if (anchored == null) {
                throw parseState.fatal("the alias " + ErrorPhrases.quote("*" + event.getAnchor())
                        + " has no anchor before it; add one, or quote the text");
            }
            parseState.countValues(anchored.valueCount(), depth);
            return anchored.node();
        }
        long before = parseState.valueCount();
        parseState.countValues(1, depth);
        DocumentNode node;
        if (event instanceof ScalarEvent scalar) {
            rejectNonCoreTag(scalar.getTag());
            node = new DocumentNode.ScalarNode(
                    location,
                    parseState.intern(scalar.getValue()),
                    scalar.isPlain() && NULLS.contains(scalar.getValue()));
        } else {
            rejectNonCoreTag(((CollectionStartEvent) event).getTag());
            node = event.is(Event.ID.SequenceStart) ? readSequence(location, depth) : readMapping(location, depth);
            parser.getEvent();
        }
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), new AnchoredNode(node, parseState.valueCount() - before));
        }
        return node;
    }

    private DocumentNode readSequence(InputLocation location, int depth) {
        List<DocumentNode> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(readNode(depth + 1));
        }
        return new DocumentNode.SequenceNode(location, List.copyOf(items));
    }

    private DocumentNode readMapping(InputLocation location, int depth) {
        List<DocumentNode.MappingEntry> entries = new ArrayList<>();
        List<DocumentNode> merged = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            if (!(readNode(depth + 1) instanceof DocumentNode.ScalarNode key)) {
                throw parseState.fatal("a key is a list or a mapping; use a word");
            }
            parseState.countValues(-1, depth); // Keys do not count against the limit on values.
            DocumentNode value = readNode(depth + 1);
            if (key.text().equals("<<")) {
                merged.addAll(value instanceof DocumentNode.SequenceNode several ? several.items() : List.of(value));
            } else {
                entries.add(new DocumentNode.MappingEntry(key.location(), key.text(), value));
                parseState.checkKeyCount(entries.size());
            }
        }
        if (!merged.isEmpty()) {
            merge(merged, entries);
        }
        return new DocumentNode.MappingNode(location, List.copyOf(entries));
    }

    /**
     * Applies YAML 1.1's merge key, {@code <<}. A mapping's own keys take precedence, and then those of the earlier
     * merged mapping.
     */
    private void merge(List<DocumentNode> merged, List<DocumentNode.MappingEntry> entries) {
        Set<String> keys =
                entries.stream().map(DocumentNode.MappingEntry::key).collect(Collectors.toCollection(HashSet::new));
        for (DocumentNode other : merged) {
            if (!(other instanceof DocumentNode.MappingNode mapping)) {
                throw parseState.fatal("'<<' merges only mappings; give it the alias of one");
            }
            for (DocumentNode.MappingEntry entry : mapping.entries()) {
                if (keys.add(entry.key())) {
                    entries.add(entry);
                }
            }
        }
    }

    private void rejectNonCoreTag(@Nullable String tag) {
        if (tag != null && !CORE_TAG.matcher(tag).matches()) {
            throw parseState.fatal(
                    "the YAML tag " + ErrorPhrases.quote(tag) + " is not allowed; remove it, or quote the text");
        }
    }

    /**
     * Reads one character fewer than it is asked for. This works around SnakeYAML overrunning its buffer when a full
     * buffer ends in the first half of a surrogate pair.
     */
    private static final class ShortReadReader extends FilterReader {
        ShortReadReader(Reader in) {
            super(in);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            return in.read(buffer, offset, length > 1 ? length - 1 : length);
        }
    }
}
