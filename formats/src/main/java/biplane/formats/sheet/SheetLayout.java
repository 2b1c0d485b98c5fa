package biplane.formats.sheet;

import biplane.formats.InputException;
import biplane.formats.input.InputText;
import biplane.formats.table.ColumnHeading;
import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableField;
import biplane.formats.table.TableSchema;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The kind, delimiter and header of a CSV or TSV file. They are detected by trying each of the first lines as a header,
 * with each delimiter.
 *
 * @param titleLines the lines above the header
 * @param firstRow for a matrix, the cells of the first line under the header; otherwise empty
 */
public record SheetLayout(
        SheetKind kind, char delimiter, List<String> titleLines, List<String> header, List<String> firstRow) {
    private static final int MAX_HEADER_SEARCH_LINES = 200;
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    private static final Pattern RATE_UNIT =
            Pattern.compile("(?i)(?:^|[(\\[]|\\bin |\\bunits?:? )([kmgt]?(?:bps|bit/s|b/s))\\b");

    /** The kinds of table that a header can introduce, in the order in which they are tried: the most certain first. */
    public enum SheetKind {
        /** A row for each link or demand, with two endpoints and a capacity or a rate. */
        LINKS_OR_DEMANDS,
        /** A traffic matrix, with a router for each row and each column. */
        MATRIX,
        /** Rows with two endpoints, but no column that is recognised as a capacity or a rate. */
        ENDPOINTS_ONLY,
        /** A row for each router. */
        ROUTERS
    }

    public static Optional<SheetLayout> detect(InputText input) {
        List<String> lines = input.head().lines().limit(MAX_HEADER_SEARCH_LINES).toList();
        for (SheetKind kind : SheetKind.values()) {
            for (int i = 0; i < lines.size(); i++) {
                for (char delimiter : DELIMITERS) {
                    SheetLayout layout =
                            lines.get(i).indexOf(delimiter) < 0 ? null : tryHeaderAt(lines, i, delimiter, kind);
                    if (layout != null) {
                        return Optional.of(layout);
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the error to report if a line looks like a header but has only one of the two endpoint columns. */
    static Optional<InputException> missingEndpointError(InputText input) {
        List<String> lines = input.head().lines().limit(MAX_HEADER_SEARCH_LINES).toList();
        for (int i = 0; i < lines.size(); i++) {
            for (char delimiter : DELIMITERS) {
                SheetLayout layout = new SheetLayout(
                        SheetKind.LINKS_OR_DEMANDS,
                        delimiter,
                        List.of(),
                        CsvRecordReader.split(lines.get(i), delimiter),
                        List.of());
                boolean from = layout.hasColumn(LinkFields.TABLE, LinkFields.FROM);
                if (layout.hasCapacityOrRate() && from != layout.hasColumn(LinkFields.TABLE, LinkFields.TO)) {
                    String end = from ? "'to'" : "'from'";
                    return Optional.of(input.diagnostics()
                            .fatal(
                                    input.location(i + 1),
                                    "the header has no column " + end + "; give that name to the other end's column"));
                }
            }
        }
        return Optional.empty();
    }

    private static @Nullable SheetLayout tryHeaderAt(List<String> lines, int index, char delimiter, SheetKind kind) {
        List<String> header = CsvRecordReader.split(lines.get(index), delimiter);
        List<String> firstRow = kind != SheetKind.MATRIX
                ? List.of()
                : lines.stream()
                        .skip(index + 1L)
                        .map(line -> CsvRecordReader.split(line, delimiter))
                        .filter(cells -> !cells.stream().allMatch(CellText::isEmptyOrSeparator))
                        .findFirst()
                        .orElse(List.of());
        SheetLayout layout = new SheetLayout(kind, delimiter, lines.subList(0, index), header, firstRow);
        boolean fits = switch (kind) {
            case LINKS_OR_DEMANDS -> layout.hasEndpoints() && layout.hasCapacityOrRate();
            case MATRIX -> MatrixSheetReader.isMatrixStart(header, firstRow);
            case ENDPOINTS_ONLY -> layout.hasEndpoints() && header.stream().noneMatch(cell -> cell.length() == 1);
            case ROUTERS ->
                layout.hasColumn(RouterFields.TABLE, RouterFields.ROUTER_NAME)
                        && (layout.hasColumn(RouterFields.TABLE, RouterFields.X)
                                || layout.hasColumn(RouterFields.TABLE, RouterFields.LATITUDE));
        };
        return fits ? layout : null;
    }

    private boolean hasCapacityOrRate() {
        return hasColumn(LinkFields.TABLE, LinkFields.CAPACITY) || hasColumn(DemandFields.TABLE, DemandFields.RATE);
    }

    private boolean hasEndpoints() {
        return hasColumn(LinkFields.TABLE, LinkFields.FROM) && hasColumn(LinkFields.TABLE, LinkFields.TO);
    }

    boolean hasColumn(TableSchema<?> table, TableField<?> field) {
        return ColumnHeading.anyNamesField(header, table, field);
    }

    /**
     * Returns whether the supposed header may really be a YAML comment or mapping that happens to contain column names.
     */
    public boolean looksLikeYaml() {
        return header.get(0).startsWith("# ")
                || header.stream().anyMatch(cell -> cell.contains(": ") || cell.contains("{"));
    }

    String formatName() {
        return (delimiter == '\t' ? "TSV" : "CSV") + (kind == SheetKind.MATRIX ? " matrix" : "");
    }

    CsvRecordReader open(InputText input) throws IOException {
        return new CsvRecordReader(input, delimiter, titleLines.size());
    }

    /**
     * Returns the rate unit named in the title or in a matrix's corner cell, as in {@code Traffic (Gbit/s)}, or an
     * empty string.
     */
    String rateUnit(String corner) {
        return Stream.concat(Stream.of(corner), titleLines.stream())
                .map(RATE_UNIT::matcher)
                .filter(Matcher::find)
                .map(unit -> unit.group(1))
                .findFirst()
                .orElse("");
    }
}
