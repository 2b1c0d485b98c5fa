package biplane.console.output.trace;

import biplane.emulator.trace.TraceMessage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Draws the control messages of a trace as a message sequence chart, in text or in SVG. Each message is an arrow on its
 * own row between two agents' lifelines. Agents are placed in the order in which they first appear.
 */
public final class SequenceChart {
    private static final int TIME_COLUMNS = 13;
    private static final int MIN_LIFELINE_SPACING = 8;

    /** The width in the SVG chart of one character of the text chart, so that both can use one layout. */
    private static final int COLUMN_PIXELS = 8;

    private static final int ROW_PIXELS = 22;

    private final List<TraceMessage> messages;
    private final List<TraceMessage.TracedAgent> agents;
    private final int lifelineSpacing;

    public SequenceChart(List<TraceMessage> messages) {
        this.messages = messages;
        agents = messages.stream()
                .flatMap(message -> Stream.of(message.from(), message.to()))
                .distinct()
                .toList();
        lifelineSpacing = Math.max(
                MIN_LIFELINE_SPACING,
                2
                        + agents.stream()
                                .mapToInt(agent -> agent.name().length())
                                .max()
                                .orElse(0));
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        var heading = new StringBuilder();
        agents.forEach(agent ->
                heading.append(" ".repeat(column(agent) - heading.length())).append(agent.name()));
        lines.add(heading.toString());
        for (TraceMessage message : messages) {
            var row = new StringBuilder(String.format(
                    Locale.ROOT,
                    "%-" + labelColumn() + "s",
                    String.format(Locale.ROOT, "%11s", TraceMessageText.time(message))));
            agents.forEach(agent -> row.setCharAt(column(agent), '|'));
            int from = column(message.from());
            int to = column(message.to());
            row.replace(Math.min(from, to) + 1, Math.max(from, to), "-".repeat(Math.abs(to - from) - 1));
            row.setCharAt(
                    to + Integer.signum(from - to), message.arrivalMicros().isEmpty() ? 'x' : from < to ? '>' : '<');
            lines.add(row + TraceMessageText.label(message));
        }
        return lines;
    }

    public void writeSvg(OutputStream out) throws IOException {
        int longest = messages.stream()
                .mapToInt(message -> TraceMessageText.label(message).length())
                .max()
                .orElse(0);
        int height = (messages.size() + 2) * ROW_PIXELS;
        try {
            XMLStreamWriter svg = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
            svg.writeStartElement("svg");
            svg.writeDefaultNamespace("http://www.w3.org/2000/svg");
            writeAttributes(
                    svg,
                    "width",
                    (labelColumn() + longest + 2) * COLUMN_PIXELS,
                    "height",
                    height,
                    "font-family",
                    "monospace",
                    "font-size",
                    13,
                    "style",
                    "background:white");
            for (TraceMessage.TracedAgent agent : agents) {
                writeText(svg, column(agent), ROW_PIXELS * 2 / 3, "middle", agent.name());
                writePath(svg, "#bbb", "M" + column(agent) * COLUMN_PIXELS + " " + ROW_PIXELS + "V" + height);
            }
            for (int row = 0; row < messages.size(); row++) {
                writeArrow(svg, messages.get(row), (row + 2) * ROW_PIXELS);
            }
            svg.writeEndDocument();
            svg.flush();
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    private void writeArrow(XMLStreamWriter svg, TraceMessage message, int y) throws XMLStreamException {
        int from = column(message.from()) * COLUMN_PIXELS;
        int to = column(message.to()) * COLUMN_PIXELS;
        int back = 8 * Integer.signum(from - to);
        boolean lost = message.arrivalMicros().isEmpty();
        String head = lost ? "m-4 -4l8 8m0 -8l-8 8" : "m" + back + " -4l" + -back + " 4l" + back + " 4";
        writePath(svg, lost ? "#d55e00" : "#0072b2", "M" + from + " " + y + "H" + (lost ? to + 2 * back : to) + head);
        writeText(svg, TIME_COLUMNS - 2, y + 4, "end", TraceMessageText.time(message));
        writeText(svg, labelColumn(), y + 4, "start", TraceMessageText.label(message));
    }

    private static void writePath(XMLStreamWriter svg, String color, String outline) throws XMLStreamException {
        svg.writeEmptyElement("path");
        writeAttributes(svg, "d", outline, "stroke", color, "fill", "none");
    }

    private static void writeText(XMLStreamWriter svg, int column, int y, String anchor, String text)
            throws XMLStreamException {
        svg.writeStartElement("text");
        writeAttributes(svg, "x", column * COLUMN_PIXELS, "y", y, "text-anchor", anchor);
        svg.writeCharacters(text.replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", "\uFFFD"));
        svg.writeEndElement();
    }

    private static void writeAttributes(XMLStreamWriter svg, Object... namesAndValues) throws XMLStreamException {
        for (int i = 0; i < namesAndValues.length; i += 2) {
            svg.writeAttribute(namesAndValues[i].toString(), namesAndValues[i + 1].toString());
        }
    }

    private int column(TraceMessage.TracedAgent agent) {
        return TIME_COLUMNS + lifelineSpacing * agents.indexOf(agent);
    }

    private int labelColumn() {
        return TIME_COLUMNS + lifelineSpacing * (agents.size() - 1) + 3;
    }
}
