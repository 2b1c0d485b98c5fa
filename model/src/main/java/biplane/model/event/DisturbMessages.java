package biplane.model.event;

import java.util.Locale;

/**
 * Loses, duplicates or delays control messages from now on. While it lasts, it overrides any earlier disturbance of the same kind and scope.
 *
 * @param amount a probability, or a time in microseconds
 */
public record DisturbMessages(Disturbance kind, double amount, MessageScope scope) implements EventAction {
    /** Returns the loss of every kind of control message, everywhere. */
    public static DisturbMessages loss(double probability) {
        return new DisturbMessages(Disturbance.LOSS, probability, MessageScope.ALL);
    }

    @Override
    public String describe(EventWording words) {
        String messages =
                (scope.protocol() == null ? "control" : scope.protocol().name().toLowerCase(Locale.ROOT)) + " messages"
                        + (scope.links().isEmpty() ? "" : " on " + words.link(scope.links()))
                        + words.router(" at ", scope.router());
        return switch (kind) {
            case LOSS -> words.percent(amount) + " of " + messages + " lost";
            case DUPLICATE -> words.percent(amount) + " of " + messages + " duplicated";
            case DELAY -> messages + " delayed by " + words.time((long) amount);
            case REORDER -> messages + " delayed by up to " + words.time((long) amount);
        };
    }

    @Override
    public void applyTo(FaultState faults) {
        if (isRepair()) {
            faults.endDisturbance(kind, scope);
        } else {
            faults.disturb(kind, scope, amount);
        }
    }

    @Override
    public boolean isRepair() {
        return amount == 0;
    }
}
