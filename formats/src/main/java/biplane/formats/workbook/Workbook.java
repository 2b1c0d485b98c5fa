package biplane.formats.workbook;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputText;
import biplane.formats.tree.XmlStreamElement;
import java.io.Closeable;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An open workbook: its list of worksheets, and the shared strings and number formats that their cells refer to. It is
 * parsed with the same bounded XML stream as every other format, so no index or address in it sizes an allocation.
 */
public final class Workbook implements Closeable {
    /** A worksheet, with the name of the archive's part that holds it. */
    public record Worksheet(String name, boolean hidden, String part) {}

    /** What a string costs in memory beyond its characters. */
    private static final int STRING_OVERHEAD = 40;

    private static final Pattern ESCAPED_CHARACTER = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final InputText input;
    private final WorkbookArchive archive;
    private final List<Worksheet> worksheets = new ArrayList<>();
    private final List<String> sharedStrings = new ArrayList<>();
    private final List<NumberFormat> formatByStyle = new ArrayList<>();

    /** Day 0 is 30 December, not 31, because Excel counts a 29 February 1900 that never was. */
    private LocalDateTime dayZero = LocalDateTime.of(1899, 12, 30, 0, 0);

    private Workbook(InputText input) throws IOException {
        this.input = input;
        archive = new WorkbookArchive(input);
    }

    public static Workbook open(InputText input) throws IOException {
        Workbook workbook = new Workbook(input);
        try {
            workbook.readContents();
            return workbook;
        } catch (IOException | RuntimeException e) {
            workbook.close();
            throw e;
        }
    }

    public List<Worksheet> worksheets() {
        return List.copyOf(worksheets);
    }

    /** Reads a worksheet's cells. A merged cell has its value in its first row only. */
    public WorksheetText read(Worksheet worksheet) throws IOException {
        return read(worksheet, List.of());
    }

    /** Reads a worksheet's cells, and repeats the value of each of these merged cells in all of its rows. */
    public WorksheetText read(Worksheet worksheet, List<WorksheetText.MergedCell> repeated) throws IOException {
        WorksheetParser parser =
                new WorksheetParser(this, input, input.name() + "[" + worksheet.name() + "]", repeated);
        archive.read(worksheet.part(), parser::read);
        return parser.finish();
    }

    private void readContents() throws IOException {
        String main = partOfType(archive.relationshipsOf(""), "officeDocument").orElse("");
        if (!main.matches("(?s).*workbook\\d*\\.xml")) {
            throw input.diagnostics()
                    .fatal(
                            input.location(0),
                            "this zip archive is not an .xlsx workbook; unpack it, or save the spreadsheet as .xlsx or CSV");
        }
        Map<String, WorkbookArchive.Relationship> relationships = archive.relationshipsOf(main);
        archive.read(
                main,
                root -> root.forEachChild(section -> {
                    if (section.name().equals("workbookPr") && isTrue(section.attribute("date1904"))) {
                        dayZero = LocalDateTime.of(1904, 1, 1, 0, 0);
                    } else if (section.name().equals("sheets")) {
                        section.forEachChild("sheet", sheet -> addWorksheet(sheet, relationships));
                    }
                }));
        // Unpacking is much quicker than parsing, so an oversized workbook is refused before any sheet is parsed.
        for (Worksheet worksheet : worksheets) {
            archive.countUnpackedBytes(worksheet.part());
        }
        Optional<String> strings = partOfType(relationships, "sharedStrings").filter(archive::has);
        if (strings.isPresent()) {
            archive.read(
                    strings.get(),
                    root -> root.forEachChild("si", item -> {
                        String text = readString(item);
                        archive.countKeptCharacters((long) text.length() + STRING_OVERHEAD);
                        sharedStrings.add(text);
                    }));
        }
        Optional<String> styles = partOfType(relationships, "styles").filter(archive::has);
        if (styles.isPresent()) {
            archive.read(styles.get(), this::readStyles);
        }
    }

    private static Optional<String> partOfType(Map<String, WorkbookArchive.Relationship> relationships, String type) {
        return relationships.values().stream()
                .filter(relationship -> relationship.type().equals(type))
                .map(WorkbookArchive.Relationship::part)
                .findFirst();
    }

    private void addWorksheet(XmlStreamElement sheet, Map<String, WorkbookArchive.Relationship> relationships) {
        String name = sheet.attributes().getOrDefault("name", "");
        InputLimit.NAME_CHARS.check(name.length(), input.location(0), input.diagnostics());
        // The prefix of the attribute is r by custom only.
        WorkbookArchive.Relationship target = sheet.attributes().entrySet().stream()
                .filter(attribute -> attribute.getKey().endsWith(":id"))
                .map(attribute -> relationships.get(attribute.getValue()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> archive.damaged("the sheet " + ErrorPhrases.quote(name) + " has no content"));
        if (worksheets.stream().anyMatch(other -> other.part().equals(target.part()))) {
            throw archive.damaged("two sheets have the same part");
        }
        if (target.type().equals("worksheet")) {
            boolean hidden =
                    !sheet.attributes().getOrDefault("state", "visible").equals("visible");
            worksheets.add(new Worksheet(name, hidden, target.part()));
            InputLimit.PARTS.check(worksheets.size(), input.location(0), input.diagnostics());
        }
    }

    private void readStyles(XmlStreamElement root) throws IOException {
        Map<Integer, NumberFormat> declared = new HashMap<>();
        root.forEachChild(section -> {
            if (section.name().equals("numFmts")) {
                section.forEachChild("numFmt", format -> {
                    declared.put(
                            index(format.attribute("numFmtId")),
                            NumberFormat.of(format.attributes().getOrDefault("formatCode", "")));
                    InputLimit.KEYS.check(declared.size(), input.location(0), input.diagnostics());
                });
            } else if (section.name().equals("cellXfs")) {
                section.forEachChild("xf", style -> {
                    int id = index(style.attribute("numFmtId"));
                    archive.countKeptCharacters(STRING_OVERHEAD);
                    formatByStyle.add(declared.getOrDefault(id, NumberFormat.builtIn(id)));
                });
            }
        });
    }

    /** Reads a string, which may be in runs of different fonts. A phonetic guide is no part of it. */
    String readString(XmlStreamElement item) throws IOException {
        StringBuilder text = new StringBuilder();
        XmlStreamElement.XmlElementVisitor append = run -> {
            text.append(run.readUnstrippedText());
            InputLimit.ITEM_CHARS.check(text.length(), input.location(0), input.diagnostics());
        };
        item.forEachChild(child -> {
            if (child.name().equals("t")) {
                append.visit(child);
            } else if (child.name().equals("r")) {
                child.forEachChild("t", append);
            }
        });
        return unescape(text.toString());
    }

    /** Decodes the {@code _x000D_} form in which a workbook stores a character that XML cannot hold. */
    static String unescape(String text) {
        return !text.contains("_x")
                ? text
                : ESCAPED_CHARACTER
                        .matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    /** Protects text that only looks like an escaped character. */
    static String escape(String text) {
        return !text.contains("_x") ? text : text.replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_");
    }

    String sharedString(String index) {
        int position = index(index);
        if (position >= sharedStrings.size()) {
            throw archive.damaged("a cell refers to text that is missing");
        }
        return sharedStrings.get(position);
    }

    String numberAsText(String stored, @Nullable String style) {
        double number;
        try {
            number = Double.parseDouble(stored);
        } catch (NumberFormatException e) {
            return stored;
        }
        int position = index(style);
        NumberFormat format = position < formatByStyle.size() ? formatByStyle.get(position) : NumberFormat.GENERAL;
        return Double.isFinite(number) ? format.toText(number, dayZero) : "#NUM!";
    }

    /** Parses an attribute that counts from 0, which is also its default. */
    int index(@Nullable String written) {
        try {
            int index = written == null ? 0 : Integer.parseInt(written);
            if (index >= 0) {
                return index;
            }
        } catch (NumberFormatException e) {
            throw archive.damaged(ErrorPhrases.quote(String.valueOf(written)) + " stands where a whole number belongs");
        }
        throw archive.damaged("an index is negative");
    }

    WorkbookArchive archive() {
        return archive;
    }

    static boolean isTrue(@Nullable String attribute) {
        return "1".equals(attribute) || "true".equals(attribute);
    }

    @Override
    public void close() throws IOException {
        archive.close();
    }
}
