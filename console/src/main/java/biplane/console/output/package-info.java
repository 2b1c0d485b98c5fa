/**
 * Formats what the commands print: summaries for people, and JSON and CSV for programs. There is a subpackage for each
 * kind of result ({@code run}, {@code plan}, {@code whatif} and {@code trace}), and {@code text} holds what they share.
 */
@NullMarked
package biplane.console.output;

import org.jspecify.annotations.NullMarked;
