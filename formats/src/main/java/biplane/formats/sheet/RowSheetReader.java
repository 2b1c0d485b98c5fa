package biplane.formats.sheet;

import biplane.formats.builder.RowSink;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.table.TableSchema;
import biplane.formats.value.DateOrder;
import biplane.formats.value.ValueNotation;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads a sheet that has one row for each link, demand or router. */
final class RowSheetReader {
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|REF!|VALUE!|NAME\\?|DIV/0!|NUM!|#+)");

    private final InputText input;
    private final SheetLayout layout;
    private final RowSink sink;

    RowSheetReader(InputText input, SheetLayout layout, RowSink sink) {
        this.input = input;
        this.layout = layout;
        this.sink = sink;
    }

    void read() throws IOException {
        read(holdsDemands());
    }

    /** Reads the sheet as routers if its layout says so, and otherwise as demands or as links. */
    void read(boolean asDemands) throws IOException {
        if (layout.kind() == SheetLayout.SheetKind.ROUTERS) {
            sink.markRouterTablePresent();
            read(
                    RouterFields.TABLE,
                    RouterFields.ROUTER_NAME,
                    RouterFields.ROUTER_NAME,
                    sink::newRouterRow,
                    sink::addRouter);
        } else if (asDemands) {
            sink.markDemandTablePresent();
            read(DemandFields.TABLE, DemandFields.TO, DemandFields.RATE, sink::newDemandRow, sink::addDemand);
        } else {
            if (layout.isAsConvertWrites(input)) {
                sink.markConvertLayout();
            }
            if (layout.header().stream()
                            .anyMatch(heading ->
                                    TableSchema.normalizeName(heading).startsWith(LinkFields.PRICE))
                    && layout.header().stream().noneMatch(LinkFields.COST.name()::equalsIgnoreCase)) {
                sink.markCostAsPrice();
            }
            read(LinkFields.TABLE, LinkFields.TO, LinkFields.CAPACITY, sink::newLinkRow, sink::addLink);
        }
    }

    private boolean holdsDemands() {
        boolean rates = layout.hasColumn(DemandFields.TABLE, DemandFields.RATE);
        boolean capacities = layout.hasColumn(LinkFields.TABLE, LinkFields.CAPACITY);
        return sink.wantedContent().isDemandTable(rates, capacities);
    }

    private void read(
            TableSchema<?> table,
            TableField<?> endpointField,
            TableField<?> sizeField,
            Function<InputLocation, TableRow> newRow,
            Consumer<TableRow> addRow)
            throws IOException {
        InputDiagnostics diagnostics = input.diagnostics();
        try (RecordReader records = layout.open(input)) {
            List<String> header = Objects.requireNonNullElse(records.next(), List.of());
            SheetColumns columns = new SheetColumns(table, header, records.location(), diagnostics);
            if (columns.indexOf(sizeField) < 0 && sizeField.required() && !sizeField.equals(LinkFields.CAPACITY)) {
                throw diagnostics.fatal(
                        records.location(),
                        "there is no column for the " + sizeField.name() + "; name one '" + sizeField.name() + "'");
            }
            if (table.equals(DemandFields.TABLE) && sink.wantedContent().includesDemands()) {
                DemandRowCounter.check(input, layout, columns);
            }
            List<String> cells = records.next();
            if (cells != null && columns.tryReadUnitsRow(cells)) {
                cells = records.next();
            }
            ValueNotation notation =
                    detectNotation(table, columns, sizeField, Objects.requireNonNullElse(cells, List.of()));
            int endpointColumn = columns.indexOf(endpointField);
            int sizeColumn = columns.indexOf(sizeField);
            boolean startsWithId = Objects.equals(table.find(header.get(0)), table.find("id"));
            for (; cells != null; cells = records.next()) {
                boolean hasEndpoint = !CellText.at(cells, endpointColumn).isEmpty();
                if (cells.get(0).startsWith("#")
                        && !(hasEndpoint && startsWithId)
                        && !SPREADSHEET_ERROR.matcher(cells.get(0)).matches()) {
                    diagnostics.recordAssumption(records.location(), "skipped comments, which start with #", "line");
                } else if (cells.equals(header)) {
                    diagnostics.recordAssumption(records.location(), "skipped repeats of the header", "line");
                } else if (!hasEndpoint && cells.stream().anyMatch(CellText::isTotalHeading)) {
                    diagnostics.recordAssumption(records.location(), "skipped totals", "line");
                } else if (!hasEndpoint && CellText.at(cells, sizeColumn).isEmpty() && isRemark(cells)) {
                    diagnostics.recordAssumption(
                            records.location(), "skipped remarks that stand alone in a row", "line");
                } else {
                    layout.warnIfCellsAreMissing(cells, records.location(), diagnostics);
                    TableRow row = newRow.apply(records.location());
                    reportSpreadsheetErrors(row, cells, columns);
                    addRow.accept(columns.fill(row, cells, notation));
                }
            }
        }
    }

    /** Returns the sheet's decimal mark, rate unit and date order, detected from its title and its values. */
    private ValueNotation detectNotation(
            TableSchema<?> table, SheetColumns columns, TableField<?> sizeField, List<String> firstRow)
            throws IOException {
        ValueNotation notation = DecimalMarkDetector.notation(input, layout, columns::isNumeric, sink);
        String titleUnit = columns.hasUnit(sizeField) ? "" : layout.rateUnit("");
        if (!titleUnit.isEmpty()) {
            input.diagnostics()
                    .warn(
                            input.location(0),
                            "assumed that rates without a unit are in " + titleUnit + ", as the title says");
            notation = notation.withRateUnit(titleUnit);
        }
        int timeColumn = table.equals(DemandFields.TABLE) ? columns.indexOf(DemandFields.TIME) : -1;
        if (notation.dateOrder() == DateOrder.UNKNOWN
                && DateOrder.leadingAmbiguousDate(CellText.at(firstRow, timeColumn))
                        .isPresent()) {
            notation = notation.with(DateOrderDetector.detect(input, layout, timeColumn));
        }
        return notation;
    }

    /**
     * Returns whether the row is a footnote or a subheading: one cell of several words, which does not look like a data
     * row written with another delimiter.
     */
    private static boolean isRemark(List<String> cells) {
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        return filled.size() == 1
                && filled.get(0).matches("[^,;|]* [^,;|]*")
                && !filled.get(0).matches("\\S+ \\S+ [\\d.]+\\w{0,4}( .*)?");
    }

    /**
     * Reports a spreadsheet error such as {@code #N/A} in a required text column, where it would otherwise become a
     * router's name.
     */
    private static void reportSpreadsheetErrors(TableRow row, List<String> cells, SheetColumns columns) {
        for (int column = 0; column < cells.size(); column++) {
            if (cells.get(column).startsWith("#")
                    && SPREADSHEET_ERROR.matcher(cells.get(column)).matches()) {
                for (TableField<?> field : row.table().fields()) {
                    if (field.required() && field.type().isText() && columns.indexOf(field) == column) {
                        row.reportError(
                                row.location(),
                                field.name() + " is the spreadsheet error " + cells.get(column) + "; fix its formula");
                    }
                }
            }
        }
    }
}
