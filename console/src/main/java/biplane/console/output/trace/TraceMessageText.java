package biplane.console.output.trace;

import biplane.emulator.trace.TraceMessage;
import biplane.model.Units;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Formats one control message of a trace as a line of text or of JSON. */
public final class TraceMessageText {
    private TraceMessageText() {}

    public static String line(TraceMessage message) {
        return String.format(
                Locale.ROOT,
                "%11s  %-28s %s",
                time(message),
                message.from().name() + " > " + message.to().name(),
                label(message));
    }

    public static String json(TraceMessage message) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("t_s", Units.seconds(message.sentMicros()))
                .put(
                        "arrival_s",
                        message.arrivalMicros().isPresent()
                                ? Double.valueOf(
                                        Units.seconds(message.arrivalMicros().getAsLong()))
                                : null)
                .put("from", message.from().name())
                .put("to", message.to().name())
                .put("type", message.type())
                .put("lsp", message.lsp())
                .put("detail", message.detail())
                .toString();
    }

    static String time(TraceMessage message) {
        return String.format(Locale.ROOT, "%.6f", Units.seconds(message.sentMicros()));
    }

    static String label(TraceMessage message) {
        return Stream.of(
                        message.type(),
                        message.lsp(),
                        message.detail(),
                        message.arrivalMicros().isEmpty() ? "(lost)" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("  "));
    }
}
