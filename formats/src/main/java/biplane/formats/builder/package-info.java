/**
 * Builds a network and its demands from the rows that any format's reader produces. It resolves router names, fills in
 * missing values and reports each assumption. A default or a check that applies to every file format belongs here.
 */
@NullMarked
package biplane.formats.builder;

import org.jspecify.annotations.NullMarked;
