package biplane.formats.builder;

import static biplane.formats.table.LinkFields.CAPACITY;
import static biplane.formats.table.LinkFields.DIRECTED;
import static biplane.formats.table.LinkFields.FROM;
import static biplane.formats.table.LinkFields.ID;
import static biplane.formats.table.LinkFields.TO;

import biplane.formats.table.LinkFields;
import biplane.formats.table.TableRow;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the link rows that mirror each other, one from A to B and one from B to A, as in an export of interfaces. Read
 * as two bidirectional links, they would double the capacity. A row that gives {@code directed} is left as it is.
 */
final class MirroredRows {
    private record Ends(String from, String to, Object shared) {}

    private final List<TableRow> rows;
    private final List<TableRow> undecided;
    private final IdentityHashMap<TableRow, TableRow> twins = new IdentityHashMap<>();

    MirroredRows(List<TableRow> rows) {
        this.rows = rows;
        undecided = rows.stream()
                .filter(row -> !row.has(DIRECTED)
                        && row.find(FROM) != null
                        && row.find(TO) != null
                        && !row.get(FROM).equals(row.get(TO)))
                .toList();
        // Among parallel links, the rows of one circuit share an id, or else at least a capacity.
        pairBy(row -> row.find(ID));
        pairBy(row -> row.find(CAPACITY));
        pairBy(row -> "");
    }

    private void pairBy(Function<TableRow, @Nullable Object> sharedValue) {
        Map<Ends, Deque<TableRow>> waiting = new HashMap<>();
        for (TableRow row : undecided) {
            Object shared = sharedValue.apply(row);
            if (shared == null || twins.containsKey(row)) {
                continue;
            }
            Deque<TableRow> mirrors = waiting.get(new Ends(row.get(TO), row.get(FROM), shared));
            if (mirrors == null || mirrors.isEmpty()) {
                waiting.computeIfAbsent(new Ends(row.get(FROM), row.get(TO), shared), first -> new ArrayDeque<>(1))
                        .add(row);
            } else {
                TableRow twin = mirrors.remove();
                twins.put(row, twin);
                twins.put(twin, row);
            }
        }
    }

    boolean areMostRows() {
        return 2 * twins.size() > rows.size();
    }

    /** Returns whether two mirrored rows have one id, which shows that they are one link. */
    boolean shareAnId() {
        return twins.entrySet().stream().anyMatch(pair -> haveOneId(pair.getKey(), pair.getValue()));
    }

    @Nullable
    TableRow twinOf(TableRow row) {
        return twins.get(row);
    }

    /** Makes each mirrored row one direction. The second of two rows with one id takes the id of the way back. */
    void makeOneWay() {
        for (TableRow row : undecided) {
            TableRow twin = twins.get(row);
            if (twin != null) {
                row.set(DIRECTED, true);
                if (haveOneId(row, twin)) {
                    twin.set(ID, LinkFields.reverseId(row.get(ID)));
                }
            }
        }
    }

    void warnReadAsOneLink() {
        for (TableRow row : twins.isEmpty() ? List.<TableRow>of() : undecided) {
            row.reportAssumption(
                    twins.containsKey(row)
                            ? "read rows that mirror each other as the two directions of one link; for parallel links, set files.directed=false"
                            : "read a row that no other mirrors as a link in both directions; for one way only, set files.directed=true");
        }
    }

    void warnReadAsParallelLinks(String reason) {
        undecided.stream()
                .filter(twins::containsKey)
                .forEach(row ->
                        row.reportAssumption("kept links that mirror each other as parallel bidirectional links, as "
                                + reason + "; if each is one direction, set files.directed=true"));
    }

    private static boolean haveOneId(TableRow row, TableRow twin) {
        return row.find(ID) != null && row.get(ID).equals(twin.find(ID));
    }
}
