package biplane.model.settings;

import static biplane.model.Units.MILLISECOND;
import static biplane.model.Units.SECOND;
import static biplane.model.scenario.Scenario.MAX_DURATION_MICROS;

import biplane.model.Demand;
import biplane.model.Units;
import org.jspecify.annotations.Nullable;

/** How the connections that make up a demand arrive and leave. */
@Section(name = "arrivals", shorthand = "process")
public record ArrivalSettings(
        @Key(
                name = "process",
                defaultName = "none",
                description =
                        "Whether demands consist of connections that arrive at random, or each row is one connection.")
        ArrivalKind process,

        @Key(
                name = "size",
                defaultNumber = 1,
                written = false,
                description = "The size of a random connection whose demand has no connection_rate.")
        double sizeMbps,

        @Key(
                name = "period",
                min = 10 * MILLISECOND,
                max = MAX_DURATION_MICROS,
                defaultNumber = 60 * SECOND,
                description = "The time in which a demand's arrivals add up to its rate.")
        long periodMicros,

        @Key(
                name = "holding",
                min = 10 * MILLISECOND,
                max = MAX_DURATION_MICROS,
                forever = true,
                description = "The mean life of a connection, or forever. By default the period.")
        @Nullable
        Long explicitHoldingMicros,

        @Key(
                name = "tick",
                min = MILLISECOND,
                max = 10 * SECOND,
                defaultNumber = 100 * MILLISECOND,
                description = "How often a source reports its arrivals and departures.")
        long tickMicros) {

    public ArrivalSettings {
        // A value that equals its default is dropped, so that equal processes make equal settings.
        if (explicitHoldingMicros != null && explicitHoldingMicros == periodMicros) {
            explicitHoldingMicros = null;
        }
    }

    /** Returns the mean holding time of a connection, or {@link Units#NEVER} if connections never leave. */
    public long holdingMicros() {
        return explicitHoldingMicros != null ? explicitHoldingMicros : periodMicros;
    }

    /** Returns whether a demand's traffic consists of connections that arrive and leave. */
    public boolean appliesTo(Demand demand) {
        return switch (process) {
            case NONE -> false;
            case POISSON -> demand.policy().service().granularityMbps() > 0;
            case LISTED -> !demand.timing().connections().isEmpty();
        };
    }
}
