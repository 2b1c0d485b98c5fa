/**
 * The baselines and greedy heuristics: shortest path, ECMP, CSPF and HST. A method belongs here if it places each
 * demand once and never moves it.
 */
@NullMarked
package biplane.routing.greedy;

import org.jspecify.annotations.NullMarked;
