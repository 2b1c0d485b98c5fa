/**
 * Path computation at a router: its view of the traffic-engineering database (TED), its estimate of each link's
 * unreserved bandwidth, and constrained shortest path first (CSPF) searches for primary, secondary, backup and bypass
 * routes. A new constraint or search belongs here. This package signals nothing.
 */
@NullMarked
package biplane.edge.cspf;

import org.jspecify.annotations.NullMarked;
