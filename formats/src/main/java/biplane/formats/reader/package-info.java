/**
 * Readers for the file formats of other tools and data sets. A file's format is detected from its content, and its
 * routers, links and demands are read into a {@code NetworkAndDemandsBuilder}.
 *
 * <p>To support a new format, implement {@code FormatReader} and add it to the list in {@code DataFileReader}.
 */
@NullMarked
package biplane.formats.reader;

import org.jspecify.annotations.NullMarked;
