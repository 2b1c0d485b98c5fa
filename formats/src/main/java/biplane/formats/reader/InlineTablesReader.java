package biplane.formats.reader;

import biplane.formats.builder.RowSink;
import biplane.formats.builder.WantedContent;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.table.ColumnHeading;
import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.TableField;
import biplane.formats.table.TableSchema;
import biplane.formats.tree.DocumentNode;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Reads the router, link and demand tables from a YAML or JSON file that is given as data and not as the scenario. The
 * file is either one list of rows, or a mapping from table names to lists of rows.
 */
final class InlineTablesReader {
    static final String NAME = "YAML or JSON tables";

    private static final Set<String> TABLE_KEYS = Set.of("routers", "links", "demands");

    private InlineTablesReader() {}

    /** Returns whether the document holds nothing but tables, and so cannot be meant as a scenario. */
    static boolean recognizes(DocumentNode root) {
        if (root instanceof DocumentNode.MappingNode top) {
            return top.get("links") != null
                    && top.entries().stream().allMatch(entry -> TABLE_KEYS.contains(lowerCaseKey(entry)));
        }
        return root instanceof DocumentNode.SequenceNode list
                && (hasColumn(list, LinkFields.TABLE, LinkFields.CAPACITY)
                        || hasColumn(list, DemandFields.TABLE, DemandFields.RATE));
    }

    static void read(DocumentNode root, RowSink sink, InputDiagnostics diagnostics) {
        if (!hasTable(root)) {
            throw diagnostics.fatal(
                    InputLocation.of(root.location().origin()),
                    "this YAML or JSON is in no known format; list rows with 'from' and 'to' under 'links' or 'demands'");
        }
        if (root instanceof DocumentNode.MappingNode top) {
            readAll(top, sink, diagnostics);
        } else if (root instanceof DocumentNode.SequenceNode list) {
            boolean demands = sink.wantedContent()
                    .isDemandTable(
                            hasColumn(list, DemandFields.TABLE, DemandFields.RATE),
                            hasColumn(list, LinkFields.TABLE, LinkFields.CAPACITY));
            readTable(demands ? "demands" : "links", list, sink, diagnostics);
        }
    }

    private static boolean hasTable(DocumentNode root) {
        if (root instanceof DocumentNode.MappingNode top) {
            return top.entries().stream()
                    .anyMatch(
                            entry -> lowerCaseKey(entry).equals("network") || TABLE_KEYS.contains(lowerCaseKey(entry)));
        }
        return root instanceof DocumentNode.SequenceNode list && (list.items().isEmpty() || hasEndpoint(list));
    }

    private static boolean hasEndpoint(DocumentNode.SequenceNode rows) {
        return hasColumn(rows, LinkFields.TABLE, LinkFields.FROM) || hasColumn(rows, LinkFields.TABLE, LinkFields.TO);
    }

    private static void readAll(DocumentNode.MappingNode top, RowSink sink, InputDiagnostics diagnostics) {
        for (DocumentNode.MappingEntry entry : top.entries()) {
            String key = lowerCaseKey(entry);
            if (key.equals("network") && entry.value() instanceof DocumentNode.MappingNode network) {
                readAll(network, sink, diagnostics);
            } else if (key.equals("network")
                    || (TABLE_KEYS.contains(key) && !(entry.value() instanceof DocumentNode.MappingNode))) {
                readTable(key, entry.value(), sink, diagnostics);
            } else if (!key.equals("format")) {
                diagnostics.warn(
                        InputLocation.of(top.location().origin()),
                        "ignored " + ErrorPhrases.quote(key)
                                + ", because only the tables are read from a file that is not given as the scenario");
            }
        }
    }

    private static void readTable(String key, DocumentNode table, RowSink sink, InputDiagnostics diagnostics) {
        WantedContent wantedContent = sink.wantedContent();
        if (table.isNull()
                || !(key.equals("demands") ? wantedContent.includesDemands() : wantedContent.includesNetwork())) {
            return;
        }
        if (table instanceof DocumentNode.ScalarNode) {
            throw diagnostics.fatal(
                    table.location(),
                    "this scenario's " + key + " is not inline; give the file as the scenario instead");
        }
        if (!key.equals("routers")
                && table instanceof DocumentNode.SequenceNode list
                && list.items().size() > 1
                && !hasEndpoint(list)) {
            throw diagnostics.fatal(
                    table.location(), "these " + key + " are in no known format; give each the keys 'from' and 'to'");
        }
        List<DocumentNode.MappingNode> rows = table.rows(key, diagnostics);
        switch (key) {
            case "routers" -> {
                sink.markRouterTablePresent();
                sink.addRouters(rows);
            }
            case "demands" -> sink.addDemands(rows);
            default -> sink.addLinks(rows);
        }
    }

    private static boolean hasColumn(DocumentNode.SequenceNode rows, TableSchema<?> table, TableField<?> field) {
        return !rows.items().isEmpty()
                && rows.items().get(0) instanceof DocumentNode.MappingNode first
                && ColumnHeading.anyNamesField(
                        first.entries().stream()
                                .map(DocumentNode.MappingEntry::key)
                                .toList(),
                        table,
                        field);
    }

    private static String lowerCaseKey(DocumentNode.MappingEntry entry) {
        return entry.key().toLowerCase(Locale.ROOT);
    }
}
