package biplane.formats.tree;

import biplane.formats.input.InputLocation;
import java.util.List;
import java.util.Map;

/**
 * A graph in Graphviz's DOT language. Default attributes have been applied, and subgraphs flattened.
 *
 * @param nodes the nodes, in the order in which they are first mentioned
 */
public record DotGraph(boolean directed, List<Node> nodes, List<Edge> edges) {
    public record Node(InputLocation location, String id, Map<String, String> attributes) {}

    public record Edge(InputLocation location, String from, String to, Map<String, String> attributes) {}
}
