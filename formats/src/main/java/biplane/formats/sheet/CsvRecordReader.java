package biplane.formats.sheet;

import biplane.formats.input.BoundedItemReader;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a CSV or TSV file one record at a time, as lists of normalised cells. Empty records and separator lines are
 * skipped.
 */
final class CsvRecordReader implements RecordReader {
    private static final CsvFactory CSV =
            CsvFactory.builder().enable(CsvParser.Feature.TRIM_SPACES).build();

    private final InputText input;
    private final BoundedItemReader reader;
    private final CsvParser parser;
    private final int skippedLines;
    private InputLocation location;

    CsvRecordReader(InputText input, char delimiter, int skippedLines) throws IOException {
        this.input = input;
        this.skippedLines = skippedLines;
        location = input.location(skippedLines + 1);
        reader = input.open();
        // Skip the title lines before parsing: they are not CSV, and a stray quote in them would swallow the table.
        BufferedReader rest = new BufferedReader(reader);
        for (int i = 0; i < skippedLines; i++) {
            rest.readLine();
        }
        parser = parser(rest, delimiter);
    }

    /** Splits one line into cells, tolerating a quote that the line does not close. */
    static List<String> split(String line, char delimiter) {
        List<String> cells = new ArrayList<>();
        try (CsvParser parser = parser(new StringReader(line), delimiter)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.VALUE_STRING) {
                cells.add(CellText.normalize(parser.getText()));
            }
        } catch (IOException e) {
            // The line leaves a quote open, which happens when a header cell runs over two lines.
            cells.add(CellText.normalize(line.substring(line.lastIndexOf('"') + 1)));
        }
        return cells;
    }

    private static CsvParser parser(Reader reader, char delimiter) throws IOException {
        CsvParser parser = CSV.createParser(reader);
        parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));
        return parser;
    }

    @Override
    public @Nullable List<String> next() throws IOException {
        try {
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                location =
                        input.location(skippedLines + parser.currentLocation().getLineNr());
                reader.markItemEnd(location.line());
                List<String> cells = new ArrayList<>();
                boolean empty = true;
                while (parser.nextToken() == JsonToken.VALUE_STRING) {
                    String cell = CellText.normalize(parser.getText());
                    empty = empty && CellText.isEmptyOrSeparator(cell);
                    cells.add(cell);
                    InputLimit.COLUMNS.check(cells.size(), location, input.diagnostics());
                }
                if (!empty) {
                    return cells;
                }
            }
            return null;
        } catch (JsonProcessingException e) {
            throw input.diagnostics()
                    .fatal(
                            location,
                            "a quote is not closed, or text follows it; quote the whole cell, and double any quote inside");
        }
    }

    @Override
    public InputLocation location() {
        return location;
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
