/**
 * The Prometheus metrics of a live run and of its processes. New metrics belong here. Metric names are public and must
 * not change.
 */
@NullMarked
package biplane.emulator.metrics;

import org.jspecify.annotations.NullMarked;
