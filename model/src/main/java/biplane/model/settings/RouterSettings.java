package biplane.model.settings;

import static biplane.model.Units.HOUR;
import static biplane.model.Units.MILLISECOND;
import static biplane.model.Units.SECOND;
import static biplane.model.scenario.Scenario.MAX_DURATION_MICROS;

import org.jspecify.annotations.Nullable;

/** The routers' protocol timers, flooding threshold and queue size. */
@Section(name = "routers")
public record RouterSettings(
        @Key(
                name = "hello_interval",
                min = 10 * MILLISECOND,
                max = MAX_DURATION_MICROS,
                defaultNumber = SECOND,
                description = "The time between hellos.")
        long helloIntervalMicros,

        @Key(
                name = "dead_interval",
                min = 10 * MILLISECOND,
                max = MAX_DURATION_MICROS,
                description =
                        "How long a neighbour may be silent: over the hello interval, and four of them by default.")
        @Nullable
        Long explicitDeadIntervalMicros,

        @Key(
                name = "carrier_delay",
                max = HOUR,
                defaultNumber = 10 * MILLISECOND,
                description = "How long routers take to notice a loss of carrier.")
        long carrierDelayMicros,

        @Key(
                name = "refresh_interval",
                min = 10 * MILLISECOND,
                max = MAX_DURATION_MICROS,
                defaultNumber = 30 * SECOND,
                description = "The mean time between refreshes of an LSP.")
        long refreshIntervalMicros,

        @Key(
                name = "buffer",
                min = 1,
                max = 10 * SECOND,
                defaultNumber = 50 * MILLISECOND,
                description = "Each link's queue, as time at its capacity.")
        long bufferMicros,

        @Key(
                name = "flood_threshold",
                defaultNumber = 0.05,
                description =
                        "The share of a link by which its reservations or load must change to be flooded within a second.")
        double floodThreshold) {

    private static final int HELLOS_PER_DEAD_INTERVAL = 4;

    public RouterSettings {
        // A value that equals its default is dropped, so that equal timers make equal settings.
        if (explicitDeadIntervalMicros != null
                && explicitDeadIntervalMicros == HELLOS_PER_DEAD_INTERVAL * helloIntervalMicros) {
            explicitDeadIntervalMicros = null;
        }
    }

    /** Returns the RouterDeadInterval of RFC 2328 §C.3. */
    public long deadIntervalMicros() {
        return explicitDeadIntervalMicros != null
                ? explicitDeadIntervalMicros
                : HELLOS_PER_DEAD_INTERVAL * helloIntervalMicros;
    }

    /** Returns how long RSVP-TE state lives without a refresh: the L of RFC 2205 §3.7, which survives two lost refreshes. */
    public long stateLifetimeMicros() {
        int k = 3;
        return Math.round((k + 0.5) * 1.5 * refreshIntervalMicros);
    }
}
