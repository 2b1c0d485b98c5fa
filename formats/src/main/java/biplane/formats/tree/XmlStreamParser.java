package biplane.formats.tree;

import biplane.formats.input.BoundedItemReader;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;

/**
 * Parses an XML file as a stream. It reads no DTD and expands no declared entity, so that a file can neither fetch
 * external resources nor exhaust memory by entity expansion.
 */
public final class XmlStreamParser {
    private static final Pattern COMMENT_OR_TAG = Pattern.compile("(?s)<!--.*?(?:-->|\\z)|<([\\w.:-]+)");
    private static final Pattern MARKUP =
            Pattern.compile("(?s)<!--.*?(?:-->|\\z)|<!\\[CDATA\\[.*?(?:]]>|\\z)|<(/?)([\\w.:-]++)[^<]*+");
    private static final XMLInputFactory FACTORY = new WstxInputFactory();

    static {
        FACTORY.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        FACTORY.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Hand-written files often use a namespace prefix such as xsi without declaring it.
        FACTORY.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        FACTORY.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    }

    private final InputText input;
    private final BoundedItemReader boundedReader;
    private final XMLStreamReader parser;
    private final int skippedLines;
    private int line;
    private int depth;

    private XmlStreamParser(InputText input, BoundedItemReader boundedReader) throws IOException {
        this.input = input;
        this.boundedReader = boundedReader;
        // XML allows nothing before its declaration, but leading blank lines are harmless, so skip them.
        String blank = input.head()
                .substring(
                        0, input.head().length() - input.head().stripLeading().length());
        boundedReader.skip(blank.length());
        skippedLines = (int) (blank + "<").lines().count() - 1;
        try {
            parser = FACTORY.createXMLStreamReader(boundedReader);
        } catch (XMLStreamException e) {
            throw explain(e);
        }
    }

    /** Returns the name of the root element, or an empty string if the file is not XML. */
    public static String rootName(InputText input) {
        if (input.head().stripLeading().startsWith("<")) {
            for (Matcher markup = COMMENT_OR_TAG.matcher(input.head()); markup.find(); ) {
                if (markup.group(1) != null) {
                    return withoutPrefix(markup.group(1));
                }
            }
        }
        return "";
    }

    /**
     * Returns the names of the root element's children, as far as the start of the file shows them. They tell apart the
     * formats that share a root element such as {@code network}.
     */
    public static Set<String> childNames(InputText input) {
        Set<String> names = new HashSet<>();
        int depth = 0;
        for (Matcher markup = MARKUP.matcher(input.head()); markup.find(); ) {
            if (markup.group(2) != null && markup.group(1).isEmpty()) {
                if (depth == 1) {
                    names.add(withoutPrefix(markup.group(2)));
                }
                depth += markup.group().contains("/>") ? 0 : 1;
            } else if (markup.group(2) != null) {
                depth--;
            }
        }
        return names;
    }

    /** Passes the root element to the visitor, and then checks that the rest of the file is well formed. */
    public static void read(InputText input, XmlStreamElement.XmlElementVisitor visitor) throws IOException {
        try (BoundedItemReader boundedReader = input.open()) {
            XmlStreamParser xml = new XmlStreamParser(input, boundedReader);
            for (int event = xml.next(); event != XMLStreamConstants.END_DOCUMENT; event = xml.next()) {
                if (event == XMLStreamConstants.START_ELEMENT && xml.depth == 1) {
                    visitor.visit(new XmlStreamElement(xml));
                }
            }
        }
    }

    int next() throws IOException {
        int event;
        try {
            event = parser.next();
        } catch (XMLStreamException e) {
            throw explain(e);
        }
        line = skippedLines + parser.getLocation().getLineNumber();
        boundedReader.markItemEnd(line);
        if (event == XMLStreamConstants.START_ELEMENT && ++depth > InputLimit.DEPTH.max()) {
            throw diagnostics().fatal(location(), InputLimit.DEPTH.errorMessage());
        } else if (event == XMLStreamConstants.END_ELEMENT) {
            depth--;
        } else if (event == XMLStreamConstants.DTD && parser.getText().contains("<!ENTITY")) {
            throw diagnostics()
                    .fatal(location(), "the DOCTYPE declares entities, which are not allowed; write their text out");
        }
        return event;
    }

    int depth() {
        return depth;
    }

    InputLocation location() {
        return input.location(line);
    }

    InputDiagnostics diagnostics() {
        return input.diagnostics();
    }

    String name() {
        return withoutPrefix(parser.getLocalName());
    }

    String text() {
        return parser.getText();
    }

    Map<String, String> attributes() {
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 0; i < parser.getAttributeCount(); i++) {
            attributes.put(parser.getAttributeLocalName(i), parser.getAttributeValue(i));
        }
        return attributes;
    }

    private static String withoutPrefix(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    /**
     * Returns the I/O error that caused the exception, if there was one. Otherwise throws an {@code InputException}
     * that describes the XML syntax error.
     */
    private IOException explain(XMLStreamException e) {
        if (e.getCause() instanceof IOException cause) {
            return cause;
        }
        int at = e.getLocation() == null ? line : skippedLines + e.getLocation().getLineNumber();
        String problem = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
        throw diagnostics()
                .fatal(
                        input.location(Math.max(1, at)),
                        "this is not valid XML (" + problem + "); check its tags, and that the file is complete");
    }
}
