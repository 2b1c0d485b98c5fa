package biplane.formats.sheet;

import biplane.formats.input.BoundedItemReader;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a table whose columns are separated by spaces, with one record on each line. */
final class SpacedRecordReader implements RecordReader {
    private final InputText input;
    private final SheetLayout layout;
    private final BoundedItemReader boundedReader;
    private final BufferedReader reader;
    private @Nullable SpacedColumns columns;
    private int lineNumber;

    SpacedRecordReader(InputText input, SheetLayout layout) throws IOException {
        this.input = input;
        this.layout = layout;
        boundedReader = input.open();
        reader = new BufferedReader(boundedReader);
    }

    @Override
    public @Nullable List<String> next() throws IOException {
        for (String line = reader.readLine(); line != null; line = reader.readLine()) {
            boundedReader.markItemEnd(++lineNumber + 1);
            if (columns != null) {
                List<String> cells = columns.split(line);
                InputLimit.COLUMNS.check(cells.size(), location(), input.diagnostics());
                if (!cells.stream().allMatch(CellText::isEmptyOrSeparator)) {
                    return cells;
                }
            } else if (lineNumber > layout.titleLines().size()) {
                columns = SheetLayout.spacedColumnsAt(SheetLayout.firstLines(input), lineNumber - 1, layout.kind());
                return columns.header();
            }
        }
        return null;
    }

    @Override
    public InputLocation location() {
        return input.location(lineNumber);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
