package biplane.model.event;

import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.event.ElementKey.NetworkElement;
import biplane.model.settings.Key;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Multiplies the present rates of all demands, or of those from or to one router. The hosts' runners apply it. */
@EventName(name = "scale", description = "Multiplies demands as they then stand.", temporary = true)
public record ScaleTraffic(
        @Key(name = "factor", max = 1e6, description = "What to multiply by.")
        double factor,

        @ElementKey(
                value = NetworkElement.ROUTER,
                name = "from",
                optional = true,
                description = "Only the demands from this router.")
        @Nullable
        Integer from,

        @ElementKey(
                value = NetworkElement.ROUTER,
                name = "to",
                optional = true,
                description = "Only the demands to this router.")
        @Nullable
        Integer to)
        implements EventAction {
    public ScaleTraffic(double factor) {
        this(factor, null, null);
    }

    public boolean covers(Demand demand) {
        return (from == null || from == demand.from()) && (to == null || to == demand.to());
    }

    @Override
    public String describe(EventWording words) {
        return "traffic" + words.router(" from ", from) + words.router(" to ", to) + " times " + words.decimal(factor);
    }

    @Override
    public void checkReversible() {
        if (factor == 0) {
            throw new IllegalArgumentException(
                    "a factor of 0 cannot be undone; use a small factor such as 0.001, or leave out 'for'");
        }
    }

    @Override
    public Optional<EventAction> begin(EventTimeline timeline, long nowMicros, long endMicros) {
        if (endMicros < Units.NEVER) {
            // A surge is not a fault, so it ends at its own time even after a heal.
            timeline.schedule(endMicros, () -> Optional.of(new ScaleTraffic(1 / factor, from, to)));
        }
        return Optional.of(this);
    }
}
