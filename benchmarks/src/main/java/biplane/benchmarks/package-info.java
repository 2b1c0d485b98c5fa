/**
 * Measures the figures in docs/performance.md, and checks each against its target. A new measurement is one method and
 * one entry in {@code Benchmarks}.
 */
@NullMarked
package biplane.benchmarks;

import org.jspecify.annotations.NullMarked;
