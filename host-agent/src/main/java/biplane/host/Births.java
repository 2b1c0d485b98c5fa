package biplane.host;

import biplane.model.settings.ArrivalKind;
import biplane.model.settings.ArrivalSettings;

import biplane.model.Demand;
import biplane.model.Units;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;

/**
 * When one demand's connections arrive, and when each will leave. It has a random stream of its own, so that a seed
 * gives the same connections whatever the network does with them.
 */
final class Births {
    private final ArrivalSettings settings;
    private final RandomGenerator random;
    private final long bornMicros;
    private long reachedMicros;
    private int listed;

    /** How many arrivals are still to be expected before the next one comes. */
    private double untilNext;

    Births(ArrivalSettings settings, long seed, long nowMicros) {
        this.settings = settings;
        random = new SplittableRandom(seed);
        bornMicros = nowMicros;
        reachedMicros = nowMicros;
        untilNext = exponential();
    }

    /** Passes on the time of departure of each connection that has arrived since the last call. */
    void advanceTo(long nowMicros, Demand demand, double scale, LongConsumer departures) {
        if (settings.process() == ArrivalKind.LISTED) {
            list(nowMicros, demand.timing(), departures);
        } else {
            draw(
                    nowMicros,
                    demand.mbpsAt(reachedMicros)
                            * scale
                            / demand.policy().service().granuleMbps(),
                    departures);
        }
        reachedMicros = nowMicros;
    }

    private void list(long nowMicros, Demand.Timing timing, LongConsumer departures) {
        List<Demand.Span> spans = timing.connections();
        long untilMicros = Math.min(nowMicros, timing.stopMicros() - 1);
        for (; listed < spans.size() && spans.get(listed).startMicros() <= untilMicros; listed++) {
            if (spans.get(listed).stopMicros() > bornMicros) {
                departures.accept(spans.get(listed).stopMicros());
            }
        }
    }

    private void draw(long nowMicros, double perPeriod, LongConsumer departures) {
        untilNext -= perPeriod * (nowMicros - reachedMicros) / settings.periodMicros();
        for (; untilNext < 0; untilNext += exponential()) {
            departures.accept(
                    settings.holdingMicros() >= Units.NEVER
                            ? Units.NEVER
                            : nowMicros + (long) (settings.holdingMicros() * exponential()));
        }
    }

    private double exponential() {
        return -StrictMath.log(1 - random.nextDouble());
    }
}
