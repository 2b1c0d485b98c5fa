/**
 * The edge controller: the head-end function of a router, which places each demand's TE tunnel, probes its LSPs and
 * balances traffic over them. This package holds only the router's entry point, which wires the subpackages together; a
 * new event from the router starts here. {@code placement} and {@code balance} build on {@code cspf}, and all three
 * build on {@code tunnel}.
 */
@NullMarked
package biplane.edge;

import org.jspecify.annotations.NullMarked;
