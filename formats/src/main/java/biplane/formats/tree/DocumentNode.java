package biplane.formats.tree;

import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A node in the tree of a YAML, JSON or GML document: a scalar, a sequence or a mapping, with its location in the
 * input.
 */
public sealed interface DocumentNode {
    InputLocation location();

    /**
     * Returns a scalar's text. For a sequence, such as a Python tuple, returns its scalars joined by commas; for a
     * mapping, an empty string.
     */
    String text();

    /**
     * A single value, kept as the text that was written.
     *
     * @param isNull whether the document's syntax reads the text as null; where a name is required, text such as
     *     {@code null} is still used as the name
     */
    record ScalarNode(InputLocation location, String text, boolean isNull) implements DocumentNode {}

    record SequenceNode(InputLocation location, List<DocumentNode> items) implements DocumentNode {
        @Override
        public String text() {
            return items.stream()
                    .map(item -> item instanceof ScalarNode scalar ? scalar.text() : "")
                    .collect(Collectors.joining(","));
        }
    }

    /** The entries of a mapping, in document order. A key may occur more than once. */
    record MappingNode(InputLocation location, List<MappingEntry> entries) implements DocumentNode {
        /** Returns the first value with the given key, ignoring letter case, or null if there is none. */
        public @Nullable DocumentNode get(String key) {
            for (MappingEntry entry : entries) {
                if (entry.key().equalsIgnoreCase(key)) {
                    return entry.value();
                }
            }
            return null;
        }

        /** Returns the text of the key's value, or an empty string if the value is missing or null. */
        public String text(String key) {
            DocumentNode value = get(key);
            return value == null || value.isNull() ? "" : value.text();
        }

        /** Returns the table rows under the key, or an empty list if the value is missing or null. */
        public List<MappingNode> rowsOf(String key, InputDiagnostics diagnostics) {
            DocumentNode value = get(key);
            return value == null || value.isNull() ? List.of() : value.rows(key, diagnostics);
        }

        @Override
        public String text() {
            return "";
        }
    }

    record MappingEntry(InputLocation location, String key, DocumentNode value) {
        public static MappingEntry of(InputLocation location, String key, String text) {
            return new MappingEntry(location, key, new ScalarNode(location, text, false));
        }
    }

    /**
     * Returns this node as the rows of a table: the items of a sequence, or else the node itself. Reports an error for
     * each item that is not a mapping.
     */
    default List<MappingNode> rows(String table, InputDiagnostics diagnostics) {
        List<MappingNode> rows = new ArrayList<>();
        for (DocumentNode item : this instanceof SequenceNode list ? list.items() : List.of(this)) {
            if (item instanceof MappingNode row) {
                rows.add(row);
            } else {
                diagnostics.error(
                        item.location(), "this entry of " + table + " is not a mapping; give it keys and values");
            }
        }
        return rows;
    }

    default boolean isNull() {
        return false;
    }
}
