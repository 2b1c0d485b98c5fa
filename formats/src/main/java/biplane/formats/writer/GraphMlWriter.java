package biplane.formats.writer;

import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/**
 * Writes a network as GraphML. Few tools accept a mix of directed and undirected edges, so the whole graph is directed
 * if any link is one-way.
 */
public final class GraphMlWriter {
    /**
     * The attribute names that differ from the column names: two that state their unit, and {@code label}, which other
     * tools display.
     */
    private static final Map<TableField<?>, String> ATTRIBUTE_NAMES = Map.of(
            RouterFields.ROUTER_NAME, "label", LinkFields.CAPACITY, "capacity_mbps", LinkFields.DELAY, "delay_ms");

    private static final List<TableField<?>> STRUCTURAL_FIELDS =
            List.of(LinkFields.FROM, LinkFields.TO, LinkFields.DIRECTED);

    private final IndentedXmlWriter xml;

    private GraphMlWriter(IndentedXmlWriter xml) {
        this.xml = xml;
    }

    public static void write(ScenarioTables tables, OutputStream out) throws IOException {
        IndentedXmlWriter.write(out, xml -> new GraphMlWriter(xml).writeDocument(tables));
    }

    private void writeDocument(ScenarioTables tables) throws XMLStreamException {
        boolean directed = tables.links().anyMatch(link -> link.get(LinkFields.DIRECTED));
        RowSupplier nodes = tables::routers;
        RowSupplier edges = directed ? tables::directedLinks : tables::links;
        xml.start("graphml");
        xml.namespace("http://graphml.graphdrawing.org/xmlns");
        List<TableField<?>> nodeKeys = declareKeys("node", nodes);
        List<TableField<?>> edgeKeys = declareKeys("edge", edges);
        xml.start("graph");
        xml.attribute("edgedefault", directed ? "directed" : "undirected");
        for (TableRow node : nodes.stream().toList()) {
            xml.start("node");
            xml.attribute("id", node.get(RouterFields.ROUTER_NAME));
            writeDataAndEnd(node, nodeKeys);
        }
        for (TableRow edge : edges.stream().toList()) {
            xml.start("edge");
            xml.attribute("source", edge.get(LinkFields.FROM));
            xml.attribute("target", edge.get(LinkFields.TO));
            writeDataAndEnd(edge, edgeKeys);
        }
        xml.end();
        xml.end();
    }

    private List<TableField<?>> declareKeys(String owner, RowSupplier rows) throws XMLStreamException {
        List<TableField<?>> keys = rows.usedColumns().stream()
                .filter(field -> !STRUCTURAL_FIELDS.contains(field))
                .toList();
        for (TableField<?> key : keys) {
            xml.start("key");
            xml.attribute("id", attributeName(key));
            xml.attribute("for", owner);
            xml.attribute("attr.name", attributeName(key));
            xml.attribute("attr.type", key.type().isText() ? "string" : "double");
            xml.end();
        }
        return keys;
    }

    /** Writes a row's values as {@code data} elements, and closes the enclosing node or edge. */
    private void writeDataAndEnd(TableRow row, List<TableField<?>> keys) throws XMLStreamException {
        for (TableField<?> key : keys) {
            String text = row.formatEvenIfDefault(key);
            if (text != null && !text.isEmpty()) {
                xml.start("data");
                xml.attribute("key", attributeName(key));
                xml.text(text);
                xml.end();
            }
        }
        xml.end();
    }

    private static String attributeName(TableField<?> field) {
        return ATTRIBUTE_NAMES.getOrDefault(field, field.name());
    }
}
