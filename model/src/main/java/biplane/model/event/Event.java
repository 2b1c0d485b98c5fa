package biplane.model.event;

/** An action that a scenario applies to the network at a time of the run. */
public record Event(long atMicros, EventAction action) {}
