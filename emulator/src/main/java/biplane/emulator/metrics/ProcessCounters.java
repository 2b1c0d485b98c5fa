package biplane.emulator.metrics;

import biplane.proto.FabricFrame;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;

/**
 * The counters that one process keeps of its own work. They use no metrics library, so a run that is never scraped does
 * not load one.
 */
public final class ProcessCounters {
    /** Counts the frames, packets and bytes on the gRPC streams to other processes, in one direction. */
    public static final class StreamCounters {
        final LongAdder frames = new LongAdder();
        final LongAdder packets = new LongAdder();
        final LongAdder bytes = new LongAdder();

        public void count(FabricFrame frame) {
            if (frame.getDeliveriesCount() > 0) {
                frames.increment();
                packets.add(frame.getDeliveriesCount());
                bytes.add(frame.getSerializedSize());
            }
        }

        public long frames() {
            return frames.sum();
        }
    }

    public final StreamCounters sent = new StreamCounters();
    public final StreamCounters received = new StreamCounters();

    /** The packets that are waiting to be written to a gRPC stream. */
    public final LongAdder queuedPackets = new LongAdder();

    /** The packets that have been put into the actors' mailboxes. */
    public final LongAdder postedPackets = new LongAdder();

    /** The packets that the actors have taken from their mailboxes. */
    public final LongAdder handledPackets = new LongAdder();

    public final LongAdder agents = new LongAdder();

    final LongAdder solves = new LongAdder();
    final LongAdder solveNanos = new LongAdder();

    public long mailboxBacklog() {
        long taken = handledPackets.sum();
        return Math.max(0, postedPackets.sum() - taken);
    }

    /** Resets the agent count and the mailbox backlog to 0, after this process's agents have been shut down. */
    public void clearAgents() {
        agents.reset();
        handledPackets.add(mailboxBacklog());
    }

    public <T> T timeSolve(Supplier<T> solve) {
        long began = System.nanoTime();
        T result = solve.get();
        solveNanos.add(System.nanoTime() - began);
        solves.increment();
        return result;
    }
}
