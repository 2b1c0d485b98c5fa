package biplane.model.event;

import biplane.model.Units;
import biplane.model.event.ElementKey.NetworkElement;
import java.util.Optional;

/** A shorthand for a {@link RouterDown} that lasts one second. */
@EventName(name = "router-restart", description = "Stops a router for a second.")
public record RouterRestart(
        @ElementKey(NetworkElement.ROUTER) int router) implements EventAction {
    @Override
    public String describe(EventWording words) {
        return canonical().describe(words);
    }

    @Override
    public EventAction canonical() {
        return new Temporary(new RouterDown(router), Units.SECOND);
    }

    @Override
    public Optional<EventAction> begin(EventTimeline timeline, long nowMicros, long endMicros) {
        return canonical().begin(timeline, nowMicros, endMicros);
    }
}
