package biplane.emulator.result;

import java.util.List;

/**
 * The traffic that an event interrupted and that had not come back by the next event or the end of the run.
 *
 * @param demands the indexes of the demands that had no route or were not admitted
 * @param mbps the rate of those demands, plus that of the traffic that was still being sent into a failure
 * @param droppedConnections the number of admitted connections that were dropped, which never come back
 */
public record Outage(List<Integer> demands, double mbps, long droppedConnections) {}
