package biplane.formats.tree;

import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import java.io.IOException;
import java.util.Map;
import javax.xml.stream.XMLStreamConstants;
import org.jspecify.annotations.Nullable;

/**
 * An XML element in a file that is being streamed. Its content can be read only once, either as text or as child
 * elements, and is skipped if it is not read.
 */
public final class XmlStreamElement {
    /** A callback that reads one XML element. */
    @FunctionalInterface
    public interface XmlElementVisitor {
        void visit(XmlStreamElement element) throws IOException;
    }

    private final XmlStreamParser xml;
    private final int depth;
    private final InputLocation location;
    private final String name;
    private final Map<String, String> attributes;

    /** Creates the element whose start tag the parser has just read. */
    XmlStreamElement(XmlStreamParser xml) {
        this.xml = xml;
        depth = xml.depth();
        location = xml.location();
        name = xml.name();
        attributes = xml.attributes();
    }

    public InputLocation location() {
        return location;
    }

    /** Returns the element's name without its namespace prefix. */
    public String name() {
        return name;
    }

    public @Nullable String attribute(String attribute) {
        return attributes.get(attribute);
    }

    public Map<String, String> attributes() {
        return attributes;
    }

    public void forEachChild(XmlElementVisitor visitor) throws IOException {
        while (xml.depth() >= depth) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT && xml.depth() == depth + 1) {
                visitor.visit(new XmlStreamElement(xml));
            }
        }
    }

    public void forEachChild(String childName, XmlElementVisitor visitor) throws IOException {
        forEachChild(child -> {
            if (child.name.equals(childName)) {
                visitor.visit(child);
            }
        });
    }

    /** Consumes the element and returns all the text inside it, stripped of surrounding white space. */
    public String readText() throws IOException {
        return readUnstrippedText().strip();
    }

    public String readUnstrippedText() throws IOException {
        StringBuilder text = new StringBuilder();
        while (xml.depth() >= depth) {
            int event = xml.next();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(xml.text());
                InputLimit.ITEM_CHARS.check(text.length(), location, xml.diagnostics());
            }
        }
        return text.toString();
    }
}
