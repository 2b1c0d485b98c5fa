package biplane.formats.reader;

import biplane.formats.builder.RowSink;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.tree.DocumentNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Reads the nodes and links of a containerlab topology. The format has no capacities or metrics, so these are taken
 * from a link's {@code vars} and {@code labels}, where they are named like columns.
 */
final class ContainerlabReader {
    static final String NAME = "containerlab";

    /** The names that stand for the machine that runs the lab, in place of a node. */
    private static final Set<String> OUTSIDE = Set.of("host", "mgmt-net", "macvlan");

    private ContainerlabReader() {}

    static boolean recognizes(DocumentNode root) {
        return root instanceof DocumentNode.MappingNode top
                && top.get("network") == null
                && top.get("topology") instanceof DocumentNode.MappingNode topology
                && topology.get("nodes") instanceof DocumentNode.MappingNode;
    }

    static void read(DocumentNode.MappingNode top, RowSink sink, InputDiagnostics diagnostics) {
        var topology = (DocumentNode.MappingNode) Objects.requireNonNull(top.get("topology"));
        var nodes = (DocumentNode.MappingNode) Objects.requireNonNull(topology.get("nodes"));
        GraphImporter importer = new GraphImporter(sink);
        Set<String> outside = new HashSet<>(OUTSIDE);
        for (DocumentNode.MappingEntry node : nodes.entries()) {
            outside.remove(node.key());
            importer.addNode(node.key(), new DocumentNode.MappingNode(node.location(), List.of()));
        }
        diagnostics.warn(
                InputLocation.of(top.location().origin()),
                "read every node as a router, and none of their configurations; give a link's capacity, delay and metric in its vars");
        for (DocumentNode.MappingNode link : topology.rowsOf("links", diagnostics)) {
            List<String> ends = link.get("endpoints") instanceof DocumentNode.SequenceNode list
                    ? list.items().stream().map(ContainerlabReader::nodeOf).toList()
                    : List.of();
            if (link.get("endpoint") != null || ends.stream().anyMatch(outside::contains)) {
                diagnostics.recordAssumption(
                        link.location(), "left out links that do not join two of the lab's nodes", "link");
            } else if (ends.size() == 2) {
                importer.addEdge(ends.get(0), ends.get(1), false, attributesOf(link));
            } else {
                diagnostics.error(
                        link.location(),
                        "the link does not have two endpoints; write them as endpoints: [r1:eth1, r2:eth1]");
            }
        }
        importer.finish();
    }

    /** Returns the node of an endpoint in the brief form, {@code node:interface}, or in the extended form. */
    private static String nodeOf(DocumentNode endpoint) {
        return endpoint instanceof DocumentNode.MappingNode extended
                ? extended.text("node")
                : endpoint.text().split(":", -1)[0];
    }

    private static DocumentNode.MappingNode attributesOf(DocumentNode.MappingNode link) {
        List<DocumentNode.MappingEntry> entries = new ArrayList<>();
        for (String key : List.of("vars", "labels")) {
            if (link.get(key) instanceof DocumentNode.MappingNode values) {
                entries.addAll(values.entries());
            }
        }
        return new DocumentNode.MappingNode(link.location(), entries);
    }
}
