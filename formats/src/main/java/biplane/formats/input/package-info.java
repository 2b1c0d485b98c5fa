/**
 * Opens users' files as text, handling compression and character encodings, enforces the limits on their size, and
 * collects errors and warnings. Changes that do not depend on a file's format or syntax belong here.
 */
@NullMarked
package biplane.formats.input;

import org.jspecify.annotations.NullMarked;
