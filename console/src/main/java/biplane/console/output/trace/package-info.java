/** Formats the control messages of a recorded trace, as a list, as JSON and as a sequence chart. */
@NullMarked
package biplane.console.output.trace;

import org.jspecify.annotations.NullMarked;
