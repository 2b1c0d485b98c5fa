package biplane.formats.reader;

import biplane.formats.builder.MatrixConvention;
import biplane.formats.builder.RowSink;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import biplane.formats.tree.DocumentNode;
import biplane.formats.tree.DotGraph;
import biplane.formats.tree.DotParser;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads a network in Graphviz's DOT language, with the attributes of any other graph file. YATES (Kumar and others,
 * 2018) also marks each node as a switch or a host, and its demands are between hosts.
 */
final class DotReader implements FormatReader {
    /** The attributes of an edge that say nothing of its link. Here, {@code color} is not an administrative group. */
    private static final Pattern DRAWING_OR_PORT = Pattern.compile(
            "color|style|dir|pos|lp|len|minlen|constraint|penwidth|tooltip|(font|arrow|head|tail|label)\\w+|(src|dst)_port");

    @Override
    public String name() {
        return "Graphviz DOT";
    }

    @Override
    public boolean recognizes(InputText input) {
        return DotParser.recognizes(input);
    }

    @Override
    public void read(InputText input, RowSink sink) throws IOException {
        DotGraph graph = DotParser.read(input);
        GraphImporter importer = new GraphImporter(sink);
        Map<String, String> switchByHost = switchByHost(graph);
        for (DotGraph.Node node : graph.nodes()) {
            if (switchByHost.containsKey(node.id())) {
                sink.newRouterRow(node.location())
                        .reportAssumption(
                                "merged each host into its switch, so its own link limits nothing; remove type=host to keep it");
            } else {
                importer.addNode(node.id(), attributesOf(node));
            }
        }
        switchByHost.forEach(sink::addRouterAlias);
        List<DotGraph.Edge> edges = graph.edges().stream()
                .filter(edge -> !switchByHost.containsKey(edge.from()) && !switchByHost.containsKey(edge.to()))
                .toList();
        // YATES's files give every link the same cost, often 0, which it never uses.
        boolean isYates = graph.nodes().stream()
                .anyMatch(node -> "switch".equals(node.attributes().get("type")));
        boolean ignoresCost = isYates
                && edges.stream()
                                .map(edge -> edge.attributes().getOrDefault("cost", ""))
                                .distinct()
                                .count()
                        == 1;
        edges.forEach(edge -> addEdge(edge, graph.directed(), ignoresCost, importer, sink));
        importer.finish();
        if (isYates && sink.wantedContent().includesNetwork()) {
            List<String> hosts = graph.nodes().stream()
                    .filter(DotReader::isHost)
                    .map(DotGraph.Node::id)
                    .toList();
            sink.setMatrixConvention(
                    new MatrixConvention(hosts, "", input.file().orElse(null)));
            if (edges.stream()
                    .anyMatch(edge ->
                            edge.attributes().getOrDefault("capacity", "").endsWith("Gbps"))) {
                input.diagnostics()
                        .warn(
                                input.location(0),
                                "read 1Gbps as 10^9 bit/s, where YATES takes 2^30; for its utilisations, use --scale 0.9313");
            }
        }
    }

    private static boolean isHost(DotGraph.Node node) {
        return "host".equals(node.attributes().get("type"));
    }

    /** Returns the hosts that are attached to one switch only, each with that switch. */
    private static Map<String, String> switchByHost(DotGraph graph) {
        Map<String, Set<String>> neighboursByHost = new LinkedHashMap<>();
        graph.nodes().stream()
                .filter(DotReader::isHost)
                .forEach(host -> neighboursByHost.put(host.id(), new HashSet<>()));
        for (DotGraph.Edge edge : graph.edges()) {
            neighboursByHost.getOrDefault(edge.from(), new HashSet<>()).add(edge.to());
            neighboursByHost.getOrDefault(edge.to(), new HashSet<>()).add(edge.from());
        }
        Map<String, String> switchByHost = new LinkedHashMap<>();
        neighboursByHost.forEach((host, neighbours) -> {
            if (neighbours.size() == 1
                    && !neighboursByHost.containsKey(neighbours.iterator().next())) {
                switchByHost.put(host, neighbours.iterator().next());
            }
        });
        return switchByHost;
    }

    private static DocumentNode.MappingNode attributesOf(DotGraph.Node node) {
        Map<String, String> attributes = new LinkedHashMap<>(node.attributes());
        // A node's id attribute is for SVG output, or is YATES's switch number. Neither is a name.
        attributes.remove("id");
        attributes.computeIfPresent("label", (key, label) -> label.contains("\\N") ? null : withoutLineBreaks(label));
        String[] position = attributes.getOrDefault("pos", "").replace("!", "").split(",", -1);
        if (position.length == 2) {
            attributes.putIfAbsent("x", position[0]);
            attributes.putIfAbsent("y", position[1]);
        }
        return mapping(node.location(), attributes);
    }

    private static void addEdge(
            DotGraph.Edge edge, boolean inDigraph, boolean ignoresCost, GraphImporter importer, RowSink sink) {
        Map<String, String> attributes = new LinkedHashMap<>(edge.attributes());
        if (attributes.getOrDefault("style", "").contains("invis")) {
            sink.newLinkRow(edge.location())
                    .reportAssumption(
                            "left out invisible edges, which only arrange a drawing; remove style=invis to keep them");
            return;
        }

        if (ignoresCost) {
            attributes.remove("cost");
        }
        attributes.computeIfPresent("label", (key, label) -> withoutLineBreaks(label));
        String direction = attributes.getOrDefault("dir", inDigraph ? "forward" : "none");
        boolean backwards = direction.equals("back");
        boolean directed = backwards || (direction.equals("forward") && !"none".equals(attributes.get("arrowhead")));
        attributes.keySet().removeIf(key -> DRAWING_OR_PORT.matcher(key).matches());
        importer.addEdge(
                backwards ? edge.to() : edge.from(),
                backwards ? edge.from() : edge.to(),
                directed,
                mapping(edge.location(), attributes));
    }

    private static String withoutLineBreaks(String label) {
        return label.replaceAll("\\\\[nlr]", " ");
    }

    private static DocumentNode.MappingNode mapping(InputLocation location, Map<String, String> attributes) {
        return new DocumentNode.MappingNode(
                location,
                attributes.entrySet().stream()
                        .map(attribute ->
                                DocumentNode.MappingEntry.of(location, attribute.getKey(), attribute.getValue()))
                        .toList());
    }
}
