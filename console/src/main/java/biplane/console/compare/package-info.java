/**
 * The parameter sweep behind {@code biplane compare}: it simulates combinations of settings, networks and seeds,
 * computes their statistics, and writes tables, plots, CSV and JSON. A new metric for comparing runs goes here.
 */
@NullMarked
package biplane.console.compare;

import org.jspecify.annotations.NullMarked;
