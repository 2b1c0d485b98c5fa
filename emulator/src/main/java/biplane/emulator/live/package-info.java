/**
 * The wall-clock runtime behind {@code biplane run}, in which every agent is an actor in this process or in a worker
 * process. Changes to how workers start, join, fail or take orders, and to steering, belong here.
 */
@NullMarked
package biplane.emulator.live;

import org.jspecify.annotations.NullMarked;
