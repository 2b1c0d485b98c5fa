package biplane.model.settings;

import static biplane.model.Units.MILLISECOND;
import static biplane.model.Units.SECOND;

import org.jspecify.annotations.Nullable;

/** How routers compute and install the IGP's routes. The back-off timers and their defaults are those of RFC 8405 §6. */
@Section(name = "igp")
public record IgpSettings(
        @Key(
                name = "initial_delay",
                max = 60 * SECOND,
                defaultNumber = 50 * MILLISECOND,
                description = "The wait before SPF after the first change in a quiet network.")
        long initialDelayMicros,

        @Key(
                name = "short_delay",
                max = 60 * SECOND,
                defaultNumber = 200 * MILLISECOND,
                description = "The wait before SPF after further changes within time_to_learn.")
        long shortDelayMicros,

        @Key(
                name = "long_delay",
                max = 60 * SECOND,
                defaultNumber = 5 * SECOND,
                description = "The wait before SPF while the network stays unstable.")
        long longDelayMicros,

        @Key(
                name = "time_to_learn",
                max = 60 * SECOND,
                defaultNumber = 500 * MILLISECOND,
                description = "How long the changes of one failure may take to arrive.")
        long timeToLearnMicros,

        @Key(
                name = "hold_down",
                max = 600 * SECOND,
                defaultNumber = 10 * SECOND,
                description = "The time with no change after which the network counts as quiet.")
        long holdDownMicros,

        @Key(
                name = "install_delay",
                max = 60 * SECOND,
                defaultNumber = 50 * MILLISECOND,
                description = "The mean time from SPF until its routes forward. Each takes from 0 to twice this.")
        long installDelayMicros,

        @Key(name = "ttl", min = 1, max = 255, defaultNumber = 64, description = "The most hops that traffic may take.")
        int ttl,

        @Key(name = "shortcuts", description = "Whether IGP traffic may enter every LSP.")
        boolean shortcuts,

        @Key(name = "ti_lfa", defaultName = "all", description = "What a TI-LFA repair avoids beside the link.")
        RepairScope repairScope,

        @Key(
                name = "avoid_micro_loops",
                description = "Whether a changed route first follows loop-free segments; by default, only with TI-LFA.")
        @Nullable
        Boolean avoidMicroLoops,

        @Key(
                name = "micro_loop_delay",
                max = 60 * SECOND,
                defaultNumber = SECOND,
                description = "How long a changed route follows its loop-free segments.")
        long microLoopDelayMicros) {
    /** Returns the longest time from a router's hearing of a change until it has installed its final routes. */
    public long maxConvergenceMicros() {
        return Math.max(initialDelayMicros, Math.max(shortDelayMicros, longDelayMicros))
                + 2 * installDelayMicros
                + microLoopDelayMicros;
    }
}
