package biplane.formats.writer;

import biplane.formats.InputException;
import biplane.formats.input.InputLimit;
import biplane.formats.sheet.WorkbookReader;
import biplane.formats.table.TableField;
import biplane.formats.value.BooleanType;
import biplane.formats.workbook.WorkbookWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a scenario's links, demands and routers as the worksheets of an Excel workbook, with the columns of CSV. */
public final class XlsxWriter {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

    /** The most bytes of XML that a cell takes, apart from its text. */
    private static final int CELL_BYTES = 60;

    /** What the reader counts for a text beyond its characters. */
    private static final int STRING_OVERHEAD = 40;

    private final WorkbookWriter workbook;
    private final Path file;
    private final Set<String> sharedStrings = new HashSet<>();
    private long unpackedBytes;
    private long keptChars;
    private int rowCount;

    private XlsxWriter(WorkbookWriter workbook, Path file) {
        this.workbook = workbook;
        this.file = file;
    }

    /** Writes the workbook, and refuses one that would be too large to read back. */
    public static void write(ScenarioTables tables, Path file, OutputStream out) throws IOException {
        try (WorkbookWriter workbook = new WorkbookWriter(out)) {
            XlsxWriter writer = new XlsxWriter(workbook, file);
            writer.writeSheet("links", tables::links);
            if (tables.hasDemands()) {
                writer.writeSheet("demands", tables::demands);
            }
            if (!tables.linksImplyRouters()) {
                writer.writeSheet("routers", tables::routers);
            }
        }
    }

    private void writeSheet(String name, RowSupplier rows) throws IOException {
        List<TableField<?>> columns = rows.usedColumns();
        workbook.startSheet(name, columns.stream().map(TableField::name).toList());
        rowCount = 1;
        rows.forEach(row -> {
            List<@Nullable Object> cells = new ArrayList<>();
            for (TableField<?> column : columns) {
                String text = row.formatEvenIfDefault(column);
                Object value = text == null || text.isEmpty() ? null : valueOf(text, column);
                count(value);
                cells.add(value);
            }
            if (++rowCount > WorkbookWriter.MAX_ROWS
                    || unpackedBytes > InputLimit.FILE_BYTES.max()
                    || keptChars > InputLimit.WORKBOOK_CHARS.max()) {
                throw new InputException(file + ": the " + name + " are too many for a workbook; convert to csv");
            }
            workbook.addRow(cells);
        });
    }

    private void count(@Nullable Object value) {
        int bytes = value == null ? 0 : value.toString().getBytes(StandardCharsets.UTF_8).length;
        keptChars += bytes + 2L;
        unpackedBytes += CELL_BYTES;
        if (value instanceof String text && sharedStrings.add(text)) {
            keptChars += bytes + STRING_OVERHEAD;
            unpackedBytes += 6L * bytes + CELL_BYTES;
        }
    }

    /** Returns a number as a number if a cell can hold it exactly. A name stays text, even if it is all digits. */
    private static Object valueOf(String text, TableField<?> column) {
        if (column.type().isText()) {
            return WorkbookReader.protect(text);
        } else if (column.type() instanceof BooleanType) {
            return Boolean.valueOf(text);
        } else if (NUMBER.matcher(text).matches()) {
            BigDecimal number = new BigDecimal(text);
            return BigDecimal.valueOf(number.doubleValue()).compareTo(number) == 0 ? number : text;
        }
        return text;
    }
}
