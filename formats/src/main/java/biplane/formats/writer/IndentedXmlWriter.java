package biplane.formats.writer;

import com.ctc.wstx.stax.WstxOutputFactory;
import java.io.IOException;
import java.io.OutputStream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** Streams an XML document with each element on a line of its own. */
final class IndentedXmlWriter {
    /** Writes a document's root element and everything inside it. */
    @FunctionalInterface
    interface XmlContent {
        void writeTo(IndentedXmlWriter xml) throws XMLStreamException;
    }

    private final XMLStreamWriter xml;
    private int depth;
    private boolean hasChildren;

    private IndentedXmlWriter(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static void write(OutputStream out, XmlContent content) throws IOException {
        try {
            XMLStreamWriter xml = new WstxOutputFactory().createXMLStreamWriter(out, "UTF-8");
            xml.writeStartDocument("UTF-8", "1.0");
            content.writeTo(new IndentedXmlWriter(xml));
            xml.writeCharacters("\n");
            xml.flush();
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    IndentedXmlWriter start(String element) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth++));
        xml.writeStartElement(element);
        hasChildren = false;
        return this;
    }

    IndentedXmlWriter namespace(String uri) throws XMLStreamException {
        xml.writeDefaultNamespace(uri);
        return this;
    }

    /** Writes an attribute, unless its value is null. */
    IndentedXmlWriter attribute(String name, @Nullable String value) throws XMLStreamException {
        if (value != null) {
            xml.writeAttribute(name, value);
        }
        return this;
    }

    IndentedXmlWriter text(String text) throws XMLStreamException {
        xml.writeCharacters(text);
        return this;
    }

    IndentedXmlWriter end() throws XMLStreamException {
        depth--;
        if (hasChildren) {
            xml.writeCharacters("\n" + "  ".repeat(depth));
        }
        xml.writeEndElement();
        hasChildren = true;
        return this;
    }
}
