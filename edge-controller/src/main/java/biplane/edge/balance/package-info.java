/**
 * The edge-edge plane of Bagula (2002): a head end probes its LSPs, shares each tunnel's traffic among them, adds and
 * releases backup paths, and sends congestion feedback to elastic sources. No reservation changes here. A new built-in
 * balancer is a class in this package and a row in {@link Balancers}.
 */
@NullMarked
package biplane.edge.balance;

import org.jspecify.annotations.NullMarked;
