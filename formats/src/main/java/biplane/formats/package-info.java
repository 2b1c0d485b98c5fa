/**
 * The entry points for reading users' files into a validated scenario, and for writing scenarios, routes and results.
 * An operation that other modules call belongs here; the sub-packages are internal to this module.
 */
@NullMarked
package biplane.formats;

import org.jspecify.annotations.NullMarked;
