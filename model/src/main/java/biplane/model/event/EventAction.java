package biplane.model.event;

import biplane.model.Network;
import biplane.model.Units;
import java.util.Optional;

/**
 * What an event does. A scenario can name each type that has an {@link EventName}, each {@link Impairment} and each
 * {@link Disturbance}. The JSON Schema lists them in the order of the {@code permits} clause.
 */
public sealed interface EventAction
        permits LinkDown,
                LinkUp,
                LinkFlap,
                LinkMetric,
                SrlgDown,
                SrlgUp,
                RouterDown,
                RouterUp,
                RouterRestart,
                NetworkPartition,
                TeServerDown,
                TeServerUp,
                RandomFailures,
                Heal,
                Impair,
                DisturbMessages,
                ScaleTraffic,
                Reoptimize,
                ExpectSettled,
                Temporary,
                FaultEnd {
    /** Returns how the action reads in a summary or on a chart. */
    String describe(EventWording words);

    /** Records the action's effect on links, routers and control messages. */
    default void applyTo(FaultState faults) {}

    /** Returns how the action's timed end reads, if no other fault overlaps it. */
    default String describeEnd(EventWording words) {
        return "end of " + describe(words);
    }

    /** Returns whether the action ends faults, so that traffic which they interrupted may come back. */
    default boolean isRepair() {
        return false;
    }

    /**
     * Starts the action, and schedules whatever must follow from it.
     *
     * @param endMicros when the action must be undone, or {@link Units#NEVER}
     * @return the step that the network takes now, if there is one
     */
    default Optional<EventAction> begin(EventTimeline timeline, long nowMicros, long endMicros) {
        if (endMicros < Units.NEVER) {
            timeline.scheduleEnd(this, endMicros);
        }
        return Optional.of(this);
    }

    /** Returns the action that a scenario stores for this one, which differs only for a shorthand. */
    default EventAction canonical() {
        return this;
    }

    /**
     * Checks the conditions that the ranges of the keys cannot express.
     *
     * @throws IllegalArgumentException with a message for the user, if the action makes no sense in this network
     */
    default void check(Network network) {}

    /**
     * Checks that the action can be undone when its {@code for} has passed.
     *
     * @throws IllegalArgumentException with a message for the user, if it cannot
     */
    default void checkReversible() {}
}
