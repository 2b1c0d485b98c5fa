/**
 * Formats a what-if study (a plan under failures, traffic growth and traffic variation) as a table, as JSON and as CSV.
 * A new column of a what-if case goes here.
 */
@NullMarked
package biplane.console.output.whatif;

import org.jspecify.annotations.NullMarked;
