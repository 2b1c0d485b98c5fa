/**
 * The syntax of Excel workbooks (ECMA-376, SpreadsheetML): reads a worksheet's cells as text, and writes tables. What
 * the rows mean is decided in {@code biplane.formats.sheet}.
 */
@NullMarked
package biplane.formats.workbook;

import org.jspecify.annotations.NullMarked;
