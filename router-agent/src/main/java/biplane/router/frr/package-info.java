/**
 * Fast reroute by facility backup (RFC 4090): the bypass tunnels that a router keeps ready, and what it does as a point
 * of local repair (PLR) or a merge point. The switching of the two-label traffic in a bypass belongs in
 * {@code biplane.router.forwarding}.
 */
@NullMarked
package biplane.router.frr;

import org.jspecify.annotations.NullMarked;
