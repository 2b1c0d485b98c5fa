package biplane.formats.sheet;

import biplane.formats.input.InputLimit;
import biplane.formats.table.ColumnHeading;
import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableSchema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Splits the lines of a table whose columns are separated by spaces, as a command prints one or a person types it. A
 * space may also lie inside a cell, and an empty cell leaves no trace, so the header is used to settle both.
 */
final class SpacedColumns {
    static final char DELIMITER = ' ';

    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"(?!\\S)|\\S++");
    private static final Pattern UNIT = Pattern.compile("(?i)[kmgt]?(?:bps|bit/s|b/s)|[mu\u00b5]s|km");
    private static final int MAX_WORDS_IN_HEADING = 3;
    private static final List<TableSchema<?>> TABLES =
            List.of(LinkFields.TABLE, DemandFields.TABLE, RouterFields.TABLE);

    /** A cell's text and the character positions that it covers in its line. */
    private record Cell(String text, int start, int end) {
        Cell joinedTo(Cell next) {
            return new Cell(text + " " + next.text, start, next.end);
        }

        boolean overlaps(Cell other) {
            return start < other.end && other.start < end;
        }
    }

    private final List<Cell> header;

    /** Splits a header. Its first character may be {@code #}, as in many edge lists. */
    SpacedColumns(String headerLine) {
        header = joinHeadings(words(headerLine.replaceFirst("^(\\s*+)#", "$1 ")));
    }

    private SpacedColumns(List<Cell> header) {
        this.header = header;
    }

    /** Returns these columns with an empty corner cell first, if the header leaves room for one above the row's name. */
    SpacedColumns withCornerAbove(String row) {
        List<Cell> cells = words(row);
        if (cells.isEmpty()
                || header.isEmpty()
                || (cells.size() != header.size() + 1 && cells.get(0).end > header.get(0).start)) {
            return this;
        }
        return new SpacedColumns(Stream.concat(Stream.of(new Cell("", 0, header.get(0).start)), header.stream())
                .toList());
    }

    List<String> header() {
        return texts(header);
    }

    /** Returns whether most of the headings name a column, which tells a header from a sentence. */
    boolean namesColumns() {
        return 2 * header.stream().filter(cell -> isHeading(cell.text)).count() > header.size();
    }

    /** Returns a row's cells. They are fewer than the header's if the row does not show which of them are empty. */
    List<String> split(String line) {
        if (line.stripLeading().startsWith("#")) {
            return List.of(CellText.normalize(line));
        }
        List<Cell> words = words(line);
        List<Cell> phrases = joinAcrossSingleSpaces(words, line);
        Optional<List<String>> aligned = placeUnderHeadings(phrases).filter(cells -> phrases.size() > 1);
        if (phrases.size() == header.size() || aligned.isPresent()) {
            return phrases.size() == header.size() ? texts(phrases) : aligned.orElseThrow();
        }
        return texts(words);
    }

    /** Places each cell in the column whose heading is above it, if each is under exactly one heading of its own. */
    private Optional<List<String>> placeUnderHeadings(List<Cell> cells) {
        List<String> placed = new ArrayList<>();
        for (Cell cell : cells) {
            while (placed.size() < header.size() && header.get(placed.size()).end <= cell.start) {
                placed.add("");
            }
            int column = placed.size();
            if (column == header.size()
                    || !header.get(column).overlaps(cell)
                    || (column + 1 < header.size() && header.get(column + 1).overlaps(cell))) {
                return Optional.empty();
            }
            placed.add(CellText.normalize(cell.text));
        }
        placed.addAll(Collections.nCopies(header.size() - placed.size(), ""));
        return Optional.of(placed);
    }

    /** Splits a line at white space outside quotes, keeping a number together with its unit. */
    private static List<Cell> words(String line) {
        List<Cell> words = new ArrayList<>();
        for (Matcher word = WORD.matcher(line); word.find() && words.size() <= InputLimit.COLUMNS.max(); ) {
            Cell cell = new Cell(Objects.requireNonNullElse(word.group(1), word.group()), word.start(), word.end());
            int last = words.size() - 1;
            boolean isUnit = last >= 0
                    && cell.start == words.get(last).end + 1
                    && Character.isDigit(line.charAt(cell.start - 2))
                    && Character.isDigit(line.charAt(words.get(last).start))
                    && UNIT.matcher(cell.text).matches();
            words.add(isUnit ? words.remove(last).joinedTo(cell) : cell);
        }
        return words;
    }

    private static List<Cell> joinAcrossSingleSpaces(List<Cell> words, String line) {
        List<Cell> phrases = new ArrayList<>();
        for (Cell word : words) {
            int last = phrases.size() - 1;
            boolean continues =
                    last >= 0 && word.start == phrases.get(last).end + 1 && line.charAt(word.start - 1) == ' ';
            phrases.add(continues ? phrases.remove(last).joinedTo(word) : word);
        }
        return phrases;
    }

    /**
     * Joins the words of a heading such as {@code Node A} or {@code Capacity (Gbps)}. Where wider gaps separate the
     * columns, unknown words with one space between them are one heading too.
     */
    private static List<Cell> joinHeadings(List<Cell> words) {
        boolean hasWideGaps =
                IntStream.range(1, words.size()).anyMatch(i -> words.get(i).start > words.get(i - 1).end + 1);
        List<Cell> headings = new ArrayList<>();
        int next = 0;
        while (next < words.size()) {
            int first = next++;
            Cell heading = words.get(first);
            Cell longer = heading;
            for (int i = next;
                    i < Math.min(words.size(), first + MAX_WORDS_IN_HEADING) && words.get(i).start == longer.end + 1;
                    i++) {
                boolean bothUnknown = !isHeading(longer.text) && !isHeading(words.get(i).text);
                longer = longer.joinedTo(words.get(i));
                if (isHeading(longer.text) || (hasWideGaps && bothUnknown)) {
                    heading = longer;
                    next = i + 1;
                }
            }
            headings.add(heading);
        }
        return headings;
    }

    private static boolean isHeading(String text) {
        return TABLES.stream().anyMatch(table -> ColumnHeading.parse(text, table) != null);
    }

    private static List<String> texts(List<Cell> cells) {
        return cells.stream().map(cell -> CellText.normalize(cell.text)).toList();
    }
}
