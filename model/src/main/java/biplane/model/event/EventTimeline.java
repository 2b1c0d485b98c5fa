package biplane.model.event;

import biplane.model.Network;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Unfolds a scenario's events into single steps, in order of time: a flap into its failures and repairs, and a
 * temporary fault into its start and its end. Each agent's runner and the observer have a timeline of their own, and
 * all get the same steps, so no message is needed to inject a fault.
 */
public final class EventTimeline {
    private record PendingStep(long atMicros, long serial, Supplier<Optional<EventAction>> unfold) {}

    private final Network network;
    private final long seed;
    private final FaultState faults;
    private final PriorityQueue<PendingStep> pending =
            new PriorityQueue<>(Comparator.comparingLong(PendingStep::atMicros).thenComparingLong(PendingStep::serial));
    private long serial;
    private int cancellations;

    public EventTimeline(Scenario scenario) {
        network = scenario.network();
        seed = scenario.seed();
        faults = new FaultState(network);
        scenario.events().forEach(this::add);
    }

    public void add(Event event) {
        schedule(event.atMicros(), () -> event.action().begin(this, event.atMicros(), Units.NEVER));
    }

    /** Returns the earliest time at which there may be another step, or {@link Units#NEVER}. */
    public long nextMicros() {
        return pending.isEmpty() ? Units.NEVER : pending.element().atMicros();
    }

    /** Returns a view of the faults in effect, which changes as the timeline advances. */
    public FaultState faults() {
        return faults;
    }

    /** Applies every step up to and including a time to the {@link #faults}. */
    public void advanceTo(long micros) {
        advanceTo(micros, step -> {});
    }

    /** Applies every step up to and including a time to the {@link #faults}, and passes each on once it is applied. */
    public void advanceTo(long micros, Consumer<Event> steps) {
        while (nextMicros() <= micros && !pending.isEmpty()) {
            PendingStep next = pending.remove();
            next.unfold().get().ifPresent(action -> {
                faults.apply(action);
                steps.accept(new Event(next.atMicros(), action));
            });
        }
    }

    Network network() {
        return network;
    }

    long seed() {
        return seed;
    }

    void schedule(long micros, Supplier<Optional<EventAction>> unfold) {
        pending.add(new PendingStep(micros, serial++, unfold));
    }

    /** Schedules a later step of a fault, which is dropped if every fault is healed first. */
    void scheduleUnlessHealed(long micros, Supplier<Optional<EventAction>> unfold) {
        int cancellationsBefore = cancellations;
        schedule(micros, () -> cancellations == cancellationsBefore ? unfold.get() : Optional.empty());
    }

    /** Schedules the end of the fault that the next step starts. */
    void scheduleEnd(EventAction fault, long micros) {
        long startStep = faults.nextStep();
        schedule(micros, () -> faults.endOf(fault, startStep));
    }

    void cancelPendingFaults() {
        cancellations++;
    }
}
