package biplane.formats.sheet;

import biplane.formats.builder.RowSink;
import biplane.formats.input.InputText;
import biplane.formats.input.ReadOperation;
import biplane.formats.value.InvalidValueException;
import biplane.formats.value.NumberWithUnit;
import biplane.formats.value.ValueNotation;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Detects whether the separator in {@code 1,500} or {@code 1.500} is a decimal mark, from the sheet's other numbers or
 * else from its delimiter. The sheet is read a second time only when such an ambiguous number occurs.
 */
final class DecimalMarkDetector implements ValueNotation.DecimalMarkRule {
    private static final int MAX_NUMBERS_SAMPLED = 1_000;

    private final InputText input;
    private final SheetLayout layout;
    private final IntPredicate numericColumns;
    private @Nullable Set<Character> decimalMarksSeen;

    private DecimalMarkDetector(InputText input, SheetLayout layout, IntPredicate numericColumns) {
        this.input = input;
        this.layout = layout;
        this.numericColumns = numericColumns;
    }

    static ValueNotation notation(InputText input, SheetLayout layout, IntPredicate numericColumns, RowSink sink) {
        return sink.parseOptions().decimalMark() != null
                ? sink.notation()
                : sink.notation().with(new DecimalMarkDetector(input, layout, numericColumns));
    }

    @Override
    public boolean readAsDecimalMark(char separator) throws InvalidValueException {
        if (decimalMarksSeen == null) {
            decimalMarksSeen =
                    ReadOperation.reportingIoErrors(input.name(), input.diagnostics(), this::scanForDecimalMarks);
        }
        if (decimalMarksSeen.size() == 1) {
            return decimalMarksSeen.contains(separator);
        }
        if (decimalMarksSeen.isEmpty() && layout.delimiter() == ',') {
            // A file that separates its cells with commas does not usually use the comma as its decimal mark.
            if (separator == ',') {
                input.diagnostics()
                        .recordAssumption(
                                input.location(0),
                                "read the comma in numbers such as 1,500 as a thousands separator; if not, set files.decimal=comma",
                                "cell");
            }
            return separator == '.';
        }
        if (decimalMarksSeen.isEmpty() && layout.delimiter() != ';' && separator == '.') {
            input.diagnostics()
                    .recordAssumption(
                            input.location(0),
                            "read the point in numbers such as 1.500 as a decimal mark; if not, set files.decimal=comma",
                            "cell");
            return true;
        }
        throw new InvalidValueException("is ambiguous, as '" + separator
                + "' may mark decimals or thousands, and the file's other numbers do not settle it;"
                + " say which marks decimals with --set files.decimal=point or comma");
    }

    private Set<Character> scanForDecimalMarks() throws IOException {
        Set<Character> seen = new HashSet<>();
        int numbersSampled = 0;
        try (RecordReader records = layout.open(input)) {
            records.next();
            for (List<String> cells = records.next();
                    cells != null && numbersSampled < MAX_NUMBERS_SAMPLED;
                    cells = records.next()) {
                for (int column = 0; column < cells.size(); column++) {
                    String cell = cells.get(column);
                    if (numericColumns.test(column) && (cell.contains(".") || cell.contains(","))) {
                        Optional<Character> mark = NumberWithUnit.inferDecimalMark(cell);
                        mark.ifPresent(seen::add);
                        numbersSampled += mark.isPresent() ? 1 : 0;
                    }
                }
            }
        }
        return seen;
    }
}
