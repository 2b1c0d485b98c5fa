package biplane.emulator.result;

import java.util.List;
import java.util.OptionalLong;

/**
 * A time during which routers forwarded to each other in a circle, because some had converged and some had not.
 *
 * @param routers the routers of the loop, in the order in which traffic passes them
 * @param endMicros empty if the loop had not ended when the run did
 * @param destinations the routers whose traffic was caught in it
 */
public record MicroLoop(List<Integer> routers, long startMicros, OptionalLong endMicros, List<Integer> destinations) {}
