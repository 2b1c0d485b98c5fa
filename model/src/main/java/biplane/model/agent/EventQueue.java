package biplane.model.agent;

import biplane.model.Units;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * A queue of actions ordered by time, and by insertion within one time. Both runtimes keep their timers and packet
 * deliveries in such a queue. Routers send on a common 1 ms tick, so many actions share a time, and only the distinct
 * times are sorted.
 */
public final class EventQueue {
    private final LongHeapPriorityQueue times = new LongHeapPriorityQueue();
    private final Long2ObjectMap<Queue<Runnable>> byTime = new Long2ObjectOpenHashMap<>();

    public void add(long atMicros, Runnable action) {
        Queue<Runnable> due = byTime.get(atMicros);
        if (due == null) {
            due = new ArrayDeque<>(2);
            byTime.put(atMicros, due);
            times.enqueue(atMicros);
        }
        due.add(action);
    }

    /** Returns when the next action is due, or {@link Units#NEVER} if the queue is empty. */
    public long nextMicros() {
        return times.isEmpty() ? Units.NEVER : times.firstLong();
    }

    public void runNext() {
        Queue<Runnable> due = byTime.get(times.firstLong());
        Runnable action = due.remove();
        if (due.isEmpty()) {
            byTime.remove(times.dequeueLong());
        }
        action.run();
    }
}
