package biplane.formats.reader;

import biplane.formats.builder.RowSink;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputText;
import biplane.formats.tree.DocumentNode;
import biplane.formats.tree.XmlStreamElement;
import biplane.formats.tree.XmlStreamParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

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
        GraphMlParser parser = new GraphMlParser(new GraphImporter(sink), input.diagnostics());
        XmlStreamParser.read(input, root -> root.forEachChild(parser::readTopLevelElement));
    }

    private static final class GraphMlParser {
        private final GraphImporter importer;
        private final InputDiagnostics diagnostics;
        private final Map<String, String> nameByKey = new HashMap<>();
        private final Map<String, DocumentNode.MappingEntry> nodeDefaults = new LinkedHashMap<>();
        private final Map<String, DocumentNode.MappingEntry> edgeDefaults = new LinkedHashMap<>();
        private int graphCount;

        GraphMlParser(GraphImporter importer, InputDiagnostics diagnostics) {
            this.importer = importer;
            this.diagnostics = diagnostics;
        }

        void readTopLevelElement(XmlStreamElement element) throws IOException {
            if (element.name().equals("key")) {
                readKey(element);
            } else if (element.name().equals("graph") && graphCount++ == 0) {
                readGraph(element);
            } else if (element.name().equals("graph")) {
                diagnostics.recordAssumption(element.location(), "skipped the graphs after the first", "graph");
            }
        }

        private void readKey(XmlStreamElement key) throws IOException {
            String id = Objects.requireNonNullElse(key.attribute("id"), "");
            // The only text inside yEd's graphics for a node or an edge is the label, so the graphics are read as the
            // label.
            boolean isYedGraphics = String.valueOf(key.attribute("yfiles.type")).endsWith("graphics");
            String name = isYedGraphics ? "label" : Objects.requireNonNullElse(key.attribute("attr.name"), id);
            nameByKey.put(id, name);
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
                    case "node" ->
                        importer.addNode(
                                Objects.requireNonNullElse(child.attribute("id"), ""),
                                readAttributes(child, nodeDefaults));
                    case "edge" -> readEdge(child, directed);
                    case "hyperedge" ->
                        diagnostics.error(
                                child.location(), "a hyperedge is not a link; replace it with a node and edges");
                    default -> {}
                }
            });
        }

        private void readEdge(XmlStreamElement edge, boolean directedByDefault) throws IOException {
            String directed = edge.attribute("directed");
            List<DocumentNode.MappingEntry> entries =
                    new ArrayList<>(readAttributes(edge, edgeDefaults).entries());
            String id = edge.attribute("id");
            // NetworkX numbers the edges between each pair of nodes from 0, so a numeric id does not identify a link.
            if (id != null && !id.matches("\\d+")) {
                entries.add(DocumentNode.MappingEntry.of(edge.location(), "id", id));
            }
            importer.addEdge(
                    edge.attribute("source"),
                    edge.attribute("target"),
                    directed == null ? directedByDefault : directed.matches("(?i)true|1"),
                    new DocumentNode.MappingNode(edge.location(), entries));
        }

        /**
         * Returns the attributes of a node or an edge, with defaults for the missing ones. The nodes and edges of a
         * nested graph are added to the network on the way.
         */
        private DocumentNode.MappingNode readAttributes(
                XmlStreamElement owner, Map<String, DocumentNode.MappingEntry> defaults) throws IOException {
            Map<String, DocumentNode.MappingEntry> byKey = new LinkedHashMap<>();
            owner.forEachChild(child -> {
                String key = child.attribute("key");
                if (child.name().equals("graph")) {
                    readGraph(child);
                } else if (child.name().equals("data") && key != null) {
                    byKey.put(
                            key,
                            DocumentNode.MappingEntry.of(
                                    child.location(), nameByKey.getOrDefault(key, key), child.readText()));
                    InputLimit.ATTRIBUTES.check(byKey.size(), child.location(), diagnostics);
                }
            });
            defaults.forEach(byKey::putIfAbsent);
            return new DocumentNode.MappingNode(owner.location(), List.copyOf(byKey.values()));
        }
    }
}
