/**
 * The entry point to route computation: the problem that a method solves, the interface that it implements, and the
 * table of methods by name. Each method is a pure function from a problem to a plan. A new algorithm goes in a
 * subpackage, and gets a row in that table.
 */
@NullMarked
package biplane.routing;

import org.jspecify.annotations.NullMarked;
