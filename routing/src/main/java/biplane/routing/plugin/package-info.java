/**
 * The bridge between the routing model and the public plug-in API: it presents a problem to a plug-in's method and
 * validates the answer. A new method on {@code TeProblem} is implemented here.
 */
@NullMarked
package biplane.routing.plugin;

import org.jspecify.annotations.NullMarked;
