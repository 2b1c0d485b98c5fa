/**
 * The parsers of nested syntaxes: YAML, JSON and GML become trees of text, and XML is streamed, all with line numbers.
 * Changes to syntax belong here; nothing in this package infers a value's type or gives meaning to a key.
 */
@NullMarked
package biplane.formats.tree;

import org.jspecify.annotations.NullMarked;
