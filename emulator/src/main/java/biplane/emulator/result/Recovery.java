package biplane.emulator.result;

import biplane.model.event.Event;
import java.util.OptionalLong;

/**
 * How the network recovered from one event, measured until the next event or the end of the run. Each time counts from
 * the event. Demands that were not carried before the event are left out, unless an earlier event interrupted them and this one is a repair.
 *
 * @param detectedMicros the time until an adjacency first went down or came up; empty if none did
 * @param restoredMicros the time until all traffic had a working LSP again; empty if that never happened
 * @param recoveredMicros the time until traffic was restored and the queues also lost no more than before the event;
 *     empty if that never happened
 * @param settledMicros the time until the last signalling message before 3 s of quiet; empty if signalling was never
 *     quiet for so long
 * @param messages the number of flooding and signalling messages, from the last sample before the event to the first
 *     sample after the network had settled
 */
public record Recovery(
        Event event,
        OptionalLong detectedMicros,
        OptionalLong restoredMicros,
        OptionalLong recoveredMicros,
        OptionalLong settledMicros,
        double lostMbit,
        long messages,
        Outage outage) {}
