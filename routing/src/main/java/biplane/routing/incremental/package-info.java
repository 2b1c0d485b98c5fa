/**
 * The planners that load path sets in increments (Bagula 2002, chapters 2 and 3): flow deviation, WTD, LWO, DLI, DTR
 * and DCR. A new way to identify, rank or activate paths, or a new link cost function, belongs here.
 */
@NullMarked
package biplane.routing.incremental;

import org.jspecify.annotations.NullMarked;
