package biplane.formats.sheet;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.table.ColumnHeading;
import biplane.formats.table.DemandFields;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.table.TableSchema;
import biplane.formats.value.MatrixTime;
import biplane.formats.value.RateType;
import biplane.formats.value.ValueNotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Maps each column of a sheet to a field and a unit, from the header, and fills rows from the sheet's cells. */
final class SheetColumns {
    private final TableSchema<?> table;
    private final List<String> header;
    private final @Nullable ColumnHeading[] headings;
    private final int unitColumn;
    private String lastTimeCell = "";
    private @Nullable MatrixTime lastTime;

    SheetColumns(TableSchema<?> table, List<String> header, InputLocation location, InputDiagnostics diagnostics) {
        this.table = table;
        this.header = header;
        headings = new ColumnHeading[header.size()];
        unitColumn = IntStream.range(0, header.size())
                .filter(i -> header.get(i).matches("(?i)units?"))
                .findFirst()
                .orElse(-1);
        List<String> ignored = new ArrayList<>();
        for (int column = 0; column < header.size(); column++) {
            String text = header.get(column);
            ColumnHeading heading = ColumnHeading.parse(text, table);
            int earlierColumn = heading == null ? -1 : indexOf(heading.field());
            if (heading == null) {
                if (!text.isEmpty() && column != unitColumn) {
                    ignored.add(ErrorPhrases.quote(text)
                            + ErrorPhrases.nearest(text, unusedFieldNames(header))
                                    .map(suggestion -> " (did you mean '" + suggestion + "'?)")
                                    .orElse(""));
                }
            } else if (earlierColumn < 0) {
                headings[column] = heading;
            } else if (heading(earlierColumn).synonymRank() == heading.synonymRank()) {
                throw diagnostics.fatal(
                        location,
                        "two columns give " + heading.field().name() + ", "
                                + ErrorPhrases.quote(header.get(earlierColumn)) + " and " + ErrorPhrases.quote(text)
                                + "; remove or rename one");
            } else if (heading(earlierColumn).synonymRank() < heading.synonymRank()) {
                ignored.add(ErrorPhrases.quote(text));
            } else {
                ignored.add(ErrorPhrases.quote(header.get(earlierColumn)));
                headings[earlierColumn] = null;
                headings[column] = heading;
            }
        }
        for (int column = 0; column < headings.length; column++) {
            ColumnHeading heading = headings[column];
            if (heading != null
                    && !heading.unit().isEmpty()
                    && !heading.field().type().acceptsUnit(heading.unit())) {
                throw diagnostics.fatal(
                        location,
                        "the unit of the column " + ErrorPhrases.quote(header.get(column))
                                + " is unknown or ambiguous; use one such as Mbit/s, Gbps, ms or km");
            }
        }
        if (!ignored.isEmpty()) {
            diagnostics.warn(
                    InputLocation.of(location.origin()),
                    "ignored " + ErrorPhrases.count(ignored.size(), "column") + ": "
                            + String.join(", ", ignored.subList(0, Math.min(ignored.size(), 10))));
        }
    }

    private List<String> unusedFieldNames(List<String> header) {
        return table.names().stream()
                .filter(name -> name.length() > 3 && !header.contains(name))
                .toList();
    }

    private ColumnHeading heading(int column) {
        return Objects.requireNonNull(headings[column]);
    }

    /** Returns the index of the field's column, or -1 if the sheet has no such column. */
    int indexOf(TableField<?> field) {
        for (int column = 0; column < headings.length; column++) {
            if (headings[column] != null && heading(column).field().index() == field.index()) {
                return column;
            }
        }
        return -1;
    }

    boolean isNumeric(int column) {
        return column < headings.length
                && headings[column] != null
                && !heading(column).field().type().isText()
                && !heading(column).field().type().equals(MatrixTime.TYPE);
    }

    /**
     * If the row holds nothing but units, as some sheets have under the header, applies the units to their columns and
     * returns true.
     */
    boolean tryReadUnitsRow(List<String> cells) {
        List<String> units = cells.stream()
                .map(cell -> cell.replaceAll("^[(\\[]|[)\\]]$", ""))
                .toList();
        List<Integer> given = IntStream.range(0, units.size())
                .filter(column -> !units.get(column).isEmpty())
                .boxed()
                .toList();
        if (!given.stream()
                .allMatch(column -> isNumeric(column)
                        && units.get(column).matches("\\D+")
                        && heading(column).field().type().acceptsUnit(units.get(column)))) {
            return false;
        }
        given.forEach(
                column -> headings[column] = new ColumnHeading(heading(column).field(), units.get(column), 0));
        return true;
    }

    boolean hasUnit(TableField<?> field) {
        return unitColumn >= 0
                || indexOf(field) < 0
                || !heading(indexOf(field)).unit().isEmpty();
    }

    TableRow fill(TableRow row, List<String> cells, ValueNotation notation) {
        for (int column = 0; column < cells.size(); column++) {
            ColumnHeading heading = column < headings.length ? headings[column] : null;
            String cell = cells.get(column);
            if (heading != null && heading.field().type().equals(MatrixTime.TYPE)) {
                fillTime(row, cell, heading.unit().isEmpty() ? notation : notation.withUnit(heading.unit()));
            } else if (heading != null) {
                String unit = heading.field().type() instanceof RateType
                                && !CellText.at(cells, unitColumn).isEmpty()
                        ? cells.get(unitColumn)
                        : heading.unit();
                row.parse(
                        heading.field(), CellText.unescape(cell), unit.isEmpty() ? notation : notation.withUnit(unit));
            } else if (!cell.isEmpty() && !cell.startsWith("#") && isBeyondHeader(column)) {
                row.reportError(
                        row.location(),
                        "the row has a cell, " + ErrorPhrases.quote(cell)
                                + ", past the last column of the header; name that column, or quote a cell that holds the delimiter");
                break;
            }
        }
        return row;
    }

    /**
     * Sets the row's time, reusing the previous result if the cell is the same. A series repeats each time for a whole
     * matrix, and a date is slow to parse.
     */
    private void fillTime(TableRow row, String cell, ValueNotation notation) {
        if (lastTime != null && cell.equals(lastTimeCell)) {
            row.set(DemandFields.TIME, lastTime);
        } else {
            lastTime = row.parse(DemandFields.TIME, cell, notation).find(DemandFields.TIME);
            lastTimeCell = cell;
        }
    }

    private boolean isBeyondHeader(int column) {
        return column >= header.size()
                || header.subList(column, header.size()).stream().allMatch(String::isEmpty);
    }
}
