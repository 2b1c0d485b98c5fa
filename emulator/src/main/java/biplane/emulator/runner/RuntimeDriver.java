package biplane.emulator.runner;

import biplane.proto.AgentNotice;
import biplane.proto.Packet;
import biplane.proto.TraceRecord;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The services that a runtime gives an agent's runner: a clock, timers, packet delivery, background computation and a
 * channel to the observer. The virtual-time and wall-clock runtimes each implement it.
 */
public interface RuntimeDriver {
    long nowMicros();

    void schedule(long atMicros, Runnable action);

    /** Delivers a packet to another agent at its due time. Packets with the same due time keep their order. */
    void transmit(int agent, int port, long dueMicros, Packet packet);

    <T> void compute(Supplier<T> work, Consumer<T> then);

    void publish(AgentNotice notice);

    boolean isTracing();

    void trace(TraceRecord record);
}
