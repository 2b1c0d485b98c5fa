/**
 * The link-state protocol, modelled on OSPF-TE: originating a router's own TE LSA, and flooding all routers' LSAs into
 * its TED. Changes to what is advertised, and when, belong here.
 */
@NullMarked
package biplane.router.linkstate;

import org.jspecify.annotations.NullMarked;
