/**
 * The edge-edge plane of Bagula (2002): a head end probes its LSPs, shares each tunnel's traffic among them, adds and
 * releases backup paths, and sends congestion feedback to elastic sources. No reservation changes here. A new built-in
 * balancer implements {@link biplane.api.Balancer} in this package, and has a row in {@link Balancers}.
 */
@NullMarked
package biplane.edge.balance;

import org.jspecify.annotations.NullMarked;
