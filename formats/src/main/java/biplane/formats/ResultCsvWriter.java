package biplane.formats;

import biplane.formats.writer.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** Writes a table of results as CSV, for use in a spreadsheet. */
public final class ResultCsvWriter {
    private ResultCsvWriter() {}

    /**
     * Writes one line for each row. All rows must have the same keys in the same order, and values must be numbers or
     * text. Text is escaped so that a spreadsheet cannot run it as a formula.
     */
    public static void write(List<Map<String, Object>> rows, OutputStream out) throws IOException {
        CsvWriter.writeValues(rows, out);
    }
}
