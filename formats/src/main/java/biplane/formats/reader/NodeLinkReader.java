package biplane.formats.reader;

import biplane.formats.builder.RouterReferenceStyle;
import biplane.formats.builder.RowSink;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.table.DemandFields;
import biplane.formats.table.TableRow;
import biplane.formats.tree.DocumentNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads NetworkX's node-link JSON, with the edges under {@code links} or {@code edges}, and the demand matrix that
 * TopoHub adds.
 */
final class NodeLinkReader {
    static final String NAME = "node-link JSON";

    private NodeLinkReader() {}

    static boolean recognizes(DocumentNode root) {
        return root instanceof DocumentNode.MappingNode top && top.get("network") == null && top.get("nodes") != null;
    }

    static void read(DocumentNode.MappingNode top, RowSink sink, InputDiagnostics diagnostics) {
        String edgesKey = top.get("links") != null ? "links" : "edges";
        if (top.get(edgesKey) == null) {
            throw diagnostics.fatal(
                    top.location(), "there are nodes but no 'links' or 'edges'; write the graph with node_link_data");
        }
        List<DocumentNode.MappingNode> nodes = top.rowsOf("nodes", diagnostics);
        List<DocumentNode.MappingNode> edges = top.rowsOf(edgesKey, diagnostics);
        List<String> ids = IntStream.range(0, nodes.size())
                .mapToObj(i -> idOf(nodes.get(i), i))
                .toList();
        UnaryOperator<String> idOfEndpoint = chooseEndpointResolver(
                ids, edges, InputLocation.of(top.location().origin()), diagnostics);
        boolean directed = top.text("directed").matches("(?i)1|true");

        GraphImporter importer = new GraphImporter(sink);
        for (int i = 0; i < nodes.size(); i++) {
            importer.addNode(ids.get(i), nodes.get(i));
        }
        for (DocumentNode.MappingNode edge : edges) {
            importer.addEdge(idOfEndpoint.apply(source(edge)), idOfEndpoint.apply(target(edge)), directed, edge);
        }
        importer.finish();
        DocumentNode demands =
                top.get("graph") instanceof DocumentNode.MappingNode graph && graph.get("demands") != null
                        ? graph.get("demands")
                        : top.get("demands");
        if (demands instanceof DocumentNode.MappingNode matrix) {
            readDemands(matrix, !directed && sink.parseOptions().conventions().twoWayDemands() == null, sink);
        } else if (demands != null
                && !demands.text().isEmpty()
                && sink.wantedContent().includesDemands()) {
            diagnostics.warn(
                    demands.location(),
                    "ignored 'demands', which is not a mapping of sources to targets to rates; give a table with --demands");
        }
    }

    private static String idOf(DocumentNode.MappingNode node, int position) {
        return firstText(node, "id", "name", Integer.toString(position));
    }

    private static String source(DocumentNode.MappingNode edge) {
        return firstText(edge, "source", "from", "");
    }

    private static String target(DocumentNode.MappingNode edge) {
        return firstText(edge, "target", "to", "");
    }

    private static String firstText(DocumentNode.MappingNode mapping, String key, String otherKey, String defaultText) {
        return Stream.of(key, otherKey)
                .map(mapping::text)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(defaultText);
    }

    /**
     * Returns the function from an edge's source or target to a node id. Most files give the id itself, but D3 and
     * NetworkX 1 give an index into the list of nodes.
     */
    private static UnaryOperator<String> chooseEndpointResolver(
            List<String> ids, List<DocumentNode.MappingNode> edges, InputLocation file, InputDiagnostics diagnostics) {
        Set<String> ends = edges.stream()
                .flatMap(edge -> Stream.of(source(edge), target(edge)))
                .collect(Collectors.toSet());
        Map<String, String> idByPosition = new HashMap<>();
        ids.forEach(id -> idByPosition.put(Integer.toString(idByPosition.size()), id));
        if (Set.copyOf(ids).containsAll(ends) || !idByPosition.keySet().containsAll(ends)) {
            return UnaryOperator.identity();
        }
        diagnostics.warn(
                file, "read the ends of links as positions in the list of nodes, because they are not all node ids");
        return end -> idByPosition.getOrDefault(end, end);
    }

    /** Reads the matrix. In an undirected graph, TopoHub lists a pair of nodes once for the traffic in both directions. */
    private static void readDemands(DocumentNode.MappingNode matrix, boolean isUndirected, RowSink sink) {
        Map<String, Set<String>> targetsBySource = new HashMap<>();
        for (DocumentNode.MappingEntry from : matrix.entries()) {
            if (isUndirected && from.value() instanceof DocumentNode.MappingNode rates) {
                rates.entries()
                        .forEach(to -> targetsBySource
                                .computeIfAbsent(from.key(), first -> new HashSet<>())
                                .add(to.key()));
            }
        }

        for (DocumentNode.MappingEntry from : matrix.entries()) {
            sink.setRouterReferenceStyle(RouterReferenceStyle.BY_NODE_ID);
            if (!(from.value() instanceof DocumentNode.MappingNode rates)) {
                sink.newDemandRow(from.location())
                        .reportError(
                                from.location(),
                                "these demands are not a mapping of targets to rates; write them as {\"B\": 200}");
                continue;
            }
            for (DocumentNode.MappingEntry to : rates.entries()) {
                TableRow row = addDemand(from.key(), to.key(), to.value(), sink);
                if (isUndirected
                        && !targetsBySource.getOrDefault(to.key(), Set.of()).contains(from.key())) {
                    addDemand(to.key(), from.key(), to.value(), sink);
                    row.reportAssumption(
                            "sent a demand of an undirected graph in both directions; for one way only, set files.two_way_demands=false");
                } else if (isUndirected && !from.key().equals(to.key())) {
                    row.reportAssumption(
                            "read a demand that is listed in both directions as one way each; to send each both ways, set files.two_way_demands=true");
                }
            }
        }
    }

    private static TableRow addDemand(String from, String to, DocumentNode rate, RowSink sink) {
        TableRow row = sink.newDemandRow(rate.location())
                .parse(DemandFields.FROM, from, sink.notation())
                .parse(DemandFields.TO, to, sink.notation());
        row.parse(DemandFields.RATE, rate, sink.notation());
        sink.warnIfRateHasNoUnit(row, rate.text());
        sink.addDemand(row);
        return row;
    }
}
