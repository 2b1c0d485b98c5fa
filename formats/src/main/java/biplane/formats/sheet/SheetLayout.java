package biplane.formats.sheet;

import biplane.formats.InputException;
import biplane.formats.input.ContentLineReader;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import biplane.formats.table.ColumnHeading;
import biplane.formats.table.ConvertLayout;
import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableField;
import biplane.formats.table.TableSchema;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The kind, delimiter and header of a table in a text file. They are detected by trying each of the first lines as a header,
 * with each delimiter.
 *
 * @param titleLines the lines above the header
 * @param firstRow for a matrix, the cells of the first line under the header; otherwise empty
 */
public record SheetLayout(
        SheetKind kind, char delimiter, List<String> titleLines, List<String> header, List<String> firstRow) {
    private static final int MAX_HEADER_SEARCH_LINES = 200;
    private static final int MAX_SPACED_HEADER_CHARS = 20_000;
    private static final int MAX_STRAY_LINES = 10;

    /** Matches the punctuation of YAML, XML or a program, whose words are separated by spaces as well. */
    private static final Pattern OTHER_SYNTAX = Pattern.compile(":(?!\\S)|[{<]| = ");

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

    static List<String> firstLines(InputText input) {
        return input.head().lines().limit(MAX_HEADER_SEARCH_LINES).toList();
    }

    public static Optional<SheetLayout> detect(InputText input) {
        List<String> lines = firstLines(input);
        Optional<SheetLayout> delimited = detectDelimited(lines);
        // Spaces come last, because a title or a sentence has them too.
        return delimited
                .filter(layout -> !layout.isAlignedWithTabs(lines))
                .or(() -> detectSpaced(lines))
                .or(() -> delimited);
    }

    /** Returns whether tabs only align the columns: every row has a word for each heading, but not a cell for each. */
    private boolean isAlignedWithTabs(List<String> lines) {
        if (delimiter != '\t' || kind == SheetKind.MATRIX) {
            return false;
        }
        SpacedColumns columns = new SpacedColumns(lines.get(titleLines.size()));
        List<String> rows = rowsUnder(lines, titleLines.size()).toList();
        return rows.stream()
                        .allMatch(row -> ContentLineReader.splitWords(row).size()
                                == columns.header().size())
                && rows.stream()
                        .anyMatch(row -> CsvRecordReader.split(row, delimiter).size() != header.size());
    }

    private static Optional<SheetLayout> detectSpaced(List<String> lines) {
        return Stream.of(SheetKind.values())
                .flatMap(kind ->
                        IntStream.range(0, lines.size()).mapToObj(index -> trySpacedHeaderAt(lines, index, kind)))
                .filter(Objects::nonNull)
                .findFirst();
    }

    private static @Nullable SheetLayout trySpacedHeaderAt(List<String> lines, int index, SheetKind kind) {
        String line = lines.get(index);
        String row = rowsUnder(lines, index).findFirst().orElse("");
        if (line.length() > MAX_SPACED_HEADER_CHARS
                || OTHER_SYNTAX.matcher(line).find()
                || OTHER_SYNTAX.matcher(row).find()) {
            return null;
        }
        SpacedColumns columns = spacedColumnsAt(lines, index, kind);
        List<String> header = columns.header();
        List<String> firstRow = columns.split(row);
        SheetLayout layout = new SheetLayout(
                kind,
                SpacedColumns.DELIMITER,
                lines.subList(0, index),
                header,
                kind == SheetKind.MATRIX ? firstRow : List.of());
        boolean isTable = kind == SheetKind.MATRIX
                ? firstRow.size() == header.size() && MatrixSheetReader.isSquareWithRates(header, firstRow)
                : layout.hasNumberAsCapacityOrRate(firstRow)
                        || (columns.namesColumns() && firstRow.size() == header.size());
        return isTable && layout.fitsKind() ? layout : null;
    }

    private boolean hasNumberAsCapacityOrRate(List<String> row) {
        return IntStream.range(0, Math.min(header.size(), row.size()))
                .filter(column -> row.get(column).matches("\\d.*"))
                .mapToObj(column -> List.of(header.get(column)))
                .anyMatch(heading -> ColumnHeading.anyNamesField(heading, LinkFields.TABLE, LinkFields.CAPACITY)
                        || ColumnHeading.anyNamesField(heading, DemandFields.TABLE, DemandFields.RATE));
    }

    static SpacedColumns spacedColumnsAt(List<String> lines, int index, SheetKind kind) {
        SpacedColumns columns = new SpacedColumns(lines.get(index));
        return kind == SheetKind.MATRIX
                ? columns.withCornerAbove(rowsUnder(lines, index).findFirst().orElse(""))
                : columns;
    }

    /** Returns the lines under a header, without comments, rules and empty lines. */
    private static Stream<String> rowsUnder(List<String> lines, int headerIndex) {
        return lines.subList(headerIndex + 1, lines.size()).stream()
                .filter(line -> line.chars().anyMatch(Character::isLetterOrDigit)
                        && !line.stripLeading().startsWith("#"));
    }

    /**
     * Returns whether most lines under the header are too short to be rows of it, as when a document or a program only
     * mentions a header.
     */
    boolean isFollowedByOtherText(InputText input) {
        if (kind == SheetKind.ROUTERS) {
            return false;
        }
        List<String> lines = firstLines(input);
        Function<String, List<String>> split = isSpaced()
                ? spacedColumnsAt(lines, titleLines.size(), kind)::split
                : line -> CsvRecordReader.split(line, delimiter);
        // A quoted cell may run over several lines, so only the lines before the first unpaired quote are judged.
        List<String> rows = rowsUnder(lines, titleLines.size())
                .takeWhile(row -> row.chars().filter(c -> c == '"').count() % 2 == 0)
                .toList();
        long misfits = rows.stream()
                .map(split)
                .filter(cells -> cells.size() < 2 || (isSpaced() && cells.size() > header.size() + 2))
                .count();
        return misfits > MAX_STRAY_LINES && 3 * misfits > 2L * rows.size();
    }

    private static Optional<SheetLayout> detectDelimited(List<String> lines) {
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
        List<String> lines = firstLines(input);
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
        return layout.fitsKind() ? layout : null;
    }

    private boolean fitsKind() {
        return switch (kind) {
            case LINKS_OR_DEMANDS -> hasEndpoints() && hasCapacityOrRate();
            case MATRIX -> MatrixSheetReader.isMatrixStart(header, firstRow);
            case ENDPOINTS_ONLY -> hasEndpoints() && header.stream().noneMatch(cell -> cell.length() == 1);
            case ROUTERS ->
                hasColumn(RouterFields.TABLE, RouterFields.ROUTER_NAME)
                        && (hasColumn(RouterFields.TABLE, RouterFields.X)
                                || hasColumn(RouterFields.TABLE, RouterFields.LATITUDE));
        };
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

    boolean isSpaced() {
        return delimiter == SpacedColumns.DELIMITER;
    }

    /** Warns of a short row in a table separated by spaces, where any of its cells could be the empty one. */
    void warnIfCellsAreMissing(List<String> cells, InputLocation location, InputDiagnostics diagnostics) {
        if (isSpaced() && cells.size() < header.size()) {
            diagnostics.recordAssumption(
                    location,
                    "assumed that a row with too few values lacks its last columns; write - for an empty cell",
                    "line");
        }
    }

    boolean isAsConvertWrites(InputText input) {
        // The last line of the head may be cut short.
        List<String> lines = firstLines(input);
        return delimiter == ','
                && titleLines.isEmpty()
                && !lines.get(0).contains(" ")
                && rowsUnder(lines, 0)
                        .limit(Math.max(1, lines.size() - 2))
                        .allMatch(row -> ConvertLayout.matches(header, CsvRecordReader.split(row, delimiter)));
    }

    String formatName() {
        return (isSpaced() ? "space-separated" : delimiter == '\t' ? "TSV" : "CSV")
                + (kind == SheetKind.MATRIX ? " matrix" : "");
    }

    RecordReader open(InputText input) throws IOException {
        return isSpaced()
                ? new SpacedRecordReader(input, this)
                : new CsvRecordReader(input, delimiter, titleLines.size());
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
