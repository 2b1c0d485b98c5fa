/**
 * The data that a run publishes: the snapshots sent to watchers while it runs, and the final result. The observer
 * computes these values and the console formats them, so a new result field is declared here.
 */
@NullMarked
package biplane.emulator.result;

import org.jspecify.annotations.NullMarked;
