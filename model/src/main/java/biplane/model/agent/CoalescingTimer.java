package biplane.model.agent;

import biplane.model.Units;

/** A timer that merges requests: it fires once, at the earliest of the times requested since it last fired. */
public final class CoalescingTimer {
    /** Routers send on this tick, so that the messages of many LSPs on one link leave as one packet. */
    private static final long TICK_MICROS = Units.MILLISECOND;

    private final AgentContext context;
    private final Runnable action;
    private long dueMicros = Units.NEVER;

    public CoalescingTimer(AgentContext context, Runnable action) {
        this.context = context;
        this.action = action;
    }

    public void fireBy(long atMicros) {
        if (atMicros >= dueMicros) {
            return;
        }
        dueMicros = atMicros;
        context.schedule(Math.max(0, atMicros - context.nowMicros()), () -> {
            if (dueMicros == atMicros) {
                dueMicros = Units.NEVER;
                action.run();
            }
        });
    }

    public void fireWithin(long delayMicros) {
        fireBy(context.nowMicros() + delayMicros);
    }

    /** Fires at the next whole millisecond, unless the timer is already set. */
    public void fireOnNextTick() {
        if (dueMicros == Units.NEVER) {
            fireBy((context.nowMicros() / TICK_MICROS + 1) * TICK_MICROS);
        }
    }
}
