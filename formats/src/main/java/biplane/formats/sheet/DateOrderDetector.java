package biplane.formats.sheet;

import biplane.formats.input.InputText;
import biplane.formats.value.DateOrder;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Detects whether a date such as {@code 01/02/2024} has the day or the month first, from the other dates in its column.
 * This reads the sheet a second time.
 */
final class DateOrderDetector {
    private DateOrderDetector() {}

    static DateOrder detect(InputText input, SheetLayout layout, int column) throws IOException {
        Optional<String> first = Optional.empty();
        boolean isSingleDay = true;
        try (RecordReader records = layout.open(input)) {
            for (List<String> cells = records.next(); cells != null; cells = records.next()) {
                String cell = CellText.at(cells, column);
                if (DateOrder.inferFrom(cell) != DateOrder.UNKNOWN) {
                    return DateOrder.inferFrom(cell);
                }
                Optional<String> date = DateOrder.leadingAmbiguousDate(cell);
                first = first.or(() -> date);
                isSingleDay &= date.equals(first) || cell.isEmpty() || !Character.isDigit(cell.charAt(0));
            }
        }
        // Times count from the first in the series, so if all fall on one day, either order gives the same run.
        return isSingleDay ? DateOrder.DAY_FIRST : DateOrder.UNKNOWN;
    }
}
