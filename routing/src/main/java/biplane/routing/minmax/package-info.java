/**
 * The first-order solver behind the {@code min-max} method. It minimises the maximum link utilisation (MLU), then the
 * sum of the link loads, and then reduces the number of paths. It needs no LP solver, and handles only freely
 * splittable demands between fixed routers. Changes to its convergence, lower bounds or warm start belong here; other
 * objectives and integer choices belong in {@code biplane.routing.lp}.
 */
@NullMarked
package biplane.routing.minmax;

import org.jspecify.annotations.NullMarked;
