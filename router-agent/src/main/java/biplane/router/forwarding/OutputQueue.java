package biplane.router.forwarding;

import biplane.model.Units;
import biplane.model.settings.QueueDiscipline;
import biplane.model.settings.QueueScheduler;
import biplane.model.settings.QueueSettings;
import biplane.model.settings.Settings;

/**
 * The queue or queues in front of a link, which decide how much of the offered traffic gets through and how long it
 * waits.
 */
sealed interface OutputQueue permits FluidQueue, MultiQueueScheduler {
    static OutputQueue of(long capacityBps, Settings settings) {
        QueueSettings queues = settings.queues();
        return queues.scheduler() == QueueScheduler.FIFO && queues.discipline() != QueueDiscipline.SFQ
                ? new FluidQueue(capacityBps, settings.routers().bufferMicros(), queues)
                : new MultiQueueScheduler(capacityBps, settings);
    }

    /** Returns the fraction of a label's traffic that gets through. */
    double passedShare(LabelEntry entry);

    /** Returns how long traffic with the given class bits would wait if it left by a label entry. */
    long delayMicros(long nowMicros, LabelEntry entry, int trafficClassBits);

    /** Records a change in one label's rate. The change takes effect at the next {@link #setOfferedLoad}. */
    void addLabelRate(LabelEntry entry, long deltaBps);

    /** Sets the total load offered to the link, which is 0 while the link has no carrier. */
    void setOfferedLoad(long nowMicros, long bps);

    long capacityBps();

    void setCapacity(long nowMicros, long newCapacityBps);

    /** Returns when {@link #updateShares} is next due if the offered load does not change, or {@link Units#NEVER}. */
    long nextUpdateMicros();

    /** Recomputes the fraction of the traffic that gets through, for the current offered load. */
    void updateShares(long nowMicros);
}
