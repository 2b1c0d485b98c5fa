package biplane.formats.sheet;

import biplane.formats.builder.RowSink;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputText;
import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.value.NameType;
import biplane.formats.workbook.Workbook;
import biplane.formats.workbook.WorksheetText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads the routers, links and demands of an Excel workbook. Each worksheet is recognised by its header and read as a
 * CSV file is. Two worksheets of one kind may be parts of a table or versions of it, so only the first is read unless
 * {@code files.sheets} names them.
 */
public final class WorkbookReader {
    public static final String NAME = "Excel workbook";

    private static final int MAX_TITLE_ROWS = 200;
    private static final Pattern NAME_OF_DEMANDS = Pattern.compile("(?i)demand|traffic|flow|lsp|tunnel|matri");
    private static final Pattern NAME_OF_LINKS = Pattern.compile("(?i)link|circuit|edges|topolog|network|interface");
    private static final Pattern NAME_OF_ROUTERS = Pattern.compile("(?i)(routers?|nodes?)");

    /** What a worksheet holds, in the order in which they are read. */
    private enum Content {
        ROUTERS,
        LINKS,
        DEMANDS
    }

    private record RecognisedSheet(Workbook.Worksheet worksheet, WorksheetText text, SheetLayout layout) {}

    private final InputText input;
    private final RowSink sink;
    private final Set<Content> wanted;
    private final List<String> chosenNames;
    private final Map<Content, List<RecognisedSheet>> tables = new EnumMap<>(Content.class);

    private WorkbookReader(InputText input, RowSink sink, Set<Content> wanted) {
        this.input = input;
        this.sink = sink;
        this.wanted = wanted;
        chosenNames = sink.parseOptions().parts().sheets();
    }

    public static void read(InputText input, RowSink sink) throws IOException {
        Set<Content> wanted = switch (sink.wantedContent()) {
            case NETWORK -> Set.of(Content.ROUTERS, Content.LINKS);
            case DEMANDS -> Set.of(Content.DEMANDS);
            case NETWORK_AND_DEMANDS, ANYTHING -> Set.of(Content.values());
        };
        new WorkbookReader(input, sink, wanted).read();
    }

    /** Reads only the routers, for a workbook that a scenario names as its list of routers. */
    public static void readRouters(InputText input, RowSink sink) throws IOException {
        new WorkbookReader(input, sink, Set.of(Content.ROUTERS)).read();
    }

    /** Returns a name as a cell's text that reads back unchanged, and is not taken for a comment or a rule. */
    public static String protect(String text) {
        boolean readsBack = !text.startsWith("#")
                && !CellText.isEmptyOrSeparator(text)
                && CellText.unescape(CellText.normalize(text)).equals(text);
        return readsBack ? text : CellText.escape(text);
    }

    private void read() throws IOException {
        try (Workbook workbook = Workbook.open(input)) {
            for (Workbook.Worksheet worksheet : choose(workbook.worksheets())) {
                classify(worksheet, workbook.read(worksheet));
            }
            if (tables.isEmpty()) {
                throw input.diagnostics()
                        .fatal(
                                input.location(0),
                                "no sheet has a table's header; start a table with a row such as from, to, "
                                        + (wanted.contains(Content.LINKS) ? "capacity" : "rate"));
            }
            for (Map.Entry<Content, List<RecognisedSheet>> kind : tables.entrySet()) {
                if (wanted.contains(kind.getKey())) {
                    for (RecognisedSheet table : kind.getValue()) {
                        read(workbook, kind.getKey(), table);
                    }
                } else if (kind.getKey() == Content.DEMANDS) {
                    sink.markDemandTablePresent();
                }
            }
        }
    }

    /** Returns the worksheets that {@code files.sheets} names, or else all that are visible. */
    private List<Workbook.Worksheet> choose(List<Workbook.Worksheet> worksheets) {
        if (chosenNames.isEmpty()) {
            worksheets.stream()
                    .filter(Workbook.Worksheet::hidden)
                    .forEach(hidden -> warn("skipped the hidden sheet " + ErrorPhrases.quote(hidden.name())
                            + "; to read it, list the sheets in files.sheets"));
            return worksheets.stream().filter(worksheet -> !worksheet.hidden()).toList();
        }
        List<String> names = worksheets.stream().map(Workbook.Worksheet::name).toList();
        List<String> missing = chosenNames.stream()
                .filter(chosen -> names.stream().noneMatch(name -> isNamed(name, chosen)))
                .toList();
        // When the network and the demands are in two workbooks, each has only some of the sheets.
        boolean isOnlyWorkbook = wanted.size() == Content.values().length;
        if (missing.size() == chosenNames.size() || (isOnlyWorkbook && !missing.isEmpty())) {
            throw input.diagnostics()
                    .fatal(
                            input.location(0),
                            "files.sheets names " + ErrorPhrases.quote(missing.get(0)) + ", which is not a sheet here; "
                                    + ErrorPhrases.suggest(missing.get(0), names));
        }
        missing.forEach(name -> warn("files.sheets names " + ErrorPhrases.quote(name)
                + ", which is not a sheet here; assumed that it is in another workbook"));
        return worksheets.stream()
                .filter(worksheet -> chosenNames.stream().anyMatch(chosen -> isNamed(worksheet.name(), chosen)))
                .toList();
    }

    private static boolean isNamed(String name, String chosen) {
        return NameType.normalize(name).equalsIgnoreCase(chosen);
    }

    private void classify(Workbook.Worksheet worksheet, WorksheetText text) {
        String quotedName = ErrorPhrases.quote(worksheet.name());
        Optional<SheetLayout> layout = SheetLayout.detect(text.csv()).or(() -> listOfRouters(worksheet, text.csv()));
        if (layout.isEmpty()) {
            if (!text.csv().head().isBlank()) {
                warn("skipped the sheet " + quotedName
                        + ", which has no header such as from, to, capacity or from, to, rate");
            }
            return;
        }
        Content content = contentOf(worksheet, layout.get());
        List<RecognisedSheet> ofKind = tables.computeIfAbsent(content, unused -> new ArrayList<>());
        if (ofKind.isEmpty() || !chosenNames.isEmpty()) {
            ofKind.add(new RecognisedSheet(worksheet, text, layout.get()));
        } else if (wanted.contains(content)) {
            warn("took the " + content.name().toLowerCase(Locale.ROOT) + " from the sheet "
                    + ErrorPhrases.quote(ofKind.get(0).worksheet().name()) + " and skipped " + quotedName
                    + "; to read that one or both, list the sheets in files.sheets");
        }
    }

    /** Recognises routers that have no coordinates, for which the header is too little to go by without the name. */
    private Optional<SheetLayout> listOfRouters(Workbook.Worksheet worksheet, InputText csv) {
        if (!NAME_OF_ROUTERS.matcher(worksheet.name()).matches() && !wanted.equals(Set.of(Content.ROUTERS))) {
            return Optional.empty();
        }
        List<String> lines = csv.head().lines().limit(MAX_TITLE_ROWS).toList();
        return IntStream.range(0, lines.size())
                .mapToObj(i -> new SheetLayout(
                        SheetLayout.SheetKind.ROUTERS,
                        ',',
                        lines.subList(0, i),
                        CsvRecordReader.split(lines.get(i), ','),
                        List.of()))
                .filter(layout -> layout.hasColumn(RouterFields.TABLE, RouterFields.ROUTER_NAME))
                .findFirst();
    }

    private Content contentOf(Workbook.Worksheet worksheet, SheetLayout layout) {
        if (layout.kind() == SheetLayout.SheetKind.ROUTERS) {
            return Content.ROUTERS;
        }
        boolean namedAsDemands = NAME_OF_DEMANDS.matcher(worksheet.name()).find();
        boolean namedAsLinks = NAME_OF_LINKS.matcher(worksheet.name()).find();
        boolean rates = layout.hasColumn(DemandFields.TABLE, DemandFields.RATE);
        boolean capacities = layout.hasColumn(LinkFields.TABLE, LinkFields.CAPACITY);
        if (layout.kind() == SheetLayout.SheetKind.MATRIX) {
            if (!namedAsDemands && wanted.contains(Content.DEMANDS)) {
                warn("read the matrix in the sheet " + ErrorPhrases.quote(worksheet.name())
                        + " as traffic; if it is not, list the other sheets in files.sheets");
            }
            return Content.DEMANDS;
        } else if (rates != capacities) {
            return rates ? Content.DEMANDS : Content.LINKS;
        } else if (namedAsDemands != namedAsLinks) {
            return namedAsDemands ? Content.DEMANDS : Content.LINKS;
        }
        return wanted.contains(Content.LINKS) ? Content.LINKS : Content.DEMANDS;
    }

    private void read(Workbook workbook, Content content, RecognisedSheet table) throws IOException {
        InputText csv = withMergedCellsRepeated(workbook, table);
        InputDiagnostics diagnostics = input.diagnostics();
        if (table.text().uncomputedRow() > 0) {
            throw diagnostics.fatal(
                    csv.location(table.text().uncomputedRow()),
                    "a formula has no stored value; open the workbook in a spreadsheet program, and save it");
        }
        if (table.text().hasHiddenRows()) {
            diagnostics.warn(
                    csv.location(0),
                    "read the rows that are hidden or filtered out too; delete any that do not belong");
        }
        if (table.text().hasAmbiguousNumber() && sink.parseOptions().decimalMark() == null) {
            diagnostics.warn(
                    csv.location(0),
                    "inferred the decimal mark of numbers such as 1,500 that are stored as text; to choose it, set files.decimal");
        }
        if (table.layout().kind() == SheetLayout.SheetKind.MATRIX) {
            MatrixSheetReader.read(csv, table.layout(), sink);
        } else {
            new RowSheetReader(csv, table.layout(), sink).read(content == Content.DEMANDS);
        }
    }

    private InputText withMergedCellsRepeated(Workbook workbook, RecognisedSheet table) throws IOException {
        int headerRow = table.layout().titleLines().size() + 1;
        List<WorksheetText.MergedCell> inBody = table.text().mergedCells().stream()
                .filter(merged -> merged.firstRow() > headerRow)
                .toList();
        if (inBody.isEmpty()) {
            return table.text().csv();
        }
        input.diagnostics()
                .warn(
                        table.text().csv().location(0),
                        "read a merged cell's value in each of its rows; unmerge it if it is a total");
        return workbook.read(table.worksheet(), inBody).csv();
    }

    private void warn(String text) {
        input.diagnostics().warn(input.location(0), text);
    }
}
