package biplane.host;

import biplane.model.TrafficSource;
import biplane.model.Units;
import java.util.Objects;
import java.util.random.RandomGenerator;

/** A source's current position in its traffic pattern: constant, on-off, bursts or daily. */
final class TrafficPatternState {
    private static final long DEFAULT_CYCLE_MICROS = 10 * Units.SECOND;
    private static final long DAY_MICROS = 24 * 3600 * Units.SECOND;
    /** A daily pattern changes every quarter of an hour, the usual interval of traffic measurements. */
    private static final int STEPS_IN_DAY = 96;

    private final TrafficSource.RateVariation shape;
    private final long cycleMicros;
    private double rateFraction = 1;
    private boolean on = true;
    private boolean begun;

    TrafficPatternState(TrafficSource.RateVariation shape) {
        this.shape = shape;
        cycleMicros = Objects.requireNonNullElse(
                shape.cycleMicros(),
                shape.pattern() == TrafficSource.RatePattern.DAILY ? DAY_MICROS : DEFAULT_CYCLE_MICROS);
    }

    /** Returns the fraction of its demand's rate that the source requests. */
    double rateFraction() {
        return rateFraction;
    }

    /** Returns whether the source is in an on period. A source that is off keeps its LSPs. */
    boolean isOn() {
        return on;
    }

    /** Advances the pattern to the given time, and returns the time until its next change. */
    long advance(long nowMicros, RandomGenerator random) {
        long intoCycleMicros = Math.floorMod(nowMicros + shape.phaseMicros(), cycleMicros);
        long onMicros = Math.round(shape.dutyCycle() * (double) cycleMicros);
        return switch (shape.pattern()) {
            case CONSTANT -> Units.NEVER;
            case ON_OFF -> {
                on = intoCycleMicros < onMicros;
                yield (on ? onMicros : cycleMicros) - intoCycleMicros;
            }
            case BURSTS -> {
                on = begun ? !on : random.nextDouble() < shape.dutyCycle();
                begun = true;
                double meanMicros = (double) (on ? onMicros : cycleMicros - onMicros);
                yield 1 + Math.round(-meanMicros * StrictMath.log(1 - random.nextDouble()));
            }
            case DAILY -> {
                long step = intoCycleMicros * STEPS_IN_DAY / cycleMicros;
                double dailyCurve = (1 - StrictMath.cos(2 * Math.PI * (double) step / STEPS_IN_DAY)) / 2;
                rateFraction = shape.trough() + (1 - shape.trough()) * dailyCurve;
                yield ((step + 1) * cycleMicros + STEPS_IN_DAY - 1) / STEPS_IN_DAY - intoCycleMicros;
            }
        };
    }
}
