package biplane.router;

import biplane.model.agent.AgentContext;
import biplane.model.agent.DelegatingContext;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/**
 * A context that can be paused, to emulate a frozen process. While it is paused, its timers and the calls made through
 * it are queued.
 */
final class PausableContext extends DelegatingContext {
    /**
     * The queue length at which further packets are dropped, as when the socket buffer of a frozen process overflows.
     */
    private static final int MAX_QUEUED_CALLS = 10_000;

    private final Queue<Runnable> queuedCalls = new ArrayDeque<>();
    private final Queue<Runnable> queuedTimers = new ArrayDeque<>();
    private boolean running = true;

    PausableContext(AgentContext outer) {
        super(outer);
    }

    boolean isRunning() {
        return running;
    }

    /**
     * Pauses or resumes the context. On resuming, queued calls run before queued timers, so that no timer acts on state
     * that a queued message would have changed.
     */
    void setRunning(boolean nowRunning) {
        running = nowRunning;
        for (Queue<Runnable> waiting : List.of(queuedCalls, queuedTimers)) {
            while (running && !waiting.isEmpty()) {
                waiting.remove().run();
            }
        }
    }

    void runOrQueue(Runnable call) {
        if (running) {
            call.run();
        } else {
            queuedCalls.add(call);
        }
    }

    /** Runs a call, or queues it while the context is paused. Drops the call if the queue is full. */
    void runOrQueueUnlessFull(Runnable call) {
        if (running || queuedCalls.size() < MAX_QUEUED_CALLS) {
            runOrQueue(call);
        }
    }

    @Override
    public void schedule(long delayMicros, Runnable timer) {
        super.schedule(delayMicros, () -> {
            if (running) {
                timer.run();
            } else {
                queuedTimers.add(timer);
            }
        });
    }
}
