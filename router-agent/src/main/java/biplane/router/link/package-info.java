/**
 * A router's ports, with the adjacency and the link controller of each. Changes to the hello protocol and to failure
 * detection belong here.
 */
@NullMarked
package biplane.router.link;

import org.jspecify.annotations.NullMarked;
