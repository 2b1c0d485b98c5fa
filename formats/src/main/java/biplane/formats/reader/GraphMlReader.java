package biplane.formats.reader;

import biplane.formats.builder.RowSink;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputText;
import biplane.formats.input.QuickScan;
import biplane.formats.tree.DocumentNode;
import biplane.formats.tree.XmlStreamElement;
import biplane.formats.tree.XmlStreamParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a network in GraphML, as the Internet Topology Zoo, NetworkX, igraph and yEd write it. */
final class GraphMlReader implements FormatReader {
    @Override
    public String name() {
        return "GraphML";
    }

    @Override
    public boolean recognizes(InputText input) {
        return XmlStreamParser.rootName(input).equals("graphml");
    }

    @Override
    public void read(InputText input, RowSink sink) throws IOException {
        QuickScan.checkElements(input, InputLimit.LINKS, "edge");
        GraphImporter importer = new GraphImporter(sink);
        GraphMlParser parser = new GraphMlParser(importer, input.diagnostics());
        XmlStreamParser.read(input, root -> root.forEachChild(parser::readTopLevelElement));
        importer.finish();
        if (parser.hasKeysOfConvert()) {
            sink.markConvertLayout();
        }
    }

    /** What a node or an edge holds. */
    private static final class ElementContent {
        final Map<String, DocumentNode.MappingEntry> attributesByKey = new LinkedHashMap<>();
        boolean hasNestedGraph;

        @Nullable
        Arrowheads arrowheads;

        List<DocumentNode.MappingEntry> attributes() {
            return List.copyOf(attributesByKey.values());
        }
    }

    private static final class GraphMlParser {
        private final GraphImporter importer;
        private final InputDiagnostics diagnostics;
        private final Map<String, String> nameByKey = new HashMap<>();
        private final Map<String, DocumentNode.MappingEntry> nodeDefaults = new LinkedHashMap<>();
        private final Map<String, DocumentNode.MappingEntry> edgeDefaults = new LinkedHashMap<>();
        private final Set<String> graphicsKeys = new HashSet<>();
        private int graphCount;

        GraphMlParser(GraphImporter importer, InputDiagnostics diagnostics) {
            this.importer = importer;
            this.diagnostics = diagnostics;
        }

        /** Returns whether the capacity and delay are declared as {@code convert} declares them, with the name as the id. */
        boolean hasKeysOfConvert() {
            return Stream.of("capacity_mbps", "delay_ms").allMatch(name -> name.equals(nameByKey.get(name)));
        }

        void readTopLevelElement(XmlStreamElement element) throws IOException {
            if (element.name().equals("key")) {
                readKey(element);
            } else if (element.name().equals("graph") && graphCount++ == 0) {
                readGraph(element);
            } else if (element.name().equals("graph")) {
                diagnostics.recordAssumption(
                        element.location(),
                        "skipped the graphs after the first; put each in a file of its own",
                        "graph");
            }
        }

        private void readKey(XmlStreamElement key) throws IOException {
            String id = Objects.requireNonNullElse(key.attribute("id"), "");
            boolean isYedGraphics = String.valueOf(key.attribute("yfiles.type")).endsWith("graphics");
            String name = isYedGraphics ? "label" : Objects.requireNonNullElse(key.attribute("attr.name"), id);
            nameByKey.put(id, name);
            if (isYedGraphics) {
                graphicsKeys.add(id);
            }
            InputLimit.ATTRIBUTES.check(nameByKey.size(), key.location(), diagnostics);
            key.forEachChild("default", value -> {
                DocumentNode.MappingEntry entry =
                        DocumentNode.MappingEntry.of(value.location(), name, value.readText());
                String owner = Objects.requireNonNullElse(key.attribute("for"), "all");
                if (owner.equals("node") || owner.equals("all")) {
                    nodeDefaults.put(id, entry);
                }
                if (owner.equals("edge") || owner.equals("all")) {
                    edgeDefaults.put(id, entry);
                }
            });
        }

        private void readGraph(XmlStreamElement graph) throws IOException {
            boolean directed = "directed".equalsIgnoreCase(graph.attribute("edgedefault"));
            graph.forEachChild(child -> {
                switch (child.name()) {
                    case "node" -> readNode(child);
                    case "edge" -> readEdge(child, directed);
                    case "hyperedge" ->
                        diagnostics.error(
                                child.location(), "a hyperedge is not a link; replace it with a node and edges");
                    default -> {}
                }
            });
        }

        private void readNode(XmlStreamElement node) throws IOException {
            String id = Objects.requireNonNullElse(node.attribute("id"), "");
            ElementContent content = readContent(node, nodeDefaults);
            var attributes = new DocumentNode.MappingNode(node.location(), content.attributes());
            if (content.hasNestedGraph || node.attribute("yfiles.foldertype") != null) {
                importer.addGroup(id, attributes);
            } else {
                importer.addNode(id, attributes);
            }
        }

        private void readEdge(XmlStreamElement edge, boolean directedByDefault) throws IOException {
            String directed = edge.attribute("directed");
            ElementContent content = readContent(edge, edgeDefaults);
            List<DocumentNode.MappingEntry> entries = new ArrayList<>(content.attributes());
            String id = edge.attribute("id");
            // NetworkX numbers the edges between each pair of nodes from 0, so a numeric id does not identify a link.
            if (id != null && !id.matches("\\d+")) {
                entries.add(DocumentNode.MappingEntry.of(edge.location(), "id", id));
            }
            var attributes = new DocumentNode.MappingNode(edge.location(), entries);
            boolean isDirected = directed == null ? directedByDefault : directed.matches("(?i)true|1");
            if (isDirected && content.arrowheads != null) {
                importer.addDrawnEdge(
                        edge.attribute("source"), edge.attribute("target"), content.arrowheads, attributes);
            } else {
                importer.addEdge(edge.attribute("source"), edge.attribute("target"), isDirected, attributes);
            }
        }

        /**
         * Returns the attributes of a node or an edge, with defaults for the missing ones. The nodes and edges of a
         * nested graph are added to the network on the way.
         */
        private ElementContent readContent(XmlStreamElement owner, Map<String, DocumentNode.MappingEntry> defaults)
                throws IOException {
            ElementContent content = new ElementContent();
            owner.forEachChild(child -> {
                String key = child.attribute("key");
                if (child.name().equals("graph")) {
                    content.hasNestedGraph = true;
                    readGraph(child);
                } else if (child.name().equals("data") && key != null) {
                    if (graphicsKeys.contains(key)) {
                        readGraphics(child, key, content);
                    } else {
                        content.attributesByKey.put(
                                key,
                                DocumentNode.MappingEntry.of(
                                        child.location(), nameByKey.getOrDefault(key, key), child.readText()));
                    }
                    InputLimit.ATTRIBUTES.check(content.attributesByKey.size(), child.location(), diagnostics);
                }
            });
            defaults.forEach(content.attributesByKey::putIfAbsent);
            return content;
        }

        /** Reads the first label and the arrowheads from yEd's graphics for a node or an edge. */
        private static void readGraphics(XmlStreamElement graphics, String key, ElementContent content)
                throws IOException {
            graphics.forEachChild(part -> {
                if (part.name().equals("Arrows")) {
                    content.arrowheads = Arrowheads.ofShapes(part.attribute("source"), part.attribute("target"));
                } else if (part.name().equals("NodeLabel") || part.name().equals("EdgeLabel")) {
                    String label = part.readText();
                    if (!label.isEmpty()) {
                        content.attributesByKey.putIfAbsent(
                                key, DocumentNode.MappingEntry.of(part.location(), "label", label));
                    }
                } else {
                    readGraphics(part, key, content);
                }
            });
        }
    }
}
