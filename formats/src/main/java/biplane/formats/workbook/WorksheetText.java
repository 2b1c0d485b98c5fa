package biplane.formats.workbook;

import biplane.formats.input.InputText;
import java.util.List;

/**
 * A worksheet as CSV, with a line for each row so that messages name the rows, and what CSV cannot show of it.
 *
 * @param mergedCells the merged cells that span several rows
 * @param uncomputedRow the first row with a formula whose value is not stored, or 0
 * @param hasAmbiguousNumber whether a number such as {@code 1,500} is stored as text
 */
public record WorksheetText(
        InputText csv,
        List<MergedCell> mergedCells,
        int uncomputedRow,
        boolean hasHiddenRows,
        boolean hasAmbiguousNumber) {
    /** A merged cell's first column, counted from 0, and its rows, counted from 1. */
    public record MergedCell(int column, int firstRow, int lastRow) {}
}
