package biplane.formats;

import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputText;
import biplane.formats.workbook.Workbook;
import biplane.formats.workbook.WorkbookWriter;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Writes a JSON result as an Excel workbook, so that the two always have the same fields. Each list of objects becomes
 * a worksheet, and the remaining values a summary. A nested list, such as a demand's paths, becomes a worksheet whose
 * first column names the row that it belongs to.
 */
public final class ResultWorkbookWriter {
    /** The largest whole number that a spreadsheet shows without rounding it. */
    private static final long MAX_EXACT_INTEGER = 999_999_999_999_999L;

    private static final String SUMMARY = "summary";

    private static final class ResultTable {
        final Map<String, Integer> columns = new LinkedHashMap<>();
        final List<List<@Nullable Object>> rows = new ArrayList<>();

        void add(Map<String, Object> values) {
            values.keySet().forEach(key -> columns.putIfAbsent(key, columns.size()));
            List<@Nullable Object> row = new ArrayList<>(columns.size());
            columns.keySet().forEach(key -> row.add(values.get(key)));
            rows.add(row);
        }
    }

    private final JsonParser json;
    private final Map<String, ResultTable> tables = new LinkedHashMap<>();

    private ResultWorkbookWriter(JsonParser json) {
        this.json = json;
    }

    public static void write(AtomicFileWriter.FileContent resultAsJson, OutputStream out) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        resultAsJson.writeTo(bytes);
        try (JsonParser json = new JsonFactory().createParser(bytes.toByteArray());
                WorkbookWriter workbook = new WorkbookWriter(out)) {
            ResultWorkbookWriter writer = new ResultWorkbookWriter(json);
            Map<String, Object> summary = new LinkedHashMap<>();
            json.nextToken();
            writer.readObject("", "", summary);
            workbook.startSheet(SUMMARY, List.of("field", "value"));
            for (Map.Entry<String, Object> field : summary.entrySet()) {
                workbook.addRow(List.of(field.getKey(), field.getValue()));
            }
            for (Map.Entry<String, ResultTable> table : writer.tables.entrySet()) {
                writeTable(table.getKey(), table.getValue(), workbook);
            }
        }
    }

    /** Returns whether the file is a workbook that starts with a summary, as those written here do. */
    public static boolean isResult(Path file) {
        try {
            InputText input = InputText.open(file, null, new InputDiagnostics());
            try (Workbook workbook = Workbook.open(input)) {
                List<Workbook.Worksheet> sheets = workbook.worksheets();
                return !sheets.isEmpty()
                        && sheets.get(0).name().equals(SUMMARY)
                        && workbook.read(sheets.get(0)).csv().head().startsWith("field,value");
            }
        } catch (IOException | InputException e) {
            return false;
        }
    }

    /** Writes a table, on further worksheets if it has more rows than one holds. */
    private static void writeTable(String name, ResultTable table, WorkbookWriter workbook) throws IOException {
        for (int i = 0; i < table.rows.size(); i++) {
            if (i % (WorkbookWriter.MAX_ROWS - 1) == 0) {
                workbook.startSheet(name, List.copyOf(table.columns.keySet()));
            }
            workbook.addRow(table.rows.get(i));
        }
    }

    /** Reads an object's fields into a row of a table. The fields of a nested object get dotted names. */
    private void readObject(String table, String prefix, Map<String, Object> row) throws IOException {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = prefix + json.currentName();
            switch (json.nextToken()) {
                case START_OBJECT -> readObject(table, key + ".", row);
                case START_ARRAY -> readList(table, key, row);
                case VALUE_NULL -> {}
                case VALUE_TRUE, VALUE_FALSE -> row.put(key, json.getBooleanValue());
                case VALUE_NUMBER_FLOAT -> row.put(key, json.getDoubleValue());
                case VALUE_NUMBER_INT ->
                    row.put(
                            key,
                            Math.abs(json.getDoubleValue()) > MAX_EXACT_INTEGER
                                    ? json.getText()
                                    : json.getNumberValue());
                default -> row.put(key, json.getText());
            }
        }
    }

    private void readList(String parentTable, String key, Map<String, Object> parent) throws IOException {
        String name = parentTable.isEmpty() ? key : parentTable + "." + key;
        StringJoiner scalars = new StringJoiner(", ");
        for (int depth = 1; depth > 0; ) {
            switch (json.nextToken()) {
                case START_ARRAY -> depth++;
                case END_ARRAY -> depth--;
                case START_OBJECT -> {
                    ResultTable table = tables.computeIfAbsent(name, unused -> new ResultTable());
                    Map<String, Object> row = new LinkedHashMap<>();
                    if (!parentTable.isEmpty()) {
                        parent.entrySet().stream()
                                .findFirst()
                                .ifPresent(first -> row.put(parentTable + "." + first.getKey(), first.getValue()));
                    }
                    readObject(name, "", row);
                    addUtilization(row);
                    table.add(row);
                }
                default -> scalars.add(json.getText());
            }
        }
        if (scalars.length() > 0) {
            parent.put(key, scalars.toString());
        }
    }

    /** Adds the column by which a planner sorts links. */
    private static void addUtilization(Map<String, Object> row) {
        if (row.get("load_mbps") instanceof Number load
                && row.get("capacity_mbps") instanceof Number capacity
                && capacity.doubleValue() > 0) {
            row.putIfAbsent("utilization", load.doubleValue() / capacity.doubleValue());
        }
    }
}
