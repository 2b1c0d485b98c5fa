/**
 * The link controller at the sending end of each link (Bagula 2002): the link's measured load, cost, thresholds,
 * congestion marks and reservations. A change to a link's admission control, or to what it writes into probes and
 * marks, belongs here.
 */
@NullMarked
package biplane.core;

import org.jspecify.annotations.NullMarked;
