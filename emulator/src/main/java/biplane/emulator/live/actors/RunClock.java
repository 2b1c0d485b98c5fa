package biplane.emulator.live.actors;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * The clock of a live run. Every process takes time 0 from the same wall-clock instant, and then follows its own
 * monotonic clock.
 */
public final class RunClock {
    private final long zeroNanos;

    public RunClock(long startEpochMicros) {
        zeroNanos = System.nanoTime() + (startEpochMicros - epochMicros()) * 1_000;
    }

    public static long epochMicros() {
        return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
    }

    /** Returns the time since the start of the run, which is negative before the start. */
    public long nowMicros() {
        return (System.nanoTime() - zeroNanos) / 1_000;
    }
}
