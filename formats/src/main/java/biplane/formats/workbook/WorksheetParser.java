package biplane.formats.workbook;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.input.InputText;
import biplane.formats.tree.XmlStreamElement;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the XML of one worksheet (ECMA-376 Part 1, §18.3) into CSV. A formula gives the value that was stored with it. */
final class WorksheetParser {
    private static final int CHUNK_CHARS = 1 << 16;

    /** Short rows are padded, as in a CSV export, but only so far: one stray cell can be 16,000 columns to the right. */
    private static final int MAX_PADDED_COLUMNS = 16;

    /** A time such as {@code 1.125s} is left out, because {@code convert} writes those as text. */
    private static final Pattern AMBIGUOUS_NUMBER = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}(?!m?s$)(?: ?\\p{L}.*)?");

    private record RepeatedValue(String text, int lastRow) {}

    private final Workbook workbook;
    private final InputText input;
    private final String name;
    private final Deque<WorksheetText.MergedCell> toRepeat = new ArrayDeque<>();
    private final Map<Integer, RepeatedValue> repeatedByColumn = new HashMap<>();
    private final List<WorksheetText.MergedCell> mergedCells = new ArrayList<>();
    private final List<byte[]> chunks = new ArrayList<>();
    private final StringBuilder chunk = new StringBuilder();
    private final List<String> cells = new ArrayList<>();
    private int row;
    private int column;
    private long rowChars;
    private int widest;
    private int uncomputedRow;
    private boolean hasHiddenRows;
    private boolean hasAmbiguousNumber;
    private boolean cellHasFormula;
    private @Nullable String cellValue;

    WorksheetParser(Workbook workbook, InputText input, String name, List<WorksheetText.MergedCell> repeated) {
        this.workbook = workbook;
        this.input = input;
        this.name = name;
        repeated.stream()
                .sorted(Comparator.comparingInt(WorksheetText.MergedCell::firstRow))
                .forEach(toRepeat::add);
    }

    void read(XmlStreamElement root) throws IOException {
        root.forEachChild(section -> {
            if (section.name().equals("sheetData")) {
                section.forEachChild("row", this::readRow);
            } else if (section.name().equals("mergeCells")) {
                section.forEachChild("mergeCell", this::readMergedCell);
            }
        });
    }

    WorksheetText finish() throws IOException {
        endChunk();
        InputText csv = input.part(
                name,
                () -> new SequenceInputStream(Collections.enumeration(
                        chunks.stream().map(ByteArrayInputStream::new).toList())));
        return new WorksheetText(csv, mergedCells, uncomputedRow, hasHiddenRows, hasAmbiguousNumber);
    }

    private void readRow(XmlStreamElement element) throws IOException {
        String number = element.attribute("r");
        int next = number == null ? row + 1 : workbook.index(number);
        if (next <= row || next > WorkbookWriter.MAX_ROWS) {
            throw workbook.archive().damaged("row " + next + " is out of place");
        }
        chunk.append("\n".repeat(next - row - 1));
        row = next;
        column = -1;
        rowChars = 0;
        cells.clear();
        element.forEachChild("c", this::readCell);
        hasHiddenRows |= !cells.isEmpty() && Workbook.isTrue(element.attribute("hidden"));
        repeatMergedCells();
        appendRow();
    }

    private void readCell(XmlStreamElement cell) throws IOException {
        String address = cell.attribute("r");
        column = address == null ? column + 1 : columnOf(address);
        InputLimit.COLUMNS.check(column + 1L, location(), input.diagnostics());
        cellHasFormula = false;
        cellValue = null;
        cell.forEachChild(child -> {
            switch (child.name()) {
                case "f" -> cellHasFormula = true;
                case "v" -> cellValue = child.readText();
                case "is" -> cellValue = workbook.readString(child);
                default -> {}
            }
        });
        String type = cell.attributes().getOrDefault("t", "n");
        String value = cellValue;
        if (value == null || value.isEmpty()) {
            boolean isEmptyString = value != null && type.equals("str");
            if (cellHasFormula && !isEmptyString && uncomputedRow == 0) {
                uncomputedRow = row;
            }
            return;
        }
        String text = switch (type) {
            case "n" -> workbook.numberAsText(value, cell.attribute("s"));
            case "s" -> workbook.sharedString(value);
            case "b" -> Boolean.toString(Workbook.isTrue(value));
            case "str" -> Workbook.unescape(value);
            default -> value;
        };
        hasAmbiguousNumber |= !type.equals("n")
                && !text.isEmpty()
                && Character.isDigit(text.charAt(0))
                && AMBIGUOUS_NUMBER.matcher(text).matches();
        setCell(column, text);
    }

    private void setCell(int index, String text) {
        rowChars += text.length();
        InputLimit.ITEM_CHARS.check(rowChars, location(), input.diagnostics());
        while (cells.size() <= index) {
            cells.add("");
        }
        cells.set(index, text);
    }

    private void repeatMergedCells() {
        if (!cells.isEmpty()) {
            repeatedByColumn.values().removeIf(value -> value.lastRow() < row);
            repeatedByColumn.forEach((index, value) -> setCell(index, value.text()));
        }
        while (!toRepeat.isEmpty() && toRepeat.getFirst().firstRow() <= row) {
            WorksheetText.MergedCell merged = toRepeat.removeFirst();
            if (merged.firstRow() == row && merged.column() < cells.size()) {
                repeatedByColumn.put(merged.column(), new RepeatedValue(cells.get(merged.column()), merged.lastRow()));
            }
        }
    }

    private void appendRow() {
        widest = Math.min(MAX_PADDED_COLUMNS, Math.max(widest, cells.size()));
        for (int i = 0; i < cells.size(); i++) {
            String text = cells.get(i).replace('\n', ' ').replace('\r', ' ').replace('\u001a', ' ');
            boolean needsQuotes = text.indexOf(',') >= 0 || text.indexOf('"') >= 0;
            chunk.append(i == 0 ? "" : ",").append(needsQuotes ? '"' + text.replace("\"", "\"\"") + '"' : text);
        }
        chunk.append(",".repeat(cells.isEmpty() ? 0 : Math.max(0, widest - cells.size())))
                .append('\n');
        if (chunk.length() > CHUNK_CHARS) {
            endChunk();
        }
    }

    private void endChunk() {
        byte[] bytes = chunk.toString().getBytes(StandardCharsets.UTF_8);
        workbook.archive().countKeptCharacters(bytes.length);
        chunks.add(bytes);
        chunk.setLength(0);
    }

    private void readMergedCell(XmlStreamElement element) {
        String[] corners = element.attributes().getOrDefault("ref", "").split(":", -1);
        if (corners.length == 2 && rowOf(corners[1]) > rowOf(corners[0])) {
            mergedCells.add(new WorksheetText.MergedCell(columnOf(corners[0]), rowOf(corners[0]), rowOf(corners[1])));
            InputLimit.VALUES.check(mergedCells.size(), location(), input.diagnostics());
        }
    }

    /** Returns the column of an address such as {@code AB12}, counted from 0. */
    private int columnOf(String address) {
        int number = 0;
        int letters = 0;
        while (letters < address.length() && address.charAt(letters) >= 'A' && address.charAt(letters) <= 'Z') {
            number = number * 26 + address.charAt(letters++) - 'A' + 1;
        }
        if (letters == 0 || letters > 3) {
            throw workbook.archive().damaged(ErrorPhrases.quote(address) + " is not a cell's address");
        }
        return number - 1;
    }

    private int rowOf(String address) {
        return workbook.index(address.replaceFirst("^[A-Z]+", ""));
    }

    private InputLocation location() {
        return new InputLocation(name, row);
    }
}
