/**
 * The state of a head end's TE tunnels: each tunnel's LSPs and their probe statistics, make-before-break (RFC 3209
 * §2.5), the hashed split of traffic over the LSPs, the delegation to the TE server, and the interface to the router. A
 * change to what a tunnel or an LSP records, or to how LSPs are signalled, switched and torn down, belongs here. This
 * package chooses no routes.
 */
@NullMarked
package biplane.edge.tunnel;

import org.jspecify.annotations.NullMarked;
