/**
 * The typed columns of the router, link and demand tables, the keys of a traffic class, and the classes that define
 * such fields. A key or column is declared once, as a field, and the readers, the writers and the JSON schema all
 * follow from that declaration. To add a column, declare it in the matching {@code Fields} class.
 */
@NullMarked
package biplane.formats.table;

import org.jspecify.annotations.NullMarked;
