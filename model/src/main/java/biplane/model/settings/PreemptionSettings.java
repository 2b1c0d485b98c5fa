package biplane.model.settings;

import static biplane.model.Units.MILLISECOND;
import static biplane.model.Units.SECOND;
import static biplane.model.scenario.Scenario.MAX_DURATION_MICROS;

/** Whether and how an LSP of higher priority takes the bandwidth of one of lower priority. */
@Section(name = "preemption", shorthand = "mode")
public record PreemptionSettings(
        @Key(
                name = "mode",
                defaultName = "hard",
                description = "What a link does to a weaker LSP whose bandwidth a stronger one needs.")
        PreemptionMode mode,

        @Key(
                name = "grace",
                min = 10 * MILLISECOND,
                max = MAX_DURATION_MICROS,
                defaultNumber = 30 * SECOND,
                description = "How long a softly preempted LSP may go on forwarding.")
        long graceMicros) {

    public boolean enabled() {
        return mode != PreemptionMode.NONE;
    }
}
