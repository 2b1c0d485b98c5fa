/**
 * The virtual-time runtime behind {@code biplane sim}: one event queue, and a clock that jumps to the next event.
 * Everything here must be deterministic.
 */
@NullMarked
package biplane.emulator.sim;

import org.jspecify.annotations.NullMarked;
