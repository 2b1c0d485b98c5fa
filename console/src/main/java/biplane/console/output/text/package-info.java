/**
 * What the output of every command shares: the terminal, progress lines, the wording of numbers and events, and the
 * JSON fields that plans and results have in common. Formatting that only one command needs belongs in that command's
 * output package.
 */
@NullMarked
package biplane.console.output.text;

import org.jspecify.annotations.NullMarked;
