/**
 * Formats a plan that {@code optimize} computed, as a summary and as JSON, and lists the available methods. A new
 * statistic of a plan goes here.
 */
@NullMarked
package biplane.console.output.plan;

import org.jspecify.annotations.NullMarked;
