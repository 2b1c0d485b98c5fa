/**
 * The TE server, a stateful PCE (RFC 8231). It learns the network from TE LSAs and state reports, decides when to
 * reoptimise, and migrates the head ends to the new plan in congestion-free waves. Changes to triggers, sessions and
 * migration belong here; the routing algorithms are in {@code biplane.routing}.
 */
@NullMarked
package biplane.te;

import org.jspecify.annotations.NullMarked;
