package biplane.routing;

import biplane.model.Units;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;

/**
 * The wall-clock time by which a solve must end. A deadline with no time limit never reads the clock, so that the solve
 * is reproducible.
 */
public final class Deadline {
    /** The note added to a plan when the time limit stopped the search for it. */
    public static final String TIME_LIMIT_NOTE =
            "the search stopped at the time limit, and this is the best plan found by then";

    private static final Deadline NEVER = new Deadline(false, 0);

    private final boolean hasTimeLimit;
    private final long atNanos;

    private Deadline(boolean hasTimeLimit, long atNanos) {
        this.hasTimeLimit = hasTimeLimit;
        this.atNanos = atNanos;
    }

    /** Returns the deadline that the problem's time limit sets, counted from this call. */
    public static Deadline of(Problem problem) {
        long micros = problem.timeLimitMicros();
        return micros >= Units.NEVER ? NEVER : new Deadline(true, System.nanoTime() + micros * 1000);
    }

    /**
     * Aborts the solve with a {@code CancellationException} if its thread has been interrupted. The interrupt flag
     * stays set, so that the thread's owner sees it too.
     */
    public static void checkInterruption() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the method was interrupted");
        }
    }

    public boolean hasPassed() {
        checkInterruption();
        return hasTimeLimit && System.nanoTime() - atNanos >= 0;
    }

    public OptionalDouble secondsLeft() {
        return hasTimeLimit
                ? OptionalDouble.of(Math.max(0, atNanos - System.nanoTime()) / 1e9)
                : OptionalDouble.empty();
    }

    /** Returns the deadline for the first of {@code tasks} tasks that share the remaining time equally. */
    public Deadline forFirstOf(int tasks) {
        return forShare(1.0 / tasks);
    }

    /** Returns the deadline that leaves a fraction of the remaining time. */
    public Deadline forShare(double share) {
        if (!hasTimeLimit) {
            return this;
        }
        long now = System.nanoTime();
        return new Deadline(true, now + (long) (share * (double) (atNanos - now)));
    }
}
