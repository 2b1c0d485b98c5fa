package biplane.router.forwarding;

import biplane.model.settings.QueueDiscipline;
import biplane.model.settings.QueueScheduler;
import biplane.model.settings.QueueSettings;
import biplane.model.Units;

import biplane.model.settings.Settings;

/** What stands between the traffic that is offered to a link and the link. */
sealed interface Queueing permits FluidQueue, Lanes {
    static Queueing of(long capacityBps, Settings settings) {
        QueueSettings queues = settings.queues();
        return queues.scheduler() == QueueScheduler.FIFO && queues.discipline() != QueueDiscipline.SFQ
                ? new FluidQueue(capacityBps, settings.routers().bufferMicros(), queues)
                : new Lanes(capacityBps, settings);
    }

    /** The part of a label's traffic that gets through. */
    double share(LabelEntry entry);

    /** How long traffic with a tag would wait on a label. */
    long delayMicros(long nowMicros, LabelEntry entry, int tag);

    /** Notes a change of one label's rate. It counts from the next {@link #offer}. */
    void raise(LabelEntry entry, long riseBps);

    /** Takes the whole load from now on, which is 0 while the link has no carrier. */
    void offer(long nowMicros, long bps);

    long capacityBps();

    void resize(long nowMicros, long newCapacityBps);

    /** When {@link #review} is next due if the offer stays as it is, or {@link Units#NEVER}. */
    long nextReviewMicros();

    /** Sets the shares for the present offer. */
    void review(long nowMicros);
}
