package biplane.emulator.result;

import biplane.model.event.Event;
import java.util.OptionalLong;

/**
 * What followed one event, up to the next or the end of the run. Traffic for which no route exists is left out. Each
 * time counts from the event.
 *
 * @param detectedMicros until an adjacency first went down or came up; empty if none did
 * @param restoredMicros until all traffic had a working LSP again; empty if it never did
 * @param recoveredMicros until, besides, the queues lost no more than before the event; empty if never
 * @param settledMicros until the last signal before a pause of 3 s; empty if there was no such pause
 * @param messages of flooding and signalling, from the last sample before the event to the first after it had settled
 */
public record Recovery(
        Event event,
        OptionalLong detectedMicros,
        OptionalLong restoredMicros,
        OptionalLong recoveredMicros,
        OptionalLong settledMicros,
        double lostMbit,
        long messages) {}
