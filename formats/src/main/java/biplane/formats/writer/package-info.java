/**
 * Writes scenarios and routes in formats that Biplane can read back. A new output format belongs here. The fields in
 * {@code biplane.formats.table} decide which values are written and how, so a new column needs no change here.
 */
@NullMarked
package biplane.formats.writer;

import org.jspecify.annotations.NullMarked;
