package biplane.model.event;

import biplane.model.event.ElementKey.NetworkElement;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ends the faults of some links and a router or, if it names neither, every fault. */
@EventName(name = "heal", description = "Ends the faults of links or routers or, if none is named, every fault.")
public record Heal(
        @ElementKey(value = NetworkElement.LINKS, optional = true)
        List<Integer> links,

        @ElementKey(value = NetworkElement.ROUTER, optional = true) @Nullable
        Integer router)
        implements EventAction {
    public static final Heal ALL = new Heal(List.of(), null);

    public Heal {
        links = List.copyOf(links);
    }

    @Override
    public String describe(EventWording words) {
        if (links.isEmpty()) {
            return (router == null ? "everything" : words.router("", router)) + " healed";
        }
        return words.link(links) + words.router(" and ", router) + " healed";
    }

    @Override
    public void applyTo(FaultState faults) {
        if (equals(ALL)) {
            faults.healAll();
        }
        links.forEach(faults::healLink);
        if (router != null) {
            faults.healRouter(router);
        }
    }

    @Override
    public Optional<EventAction> begin(EventTimeline timeline, long nowMicros, long endMicros) {
        if (equals(ALL)) {
            timeline.cancelPendingFaults();
        }
        return Optional.of(this);
    }

    @Override
    public boolean isRepair() {
        return true;
    }
}
