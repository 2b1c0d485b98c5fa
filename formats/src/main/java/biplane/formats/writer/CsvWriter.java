package biplane.formats.writer;

import biplane.formats.sheet.CellText;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.value.NumberWithUnit;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** Writes a table as CSV, leaving out each column in which every row has the default value. */
public final class CsvWriter {
    private static final CsvFactory CSV = CsvFactory.builder()
            .enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    /**
     * The significant digits of a number in a result: enough to tell results apart, and too few to show floating-point
     * error.
     */
    private static final MathContext RESULT_PRECISION = new MathContext(10);

    private CsvWriter() {}

    public static void write(RowSupplier rows, OutputStream out) throws IOException {
        List<TableField<?>> columns = rows.usedColumns();
        try (JsonGenerator csv = open(out)) {
            writeLine(columns.stream().map(TableField::name).toList(), csv);
            rows.forEach(row -> writeLine(
                    columns.stream().map(column -> formatCell(row, column)).toList(), csv));
        }
    }

    /** Writes rows of numbers and text, with the keys of the first row as the header. */
    public static void writeValues(List<Map<String, Object>> rows, OutputStream out) throws IOException {
        try (JsonGenerator csv = open(out)) {
            writeLine(List.copyOf(rows.get(0).keySet()), csv);
            for (Map<String, Object> row : rows) {
                writeLine(row.values().stream().map(CsvWriter::formatCell).toList(), csv);
            }
        }
    }

    private static JsonGenerator open(OutputStream out) throws IOException {
        return CSV.createGenerator(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    }

    private static String formatCell(Object value) {
        return value instanceof Double number
                ? NumberWithUnit.format(
                        BigDecimal.valueOf(number).round(RESULT_PRECISION).doubleValue(), 0)
                : CellText.escape(value.toString());
    }

    private static String formatCell(TableRow row, TableField<?> column) {
        String text = row.formatEvenIfDefault(column);
        return text == null ? "" : column.type().isText() ? CellText.escape(text) : text;
    }

    private static void writeLine(List<String> cells, JsonGenerator csv) throws IOException {
        csv.writeStartArray();
        for (String cell : cells) {
            csv.writeString(cell);
        }
        csv.writeEndArray();
    }
}
