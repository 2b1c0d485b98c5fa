package biplane.model.agent;

import biplane.proto.AgentNotice;
import biplane.proto.Packet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * An agent's only access to the outside: the clock, timers, random numbers, its ports and the observer. Each runtime
 * provides an implementation.
 */
public interface AgentContext {
    /** Returns the time since the run began. */
    long nowMicros();

    /** Returns this agent's own random stream, which the run's seed determines. */
    RandomGenerator random();

    void send(int port, Packet packet);

    /**
     * Runs a timer once after a delay. Timers that are due at the same time run in the order in which they were set.
     */
    void schedule(long delayMicros, Runnable timer);

    /**
     * Runs long work outside the agent, and passes the result back as a call into the agent. The work must share no
     * state with the agent.
     */
    <T> void computeInBackground(Supplier<T> work, Consumer<T> onResult);

    /** Reports an event to the observer. The runtime fills in the agent and the time. */
    void notifyObserver(AgentNotice.Builder notice);

    void count(AgentCounter counter);

    /** Reports to the observer how long an LSP took to be established. */
    void recordLspSetupTime(long micros);

    /** Runs a timer repeatedly, at every future time that is {@code phaseMicros} past a multiple of the period. */
    default void schedulePeriodic(long periodMicros, long phaseMicros, Runnable timer) {
        schedule(periodMicros - Math.floorMod(nowMicros() - phaseMicros, periodMicros), () -> {
            timer.run();
            schedulePeriodic(periodMicros, phaseMicros, timer);
        });
    }

    /** Runs a timer repeatedly, each time after a random delay from an inclusive range. */
    default void scheduleJittered(long minDelayMicros, long maxDelayMicros, Runnable timer) {
        schedule(random().nextLong(minDelayMicros, maxDelayMicros + 1), () -> {
            timer.run();
            scheduleJittered(minDelayMicros, maxDelayMicros, timer);
        });
    }
}
