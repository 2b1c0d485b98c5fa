/**
 * The history that the web page replays: a network's link loads and routing over a run, or over what-if cases, recorded
 * in bounded memory. A value that the page should show for past moments is added here.
 */
@NullMarked
package biplane.console.history;

import org.jspecify.annotations.NullMarked;
