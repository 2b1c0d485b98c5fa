package biplane.router.forwarding;

import biplane.model.settings.QueueDiscipline;
import biplane.model.settings.QueueSettings;

import biplane.model.Units;

/**
 * The fluid form of one queue. It takes everything while its buffer has room. Once the buffer is full it takes
 * the same share of every label's traffic, just enough to fill the link, until the offer falls back to the capacity.
 *
 * <p>Under RED the queue counts as full at the backlog at which the drop curve gives just the loss that the offer needs.
 *
 * <p>A new share must be passed on to every LSP downstream, so the share is revised only when its error has added up to
 * a millisecond of the link's traffic.
 */
final class FluidQueue implements Queueing {
    private static final long LEAST_REVIEW_MICROS = Units.MILLISECOND;
    private static final long MOST_REVIEW_MICROS = 250 * Units.MILLISECOND;
    private static final double NEGLIGIBLE_ERROR = 1e-7;

    private final double wholeBufferMicros;
    private final QueueSettings queues;
    private double bufferMicros;
    private long capacityBps;
    private long offeredBps;
    private double share = 1;
    /** The backlog, as the time that the link would take to send it. */
    private double backlogMicros;

    private long sinceMicros;
    private long reviewedMicros = -Units.NEVER;

    FluidQueue(long capacityBps, long bufferMicros, QueueSettings queues) {
        this.queues = queues;
        wholeBufferMicros = (double) bufferMicros;
        this.capacityBps = capacityBps;
        this.bufferMicros = (double) bufferMicros;
    }

    @Override
    public double share(LabelEntry entry) {
        return share;
    }

    @Override
    public void raise(LabelEntry entry, long riseBps) {}

    @Override
    public long delayMicros(long nowMicros, LabelEntry entry, int tag) {
        return Math.round(backlogAt(nowMicros));
    }

    @Override
    public long capacityBps() {
        return capacityBps;
    }

    @Override
    public void resize(long nowMicros, long newCapacityBps) {
        advance(nowMicros);
        capacityBps = newCapacityBps;
    }

    @Override
    public void offer(long nowMicros, long bps) {
        advance(nowMicros);
        offeredBps = bps;
        if (queues.discipline() == QueueDiscipline.RED && bps > capacityBps) {
            bufferMicros = wholeBufferMicros * redDepth(1 - (double) capacityBps / bps);
        }
    }

    @Override
    public long nextReviewMicros() {
        double load = (double) offeredBps / capacityBps;
        double waitMicros;
        if (share < 1) {
            double error = Math.abs(share * load - 1);
            if (load > 1 && error < NEGLIGIBLE_ERROR) {
                return Units.NEVER;
            }
            waitMicros = load <= 1 ? 0 : Math.min(MOST_REVIEW_MICROS, LEAST_REVIEW_MICROS / error);
        } else {
            if (load <= 1) {
                return Units.NEVER;
            }
            waitMicros = Math.min((bufferMicros - backlogMicros) / (load - 1), Units.NEVER / 2.0);
        }
        return Math.max(sinceMicros + (long) Math.ceil(waitMicros), reviewedMicros + LEAST_REVIEW_MICROS);
    }

    @Override
    public void review(long nowMicros) {
        advance(nowMicros);
        boolean full = share < 1 || backlogMicros >= bufferMicros - 1;
        double before = share;
        share = full && offeredBps > capacityBps ? (double) capacityBps / offeredBps : 1;
        if (share != before) {
            reviewedMicros = nowMicros;
        }
    }

    boolean isIdle(long nowMicros) {
        return offeredBps == 0 && backlogAt(nowMicros) == 0;
    }

    /** The inverse of RED's drop curve, in its gentle form, which goes on rising to 1 at the end of the buffer. */
    private double redDepth(double loss) {
        return loss <= queues.redProbability()
                ? queues.redMin() + (queues.redMax() - queues.redMin()) * loss / queues.redProbability()
                : queues.redMax()
                        + (1 - queues.redMax()) * (loss - queues.redProbability()) / (1 - queues.redProbability());
    }

    private void advance(long nowMicros) {
        backlogMicros = backlogAt(nowMicros);
        sinceMicros = nowMicros;
    }

    private double backlogAt(long nowMicros) {
        double growth = share * offeredBps / capacityBps - 1;
        return Math.max(0, Math.min(bufferMicros, backlogMicros + growth * (nowMicros - sinceMicros)));
    }
}
