package biplane.router.forwarding;

import biplane.model.Units;
import biplane.model.settings.QueueDiscipline;
import biplane.model.settings.QueueSettings;

/**
 * A fluid model of one FIFO queue. It accepts all traffic while its buffer has space. Once the buffer is full it passes
 * the same share of every label's traffic, just enough to fill the link, until the offered load falls back to the
 * capacity.
 *
 * <p>Under RED the queue counts as full at the backlog where the drop curve gives exactly the loss that the overload
 * requires.
 *
 * <p>A new share must be propagated along every LSP downstream, which is costly. The share is therefore updated only
 * when its error has added up to a millisecond of the link's traffic.
 */
final class FluidQueue implements OutputQueue {
    private static final long MIN_UPDATE_INTERVAL_MICROS = Units.MILLISECOND;
    private static final long MAX_UPDATE_INTERVAL_MICROS = 250 * Units.MILLISECOND;
    private static final double NEGLIGIBLE_ERROR = 1e-7;

    private final double wholeBufferMicros;
    private final QueueSettings queues;
    private double bufferMicros;
    private long capacityBps;
    private long offeredBps;
    private double passedShare = 1;
    /** The backlog, as the time that the link would take to send it. */
    private double backlogMicros;

    private long backlogUpdatedMicros;
    private long shareChangedMicros = -Units.NEVER;

    FluidQueue(long capacityBps, long bufferMicros, QueueSettings queues) {
        this.queues = queues;
        wholeBufferMicros = (double) bufferMicros;
        this.capacityBps = capacityBps;
        this.bufferMicros = (double) bufferMicros;
    }

    @Override
    public double passedShare(LabelEntry entry) {
        return passedShare;
    }

    @Override
    public void addLabelRate(LabelEntry entry, long deltaBps) {}

    @Override
    public long delayMicros(long nowMicros, LabelEntry entry, int trafficClassBits) {
        return Math.round(backlogAt(nowMicros));
    }

    @Override
    public long capacityBps() {
        return capacityBps;
    }

    @Override
    public void setCapacity(long nowMicros, long newCapacityBps) {
        advanceBacklog(nowMicros);
        capacityBps = newCapacityBps;
    }

    @Override
    public void setOfferedLoad(long nowMicros, long bps) {
        advanceBacklog(nowMicros);
        offeredBps = bps;
        if (queues.discipline() == QueueDiscipline.RED && bps > capacityBps) {
            bufferMicros = wholeBufferMicros * redBufferShareForLoss(1 - (double) capacityBps / bps);
        }
    }

    @Override
    public long nextUpdateMicros() {
        double load = (double) offeredBps / capacityBps;
        double waitMicros;
        if (passedShare < 1) {
            double error = Math.abs(passedShare * load - 1);
            if (load > 1 && error < NEGLIGIBLE_ERROR) {
                return Units.NEVER;
            }
            waitMicros = load <= 1 ? 0 : Math.min(MAX_UPDATE_INTERVAL_MICROS, MIN_UPDATE_INTERVAL_MICROS / error);
        } else {
            if (load <= 1) {
                return Units.NEVER;
            }
            waitMicros = Math.min((bufferMicros - backlogMicros) / (load - 1), Units.NEVER / 2.0);
        }
        return Math.max(
                backlogUpdatedMicros + (long) Math.ceil(waitMicros), shareChangedMicros + MIN_UPDATE_INTERVAL_MICROS);
    }

    @Override
    public void updateShares(long nowMicros) {
        advanceBacklog(nowMicros);
        boolean full = passedShare < 1 || backlogMicros >= bufferMicros - 1;
        double before = passedShare;
        passedShare = full && offeredBps > capacityBps ? (double) capacityBps / offeredBps : 1;
        if (passedShare != before) {
            shareChangedMicros = nowMicros;
        }
    }

    boolean isIdle(long nowMicros) {
        return offeredBps == 0 && backlogAt(nowMicros) == 0;
    }

    /**
     * Returns the fraction of the buffer that is full when RED drops a given fraction of the traffic. This inverts the
     * drop curve of gentle RED, which goes on rising to 1 at the end of the buffer.
     */
    private double redBufferShareForLoss(double loss) {
        return loss <= queues.redProbability()
                ? queues.redMin() + (queues.redMax() - queues.redMin()) * loss / queues.redProbability()
                : queues.redMax()
                        + (1 - queues.redMax()) * (loss - queues.redProbability()) / (1 - queues.redProbability());
    }

    private void advanceBacklog(long nowMicros) {
        backlogMicros = backlogAt(nowMicros);
        backlogUpdatedMicros = nowMicros;
    }

    private double backlogAt(long nowMicros) {
        double growth = passedShare * offeredBps / capacityBps - 1;
        return Math.max(0, Math.min(bufferMicros, backlogMicros + growth * (nowMicros - backlogUpdatedMicros)));
    }
}
