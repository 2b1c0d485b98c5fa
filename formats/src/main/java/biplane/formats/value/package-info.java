/**
 * The types of value that a scenario key or a table column can hold, such as rates, times and names. Each type parses
 * and formats its values and describes them in the JSON Schema. A new unit or notation belongs here.
 */
@NullMarked
package biplane.formats.value;

import org.jspecify.annotations.NullMarked;
