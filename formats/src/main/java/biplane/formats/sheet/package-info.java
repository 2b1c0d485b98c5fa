/**
 * Reads CSV and TSV files as spreadsheets save them and people type them. Detection of the delimiter, header, units,
 * decimal mark and date order belongs here. The columns themselves are declared in {@code biplane.formats.table}.
 */
@NullMarked
package biplane.formats.sheet;

import org.jspecify.annotations.NullMarked;
