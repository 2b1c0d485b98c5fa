package biplane.model.settings;

import static biplane.model.Units.SECOND;
import static biplane.model.scenario.Scenario.MAX_DURATION_MICROS;

import biplane.model.Units;
import org.jspecify.annotations.Nullable;

/** How a tunnel's reservation follows its measured traffic (auto-bandwidth, RFC 8733). */
@Section(name = "auto_bandwidth")
public record AutoBandwidthSettings(
        @Key(
                name = "interval",
                min = SECOND,
                max = MAX_DURATION_MICROS,
                forever = true,
                description = "How often reservations follow measured traffic.")
        long intervalMicros,

        @Key(
                name = "threshold",
                defaultNumber = 0.1,
                description = "The share of a reservation by which the interval's peak must differ from it.")
        double threshold,

        @Key(
                name = "overflow",
                max = 100,
                description = "The share by which traffic must pass its reservation for that to be raised at once.")
        @Nullable
        Double overflow,

        @Key(
                name = "overflow_samples",
                min = 1,
                max = 1000,
                defaultNumber = 3,
                description = "For how many seconds in a row it must do so.")
        int overflowSamples) {

    public boolean enabled() {
        return intervalMicros < Units.NEVER;
    }
}
