package biplane.formats.reader;

import biplane.formats.builder.RowSink;
import biplane.formats.input.InputText;
import biplane.formats.tree.DocumentNode;
import biplane.formats.tree.GmlTreeParser;
import java.io.IOException;
import java.util.regex.Pattern;

/** Reads a network in GML, as the Internet Topology Zoo, NetworkX, igraph and yEd write it. */
final class GmlReader implements FormatReader {
    private static final Pattern GRAPH = Pattern.compile("(?im)(?:^[ \\t]*+|\" )graph\\s*+\\[");

    @Override
    public String name() {
        return "GML";
    }

    @Override
    public boolean recognizes(InputText input) {
        return input.firstLine().matches("(?i)graph|graph\\s*\\[.*|\\w+\\s+[\"\\d].*")
                && GRAPH.matcher(input.head()).find();
    }

    @Override
    public void read(InputText input, RowSink sink) throws IOException {
        DocumentNode.MappingNode top = GmlTreeParser.read(input);
        if (!(top.get("graph") instanceof DocumentNode.MappingNode graph)) {
            throw input.diagnostics()
                    .fatal(input.location(0), "the file does not hold exactly one graph; keep one in a file");
        }
        GraphImporter importer = new GraphImporter(sink);
        boolean directed = graph.text("directed").matches("(?i)1|true");
        for (DocumentNode.MappingNode node : graph.rowsOf("node", input.diagnostics())) {
            if (node.text("isGroup").equals("1")) {
                importer.addGroup(node.text("id"), node);
            } else {
                importer.addNode(node.text("id"), node);
            }
        }
        for (DocumentNode.MappingNode edge : graph.rowsOf("edge", input.diagnostics())) {
            if (directed && top.text("Creator").startsWith("yFiles")) {
                importer.addDrawnEdge(edge.text("source"), edge.text("target"), arrowheads(edge), edge);
            } else {
                importer.addEdge(edge.text("source"), edge.text("target"), directed, edge);
            }
        }
        importer.finish();
    }

    private static Arrowheads arrowheads(DocumentNode.MappingNode edge) {
        if (!(edge.get("graphics") instanceof DocumentNode.MappingNode graphics)) {
            return new Arrowheads(false, false);
        }
        String ends = graphics.text("arrow");
        return ends.isEmpty()
                ? Arrowheads.ofShapes(graphics.text("sourceArrow"), graphics.text("targetArrow"))
                : new Arrowheads(ends.matches("first|both"), ends.matches("last|both"));
    }
}
