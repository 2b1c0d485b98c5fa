package biplane.model.event;

import biplane.model.Units;
import biplane.model.settings.Key;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fails and repairs each bidirectional link, or each router, after exponentially distributed times. */
@EventName(
        name = "random-failures",
        description = "From now on, fails and repairs links or routers at random.",
        temporary = true)
public record RandomFailures(
        @Key(name = "of", description = "What fails: links by default.") @Nullable
        FailingElement of,

        @Key(
                name = "mtbf",
                min = Units.MILLISECOND,
                max = 10_000 * 24 * Units.HOUR,
                description = "The mean time for which each one works.")
        long meanUpMicros,

        @Key(
                name = "mttr",
                min = Units.MILLISECOND,
                max = 10_000 * 24 * Units.HOUR,
                description = "The mean time to repair one.")
        long meanDownMicros)
        implements EventAction {
    /** The kind of network element that fails. */
    public enum FailingElement {
        LINKS,
        ROUTERS
    }

    public RandomFailures {
        // Links are the default, so an event that names them equals one that does not.
        of = of == FailingElement.LINKS ? null : of;
    }

    boolean ofRouters() {
        return of == FailingElement.ROUTERS;
    }

    @Override
    public String describe(EventWording words) {
        return (ofRouters() ? "routers" : "links") + " fail at random";
    }

    @Override
    public Optional<EventAction> begin(EventTimeline timeline, long nowMicros, long endMicros) {
        new RandomFailureProcess(this, timeline, nowMicros, endMicros).scheduleNext(nowMicros);
        return Optional.empty();
    }
}
