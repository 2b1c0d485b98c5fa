package biplane.formats.sheet;

import biplane.formats.input.InputLimit;
import biplane.formats.input.InputText;
import biplane.formats.input.QuickScan;
import biplane.formats.table.DemandFields;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.Arrays;

/**
 * Refuses a table of demands that is over a limit, by a {@link QuickScan}. Like the reader, it leaves out demands of 0
 * and those from a router to itself. Cells are compared by hash, so a collision can only lower a count.
 */
final class DemandRowCounter implements QuickScan.PieceVisitor {
    private static final long HASH_MULTIPLIER = 0x9e3779b97f4a7c15L;

    private final InputText input;
    private final SheetLayout layout;
    private final int fromColumn;
    private final int toColumn;
    private final int rateColumn;
    private final int idColumn;
    private final int timeColumn;

    /** The hash of each cell of the current row, or 0 for an empty one. */
    private final long[] hashes;

    private final LongSet seriesDemands = new LongOpenHashSet();
    private final LongSet times = new LongOpenHashSet();
    private int column;
    private boolean isInQuotes;
    private boolean hasTraffic;
    private long lastTime;
    private long rowCount;

    private DemandRowCounter(InputText input, SheetLayout layout, SheetColumns columns) {
        this.input = input;
        this.layout = layout;
        fromColumn = columns.indexOf(DemandFields.FROM);
        toColumn = columns.indexOf(DemandFields.TO);
        rateColumn = columns.indexOf(DemandFields.RATE);
        idColumn = columns.indexOf(DemandFields.ID);
        timeColumn = columns.indexOf(DemandFields.TIME);
        hashes = new long[layout.header().size()];
    }

    static void check(InputText input, SheetLayout layout, SheetColumns columns) throws IOException {
        InputLimit lowest = columns.indexOf(DemandFields.TIME) < 0 ? InputLimit.DEMANDS : InputLimit.SERIES_MATRICES;
        if (input.extent().lines() > lowest.max()) {
            QuickScan.forEachLine(input, new DemandRowCounter(input, layout, columns));
        }
    }

    @Override
    public void visit(char[] text, int start, int end, int line) {
        if (line <= layout.titleLines().size() + 1 || (!isInQuotes && start < end && text[start] == '#')) {
            return;
        }
        readCells(text, start, end);
        if (!isInQuotes) {
            if (hashOf(fromColumn) != hashOf(toColumn) && hashOf(toColumn) != 0) {
                countRow(line);
            }
            Arrays.fill(hashes, 0);
            column = 0;
            hasTraffic = false;
        }
    }

    private void readCells(char[] text, int start, int end) {
        char delimiter = layout.delimiter();
        boolean isSpaced = layout.isSpaced();
        long hash = 0;
        for (int i = start; i < end; i++) {
            char c = text[i];
            if (c == delimiter && !isInQuotes && (hash != 0 || !isSpaced)) {
                storeHash(hash);
                column++;
                hash = 0;
            } else if (c == '"') {
                isInQuotes = !isInQuotes;
            } else if (c > ' ') {
                hash = (hash + c) * HASH_MULTIPLIER;
                if (column == rateColumn && c >= '1' && c <= '9') {
                    hasTraffic = true;
                }
            }
        }
        storeHash(hash);
    }

    private void storeHash(long hash) {
        if (column < hashes.length) {
            hashes[column] = hash;
        }
    }

    private long hashOf(int index) {
        return index < 0 || index >= hashes.length ? 0 : hashes[index];
    }

    private void countRow(int line) {
        if (timeColumn < 0) {
            check(InputLimit.DEMANDS, hasTraffic ? ++rowCount : 0, line);
            return;
        }
        check(InputLimit.SERIES_RATES, ++rowCount, line);
        if (hashOf(timeColumn) != lastTime) {
            lastTime = hashOf(timeColumn);
            times.add(lastTime);
            check(InputLimit.SERIES_MATRICES, times.size(), line);
        }
        seriesDemands.add(
                Long.rotateLeft(hashOf(idColumn), 42) ^ Long.rotateLeft(hashOf(fromColumn), 21) ^ hashOf(toColumn));
        check(InputLimit.DEMANDS, seriesDemands.size(), line);
    }

    private void check(InputLimit limit, long count, int line) {
        if (count > limit.max()) {
            limit.check(count, input.location(line), input.diagnostics());
        }
    }
}
