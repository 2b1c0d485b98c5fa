package biplane.formats.reader;

import biplane.formats.builder.RowSink;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputText;
import biplane.formats.tree.XmlStreamParser;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads one layer of a Net2Plan design ({@code .n2p}), or a traffic matrix in that format. */
final class Net2PlanReader implements FormatReader {
    @Override
    public String name() {
        return "Net2Plan";
    }

    @Override
    public boolean recognizes(InputText input) {
        if (!XmlStreamParser.rootName(input).equals("network")) {
            return false;
        }
        Set<String> children = XmlStreamParser.childNames(input);
        return Stream.of("layer", "physicalTopology", "demandSet").anyMatch(children::contains)
                || (children.contains("node")
                        && !children.contains("edge")
                        && input.head().contains("xCoord"));
    }

    @Override
    public void read(InputText input, RowSink sink) throws IOException {
        Net2PlanOutline outline = new Net2PlanOutline(input);
        Net2PlanImporter importer =
                new Net2PlanImporter(outline, chooseLayer(outline.layers, input, sink), sink, input.diagnostics());
        XmlStreamParser.read(input, root -> root.forEachChild(importer::readSection));
    }

    private static Net2PlanOutline.Layer chooseLayer(
            List<Net2PlanOutline.Layer> layers, InputText input, RowSink sink) {
        if (layers.isEmpty()) {
            return new Net2PlanOutline.Layer("0", "", true);
        }
        List<String> names = layers.stream().map(layer -> layer.name).toList();
        String wanted = sink.parseOptions().parts().layer();
        // A matrix that goes with a design of several layers has just one, whatever its name.
        if (wanted != null && (layers.size() > 1 || sink.wantedContent().includesNetwork())) {
            return Stream.concat(
                            layers.stream().filter(layer -> layer.name.equalsIgnoreCase(wanted)),
                            layers.stream().filter(layer -> layer.id.equals(wanted)))
                    .findFirst()
                    .orElseThrow(() -> input.diagnostics()
                            .fatal(
                                    input.location(0),
                                    "files.layer names " + ErrorPhrases.quote(wanted) + ", which is not a layer here; "
                                            + ErrorPhrases.suggest(wanted, names)));
        }
        Net2PlanOutline.Layer chosen =
                layers.stream().filter(layer -> layer.isDefault).findFirst().orElse(layers.get(0));
        if (layers.size() > 1) {
            input.diagnostics()
                    .warn(
                            input.location(0),
                            "read only the layer " + ErrorPhrases.quote(chosen.name)
                                    + "; for another, set files.layer and " + ErrorPhrases.choices(names));
        }
        return chosen;
    }
}
