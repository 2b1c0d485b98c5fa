package biplane.formats.builder;

import org.jspecify.annotations.Nullable;

/**
 * How a time series of traffic matrices is replayed.
 *
 * @param speed how many times faster than it was measured the series is replayed
 * @param planAtMicros the time of the matrix to plan for, counted from the start of the series before any speed-up;
 *     null selects the matrix with the most traffic
 */
public record SeriesPlayback(double speed, @Nullable Long planAtMicros) {
    public static final SeriesPlayback AS_MEASURED = new SeriesPlayback(1, null);
}
