package biplane.console.management;

import biplane.console.output.text.Phrases;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Formats any reply of the management service for the terminal. A number's unit and format are chosen from the name of
 * its protobuf field, such as the suffix {@code _mbps}.
 */
public final class ManagementReplyText {
    private static final Pattern UNIT_SUFFIX = Pattern.compile("_(mbps|mbit|ms|s)$");
    private static final Pattern RATIO_FIELD = Pattern.compile(".*(utilization|optimum|peak|share|loss)");
    private static final Map<String, String> HEADINGS =
            Map.of("t_s", "time", "mbps", "rate", "max_utilization", "peak");
    private static final String ABSENT = "-";

    private ManagementReplyText() {}

    /**
     * Returns the reply as lines of text: the scalar fields, one to a line, and then each list of messages as a table.
     */
    public static List<String> of(Message reply) {
        List<FieldDescriptor> fields = reply.getDescriptorForType().getFields();
        List<String> lines = new ArrayList<>(aligned(fields.stream()
                .filter(field -> !isTable(field) && !cell(reply, field).equals(ABSENT))
                .map(field -> List.of(heading(field), cell(reply, field)))
                .toList()));
        fields.stream().filter(ManagementReplyText::isTable).forEach(field -> {
            if (!lines.isEmpty()) {
                lines.add("");
            }
            lines.addAll(table(reply, field));
        });
        return lines;
    }

    private static List<String> table(Message reply, FieldDescriptor list) {
        if (reply.getRepeatedFieldCount(list) == 0) {
            return List.of("no " + list.getName());
        }
        List<FieldDescriptor> columns = list.getMessageType().getFields();
        List<List<String>> rows = new ArrayList<>();
        rows.add(columns.stream()
                .map(column -> heading(column).toUpperCase(Locale.ROOT))
                .toList());
        for (Object row : (List<?>) reply.getField(list)) {
            rows.add(columns.stream().map(column -> cell((Message) row, column)).toList());
        }
        return aligned(rows);
    }

    private static List<String> aligned(List<List<String>> rows) {
        int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
        rows.forEach(row -> Arrays.setAll(
                widths, column -> Math.max(widths[column], row.get(column).length())));
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> row.get(column)
                                + " ".repeat(widths[column] - row.get(column).length()))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .toList();
    }

    private static boolean isTable(FieldDescriptor field) {
        return field.getJavaType() == FieldDescriptor.JavaType.MESSAGE;
    }

    private static String heading(FieldDescriptor field) {
        return HEADINGS.getOrDefault(
                field.getName(),
                UNIT_SUFFIX.matcher(field.getName()).replaceFirst("").replace('_', ' '));
    }

    private static String cell(Message message, FieldDescriptor field) {
        Object value = message.getField(field);
        if (value instanceof Double number && (!field.hasPresence() || message.hasField(field))) {
            return number(field.getName(), number);
        }
        String text = value instanceof List<?> names
                ? names.stream()
                        .map(String::valueOf)
                        .collect(Collectors.joining(
                                field.getName().equals("path")
                                                || field.getName().endsWith("segments")
                                        ? " > "
                                        : ", "))
                : value.toString();
        return text.isEmpty() || (field.hasPresence() && !message.hasField(field)) ? ABSENT : text;
    }

    private static String number(String name, double value) {
        if (name.endsWith("mbps")) {
            return Phrases.rate(value);
        } else if (name.endsWith("_mbit")) {
            return Phrases.volume(value);
        } else if (name.endsWith("_ms")) {
            return Phrases.decimal(value) + " ms";
        } else if (name.endsWith("_s")) {
            return String.format(Locale.ROOT, "%.1f s", value);
        }
        return RATIO_FIELD.matcher(name).matches() ? Phrases.percent(value) : Phrases.decimal(value);
    }
}
