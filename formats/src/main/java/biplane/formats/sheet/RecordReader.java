package biplane.formats.sheet;

import biplane.formats.input.InputLocation;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a table one record at a time, header first. Empty records and separator lines are skipped. */
interface RecordReader extends Closeable {
    /** Returns the normalised cells of the next record, or null at the end of the table. */
    @Nullable
    List<String> next() throws IOException;

    /** Returns the file and line at which the most recent record began. */
    InputLocation location();
}
