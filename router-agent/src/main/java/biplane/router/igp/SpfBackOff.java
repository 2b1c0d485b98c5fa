package biplane.router.igp;

import biplane.model.Units;
import biplane.model.settings.IgpSettings;

/** The SPF back-off state machine of RFC 8405 §5. Its states follow from the times of the events, so it needs no timers of its own. */
final class SpfBackOff {
    private final IgpSettings settings;
    private long firstEventMicros;
    private long lastEventMicros = -Units.NEVER;

    SpfBackOff(IgpSettings settings) {
        this.settings = settings;
    }

    /** Records an IGP event, and returns how long to wait before SPF if none is scheduled yet. */
    long delayAfterEvent(long nowMicros) {
        boolean quiet = nowMicros - lastEventMicros >= settings.holdDownMicros();
        lastEventMicros = nowMicros;
        if (quiet) {
            firstEventMicros = nowMicros;
            return settings.initialDelayMicros();
        }
        return nowMicros - firstEventMicros < settings.timeToLearnMicros()
                ? settings.shortDelayMicros()
                : settings.longDelayMicros();
    }
}
