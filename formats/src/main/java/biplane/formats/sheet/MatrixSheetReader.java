package biplane.formats.sheet;

import biplane.formats.builder.RowSink;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import biplane.formats.input.QuickScan;
import biplane.formats.table.DemandFields;
import biplane.formats.table.TableRow;
import biplane.formats.value.ValueNotation;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a traffic matrix, in which each cell is the rate from the router of its row to the router of its column. */
final class MatrixSheetReader {
    private MatrixSheetReader() {}

    /** Returns whether two lines start a matrix: a corner cell and router names, and then a router name and rates. */
    static boolean isMatrixStart(List<String> rawHeader, List<String> row) {
        int nameColumn = routerNameColumn(row);
        List<String> header = withCornerCell(rawHeader, row);
        if (nameColumn < 0 || header.size() <= nameColumn + 1) {
            return false;
        }
        String corner = header.get(nameColumn);
        List<String> names = header.stream()
                .skip(nameColumn + 1L)
                .filter(name -> !name.isEmpty())
                .toList();
        boolean square = names.contains(row.get(nameColumn));
        boolean rates = row.size() > nameColumn + 1
                && row.stream().skip(nameColumn + 1L).allMatch(MatrixSheetReader::isRate);
        boolean plainCorner = corner.isEmpty() || corner.matches("(?i)(from|source|src|origin) ?[/\\\\].*");
        return names.size() >= 2 && (plainCorner ? square || rates : square && rates && !corner.matches("\\d+"));
    }

    /** Returns whether the header names the row's router, and the row holds only rates. A grid of numbers does not. */
    static boolean isSquareWithRates(List<String> header, List<String> row) {
        return header.size() > 2
                && !header.get(0).matches("\\d.*")
                && header.subList(1, header.size()).contains(row.get(0))
                && row.stream().skip(1).allMatch(MatrixSheetReader::isRate);
    }

    private static boolean isRate(String cell) {
        return TableRow.isNoValueMarker(cell) || cell.matches("(?i)\\d.*|x");
    }

    static void read(InputText input, SheetLayout layout, RowSink sink) throws IOException {
        sink.markDemandTablePresent();
        sink.markDemandDirectionUnstated();
        int nameColumn = routerNameColumn(layout.firstRow());
        if (sink.wantedContent().includesDemands() && input.extent().bytes() > 2L * InputLimit.DEMANDS.max()) {
            checkDemandCount(input, layout, nameColumn);
        }
        ValueNotation notation = DecimalMarkDetector.notation(input, layout, column -> column > nameColumn, sink);
        try (RecordReader records = layout.open(input)) {
            List<String> header =
                    withCornerCell(Objects.requireNonNullElse(records.next(), List.of()), layout.firstRow());
            String unit = layout.rateUnit(CellText.at(header, nameColumn));
            if (!unit.isEmpty()) {
                input.diagnostics()
                        .warn(
                                input.location(0),
                                "assumed that rates without a unit are in " + unit + ", as the title says");
            }
            BitSet skippedColumns = new BitSet();
            Set<String> columns = new HashSet<>();
            for (int column = nameColumn + 1; column < header.size(); column++) {
                reportIfDuplicate(header.get(column), columns, records.location(), input.diagnostics());
                if (CellText.isTotalHeading(header.get(column)) || CellText.isRemarksHeading(header.get(column))) {
                    skippedColumns.set(column);
                    input.diagnostics().recordAssumption(records.location(), "skipped totals and remarks", "column");
                }
            }
            Set<String> rows = new HashSet<>();
            for (List<String> cells = records.next(); cells != null; cells = records.next()) {
                String from = CellText.at(cells, nameColumn);
                if (CellText.isTotalHeading(from) || cells.get(0).startsWith("#")) {
                    input.diagnostics().recordAssumption(records.location(), "skipped totals and comments", "line");
                    continue;
                }
                reportIfDuplicate(from, rows, records.location(), input.diagnostics());
                layout.warnIfCellsAreMissing(cells, records.location(), input.diagnostics());
                InputLimit.ROUTERS.check(rows.size(), records.location(), input.diagnostics());
                for (int column = nameColumn + 1; column < cells.size(); column++) {
                    String to = CellText.at(header, column);
                    String rate = cells.get(column);
                    boolean diagonal = from.equals(to) && (rate.equals("0") || rate.equalsIgnoreCase("x"));
                    if (!diagonal && !TableRow.isNoValueMarker(rate) && !skippedColumns.get(column)) {
                        sink.addDemand(sink.newDemandRow(records.location())
                                .parse(DemandFields.FROM, CellText.unescape(from), notation)
                                .parse(DemandFields.TO, CellText.unescape(to), notation)
                                .parse(DemandFields.RATE, rate, notation.withUnit(unit)));
                    }
                }
            }
        }
    }

    /** Refuses a matrix of too many demands before any is made. */
    private static void checkDemandCount(InputText input, SheetLayout layout, int nameColumn) throws IOException {
        try (RecordReader records = layout.open(input)) {
            List<String> header =
                    withCornerCell(Objects.requireNonNullElse(records.next(), List.of()), layout.firstRow());
            int[] routerColumns = IntStream.range(nameColumn + 1, header.size())
                    .filter(column -> !CellText.isTotalHeading(header.get(column))
                            && !CellText.isRemarksHeading(header.get(column)))
                    .toArray();
            long count = 0;
            for (List<String> cells = records.next(); cells != null; cells = records.next()) {
                String from = CellText.at(cells, nameColumn);
                if (CellText.isTotalHeading(from) || cells.get(0).startsWith("#")) {
                    continue;
                }
                for (int column : routerColumns) {
                    count +=
                            QuickScan.isNonZero(CellText.at(cells, column)) && !from.equals(header.get(column)) ? 1 : 0;
                }
                InputLimit.DEMANDS.check(count, records.location(), input.diagnostics());
            }
        }
    }

    private static void reportIfDuplicate(
            String name, Set<String> seen, InputLocation location, InputDiagnostics diagnostics) {
        if (!name.isEmpty() && !seen.add(name)) {
            diagnostics.error(
                    location,
                    "the matrix lists " + ErrorPhrases.quote(name) + " twice; give each router one row and one column");
        }
    }

    private static int routerNameColumn(List<String> row) {
        return IntStream.range(0, row.size())
                .filter(column -> !row.get(column).isEmpty())
                .findFirst()
                .orElse(-1);
    }

    /** Returns the header with an empty corner cell added if that cell is missing, as it is when R writes a matrix. */
    private static List<String> withCornerCell(List<String> header, List<String> row) {
        boolean missing = !header.isEmpty()
                && row.size() == header.size() + 1
                && !row.get(0).isEmpty()
                && header.get(0).equals(row.get(0));
        return missing ? Stream.concat(Stream.of(""), header.stream()).toList() : header;
    }
}
