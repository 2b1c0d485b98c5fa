/**
 * The routing methods that are solved as linear and mixed-integer programmes on OR-Tools, mostly by column generation.
 * A new objective belongs here, as an {@code ObjectiveTerm} and a method in {@code ObjectiveMethods}. So do changes to
 * the formulations, to the rounding that meets caps on paths, and to the use of the solver.
 */
@NullMarked
package biplane.routing.lp;

import org.jspecify.annotations.NullMarked;
