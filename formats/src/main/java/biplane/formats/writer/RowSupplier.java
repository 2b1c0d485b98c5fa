package biplane.formats.writer;

import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Supplies the rows of a table. The rows are generated again for each pass and not stored, because there can be
 * millions.
 */
@FunctionalInterface
public interface RowSupplier {
    /** Writes one row. */
    @FunctionalInterface
    interface RowWriter {
        void write(TableRow row) throws IOException;
    }

    Stream<TableRow> stream();

    default void forEach(RowWriter writer) throws IOException {
        try {
            stream().forEachOrdered(row -> {
                try {
                    writer.write(row);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /**
     * Returns, in the table's order of fields, how many rows differ from each field's default. A field that is at its
     * default in every row is left out.
     */
    default SortedMap<TableField<?>, Long> nonDefaultCounts() {
        SortedMap<TableField<?>, Long> counts = new TreeMap<>(Comparator.comparingInt(TableField::index));
        stream().forEach(row -> {
            for (TableField<?> field : row.table().fields()) {
                if (row.needsWriting(field)) {
                    counts.merge(field, 1L, Long::sum);
                }
            }
        });
        return counts;
    }

    default List<TableField<?>> usedColumns() {
        return List.copyOf(nonDefaultCounts().keySet());
    }
}
