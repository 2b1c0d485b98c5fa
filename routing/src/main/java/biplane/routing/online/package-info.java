/**
 * Online methods, which start from the installed routing: minimum rerouting, DS-TE admission by priority, and its
 * preempt-and-reroute baseline. The transition policy and the bandwidth constraints are also enforced here on the plans
 * of all other methods.
 */
@NullMarked
package biplane.routing.online;

import org.jspecify.annotations.NullMarked;
