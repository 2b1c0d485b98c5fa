package biplane.formats.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/**
 * Streams tables into a workbook, one worksheet after another. Text is always stored as a string, so no spreadsheet
 * runs it as a formula.
 */
public final class WorkbookWriter implements Closeable {
    /** The rows that a worksheet has, including the header's. */
    public static final int MAX_ROWS = Worksheet.MAX_ROWS;

    /** Excel refuses a workbook with a longer text in a cell. */
    private static final int MAX_CELL_CHARS = 32_767;

    private static final int ROWS_BETWEEN_FLUSHES = 1_000;

    private final org.dhatim.fastexcel.Workbook workbook;
    private @Nullable Worksheet sheet;
    private int row;

    public WorkbookWriter(OutputStream out) {
        workbook = new org.dhatim.fastexcel.Workbook(out, "Biplane", null);
    }

    /** Ends the current worksheet and starts another, whose header stays in view. */
    public void startSheet(String name, List<String> header) throws IOException {
        if (sheet != null) {
            sheet.finish();
        }
        Worksheet started = workbook.newWorksheet(name);
        sheet = started;
        row = 0;
        started.freezePane(0, 1);
        addRow(header);
        for (int column = 0; column < header.size(); column++) {
            started.style(0, column).bold().set();
        }
    }

    /** Adds a row of numbers, booleans and text, in which null is an empty cell. */
    public void addRow(List<? extends @Nullable Object> values) throws IOException {
        Worksheet current = Objects.requireNonNull(sheet);
        for (int column = 0; column < values.size(); column++) {
            Object value = values.get(column);
            if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
                current.value(row, column, number);
            } else if (value instanceof Boolean truth) {
                current.value(row, column, truth);
            } else if (value != null) {
                String text = value.toString();
                current.value(
                        row,
                        column,
                        Workbook.escape(
                                text.length() > MAX_CELL_CHARS ? text.substring(0, MAX_CELL_CHARS - 3) + "..." : text));
            }
        }
        if (++row % ROWS_BETWEEN_FLUSHES == 0) {
            current.flush();
        }
    }

    /** Completes the workbook. The stream stays open. */
    @Override
    public void close() throws IOException {
        workbook.finish();
    }
}
