package biplane.model.event;

import biplane.model.Network;
import java.util.Optional;

/** An action with {@code for}, which is undone after that time. */
public record Temporary(EventAction action, long forMicros) implements EventAction {
    @Override
    public String describe(EventWording words) {
        return action.describe(words) + " for " + words.time(forMicros);
    }

    @Override
    public Optional<EventAction> begin(EventTimeline timeline, long nowMicros, long endMicros) {
        return action.begin(timeline, nowMicros, nowMicros + forMicros);
    }

    @Override
    public void check(Network network) {
        action.checkReversible();
        action.check(network);
    }
}
