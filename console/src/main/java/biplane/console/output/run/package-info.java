/**
 * Formats an emulated run for the user: its closing summary, its JSON result, its progress line, the demo's narration,
 * the JSON messages of the live page, and the report of a {@code chaos} search. A new field of a run's result, or a new
 * line of its summary, goes here.
 */
@NullMarked
package biplane.console.output.run;

import org.jspecify.annotations.NullMarked;
