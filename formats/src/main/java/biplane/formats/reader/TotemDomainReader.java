package biplane.formats.reader;

import biplane.formats.builder.RowSink;
import biplane.formats.input.InputText;
import biplane.formats.tree.XmlStreamParser;
import java.io.IOException;

/** Reads a domain of the TOTEM toolbox (Leduc and others, 2006), whose links are one way. */
final class TotemDomainReader implements FormatReader {
    @Override
    public String name() {
        return "TOTEM domain";
    }

    @Override
    public boolean recognizes(InputText input) {
        return XmlStreamParser.rootName(input).equals("domain")
                && XmlStreamParser.childNames(input).contains("topology");
    }

    @Override
    public void read(InputText input, RowSink sink) throws IOException {
        new TotemDomainImporter(input, sink).read();
    }
}
