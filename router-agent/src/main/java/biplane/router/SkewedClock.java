package biplane.router;

import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.CoalescingTimer;
import biplane.model.agent.DelegatingContext;
import biplane.model.agent.EventQueue;

/**
 * A context whose clock can run fast or slow, to emulate clock skew. The clock never jumps, so time that it has gained
 * or lost remains after the rate returns to 1.
 */
final class SkewedClock extends DelegatingContext {
    /**
     * The timers that were set while the clock was skewed, by the skewed time at which they are due. They are kept here
     * so that they follow any later change of rate.
     */
    private final EventQueue skewedTimers = new EventQueue();

    private final CoalescingTimer timer;
    private double rate = 1;
    private long rateChangedMicros;
    private long readingAtRateChangeMicros;

    SkewedClock(AgentContext outer) {
        super(outer);
        timer = new CoalescingTimer(outer, this::runDueTimers);
    }

    void setRate(double newRate) {
        readingAtRateChangeMicros = nowMicros();
        rateChangedMicros = super.nowMicros();
        rate = newRate;
        scheduleNextTimer();
    }

    @Override
    public long nowMicros() {
        long elapsed = super.nowMicros() - rateChangedMicros;
        return readingAtRateChangeMicros + (rate == 1 ? elapsed : (long) (elapsed * rate));
    }

    @Override
    public void schedule(long delayMicros, Runnable timer) {
        if (rate == 1) {
            super.schedule(delayMicros, timer);
        } else {
            skewedTimers.add(nowMicros() + delayMicros, timer);
            scheduleNextTimer();
        }
    }

    private void runDueTimers() {
        while (skewedTimers.nextMicros() <= nowMicros()) {
            skewedTimers.runNext();
        }
        scheduleNextTimer();
    }

    private void scheduleNextTimer() {
        long waitMicros = skewedTimers.nextMicros() - nowMicros();
        if (skewedTimers.nextMicros() < Units.NEVER) {
            timer.fireWithin(waitMicros <= 0 ? 0 : (long) Math.ceil(waitMicros / rate));
        }
    }
}
