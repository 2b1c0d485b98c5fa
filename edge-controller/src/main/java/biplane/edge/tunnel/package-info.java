/**
 * A head end's TE tunnels. {@link Tunnel} owns one demand's LSPs, and moves between the states of {@link TunnelState}
 * as {@link TunnelTransition} allows. Around it are the LSPs' probe statistics, make-before-break (RFC 3209 §2.5), the
 * hashed split of traffic, the delegation to the TE server, and the interface to the router. A change to what a tunnel
 * or an LSP records, or to how LSPs are signalled, switched and torn down, belongs here. This package chooses no
 * routes.
 */
@NullMarked
package biplane.edge.tunnel;

import org.jspecify.annotations.NullMarked;
