package biplane.model.event;

import java.util.Locale;

/** What can happen to a control message in transit. Each is an event that a scenario can name. */
public enum Disturbance {
    LOSS("From now on, loses control messages at random."),
    DUPLICATE("From now on, delivers control messages twice at random."),
    DELAY("From now on, delivers control messages late."),
    REORDER("From now on, delivers each control message late by a random time.");

    private final String description;

    Disturbance(String description) {
        this.description = description;
    }

    /** Returns the event's name in a scenario. */
    public String key() {
        return "control-" + name().toLowerCase(Locale.ROOT);
    }

    /** Returns the sentence that the JSON Schema shows in an editor. */
    public String description() {
        return description;
    }

    /** Returns whether the disturbance is measured by a time, and not by a probability. */
    public boolean delays() {
        return this == DELAY || this == REORDER;
    }
}
