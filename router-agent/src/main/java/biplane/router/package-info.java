/**
 * A label-switching router: a forwarding plane that lasts for the whole run, and a control plane that a crash wipes.
 * This package connects the protocols, applies injected faults, and holds the session with the TE server. Each other
 * protocol has a subpackage, and {@code ControlPlane} dispatches a new kind of packet.
 */
@NullMarked
package biplane.router;

import org.jspecify.annotations.NullMarked;
