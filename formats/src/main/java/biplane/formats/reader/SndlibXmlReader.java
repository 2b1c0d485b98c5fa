package biplane.formats.reader;

import biplane.formats.builder.RowSink;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputText;
import biplane.formats.input.QuickScan;
import biplane.formats.tree.XmlStreamElement;
import biplane.formats.tree.XmlStreamParser;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Reads a network or a traffic matrix in SNDlib's XML format. */
final class SndlibXmlReader implements FormatReader {
    @Override
    public String name() {
        return "SNDlib XML";
    }

    @Override
    public boolean recognizes(InputText input) {
        return XmlStreamParser.rootName(input).equals("network")
                && (XmlStreamParser.childNames(input).contains("networkStructure")
                        || input.head().contains("demandValue"));
    }

    @Override
    public void read(InputText input, RowSink sink) throws IOException {
        if (sink.wantedContent().includesDemands()) {
            QuickScan.checkElements(input, InputLimit.DEMANDS, "demand");
        }
        if (sink.wantedContent().includesNetwork()) {
            QuickScan.checkElements(input, InputLimit.LINKS, "link");
        }
        SndlibImporter importer = new SndlibImporter(sink, input.diagnostics());
        XmlStreamParser.read(input, root -> root.forEachChild(section -> readSection(section, importer, sink)));
    }

    private static void readSection(XmlStreamElement section, SndlibImporter importer, RowSink sink)
            throws IOException {
        switch (section.name()) {
            case "meta" ->
                section.forEachChild(item -> importer.applyMetadata(item.location(), item.name(), item.readText()));
            case "networkStructure" -> section.forEachChild(inner -> readSection(inner, importer, sink));
            case "nodes" -> {
                boolean geographical = !"pixel".equals(section.attribute("coordinatesType"));
                section.forEachChild("node", node -> readNode(node, geographical, importer));
            }
            case "links" -> section.forEachChild("link", link -> readLink(link, importer));
            case "demands" -> {
                sink.markDemandTablePresent();
                section.forEachChild("demand", demand -> readDemand(demand, importer));
            }
            default -> {}
        }
    }

    private static void readNode(XmlStreamElement node, boolean geographical, SndlibImporter importer)
            throws IOException {
        Map<String, String> axes = new HashMap<>();
        node.forEachChild(
                "coordinates",
                coordinates -> coordinates.forEachChild(axis -> {
                    if (axis.name().equals("x") || axis.name().equals("y")) {
                        axes.put(axis.name(), axis.readText());
                    }
                }));
        String id = Objects.requireNonNullElse(node.attribute("id"), "");
        importer.addNode(node.location(), id, axes.get("x"), axes.get("y"), geographical);
    }

    private static void readLink(XmlStreamElement element, SndlibImporter importer) throws IOException {
        SndlibImporter.SndlibLinkBuilder link =
                importer.new SndlibLinkBuilder(element.location(), element.attribute("id"));
        element.forEachChild(part -> {
            switch (part.name()) {
                case "source" -> link.setSource(part.readText());
                case "target" -> link.setTarget(part.readText());
                case "routingCost" -> link.setRoutingCost(part.readText());
                case "preInstalledModule" ->
                    part.forEachChild("capacity", size -> link.setInstalledCapacity(size.readText()));
                case "additionalModules" ->
                    part.forEachChild(
                            module -> module.forEachChild("capacity", size -> link.addModule(size.readText())));
                default -> {}
            }
        });
        link.finish();
    }

    private static void readDemand(XmlStreamElement demand, SndlibImporter importer) throws IOException {
        Map<String, String> parts = new HashMap<>();
        demand.forEachChild(part -> {
            switch (part.name()) {
                case "source", "target", "demandValue", "routingUnit", "maxPathLength" ->
                    parts.put(part.name(), part.readText());
                case "admissiblePaths" -> importer.warnAdmissiblePathsIgnored(part.location());
                default -> {}
            }
        });
        importer.addDemand(demand.location(), demand.attribute("id"), parts);
    }
}
