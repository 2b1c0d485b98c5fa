package biplane.routing;

import biplane.model.Units;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;

/** When a solve must end. Without a time limit it never reads the clock, so that the solve repeats exactly. */
public final class Deadline {
    /** The note on a plan whose search the deadline ended. */
    public static final String CUT_SHORT = "the time limit ended the search, and this is the best plan found by then";

    private static final Deadline NEVER = new Deadline(false, 0);

    private final boolean timed;
    private final long atNanos;

    private Deadline(boolean timed, long atNanos) {
        this.timed = timed;
        this.atNanos = atNanos;
    }

    /** The end of a problem's time limit, counted from now. */
    public static Deadline of(Problem problem) {
        long micros = problem.timeLimitMicros();
        return micros >= Units.NEVER ? NEVER : new Deadline(true, System.nanoTime() + micros * 1000);
    }

    /** Ends a solve whose caller no longer wants it. It leaves the thread's flag set, for whoever owns the thread. */
    public static void checkInterruption() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the method was interrupted");
        }
    }

    public boolean hasPassed() {
        checkInterruption();
        return timed && System.nanoTime() - atNanos >= 0;
    }

    public OptionalDouble secondsLeft() {
        return timed ? OptionalDouble.of(Math.max(0, atNanos - System.nanoTime()) / 1e9) : OptionalDouble.empty();
    }

    /** The deadline of the first of some tasks that share the time left equally. */
    public Deadline firstOf(int tasks) {
        if (!timed) {
            return this;
        }
        long now = System.nanoTime();
        return new Deadline(true, now + (atNanos - now) / tasks);
    }
}
