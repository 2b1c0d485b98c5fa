/**
 * Exact path search, shared by the routing methods and the head ends' CSPF: Dijkstra's algorithm, constrained shortest
 * paths and k shortest paths. A new kind of path constraint is enforced here.
 */
@NullMarked
package biplane.routing.path;

import org.jspecify.annotations.NullMarked;
