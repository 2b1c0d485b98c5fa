package biplane.host;

import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.settings.ArrivalKind;
import biplane.model.settings.ArrivalSettings;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;

/**
 * Generates the arrival and departure times of one demand's connections, from a list or as a Poisson process. It has
 * its own random stream, so a seed gives the same connections whatever the network does with them.
 */
final class ArrivalProcess {
    private final ArrivalSettings settings;
    private final RandomGenerator random;
    private final long createdMicros;
    private long advancedToMicros;
    private int nextListedIndex;

    /**
     * The distance to the next Poisson arrival, measured in expected arrivals and not in time, so that it stays valid
     * when the arrival rate changes.
     */
    private double expectedArrivalsUntilNext;

    ArrivalProcess(ArrivalSettings settings, long seed, long nowMicros) {
        this.settings = settings;
        random = new SplittableRandom(seed);
        createdMicros = nowMicros;
        advancedToMicros = nowMicros;
        expectedArrivalsUntilNext = drawExponential();
    }

    /** Passes to {@code departures} the departure time of each connection that has arrived since the last call. */
    void advanceTo(long nowMicros, Demand demand, double scale, LongConsumer departures) {
        if (settings.process() == ArrivalKind.LISTED) {
            emitListedArrivals(nowMicros, demand.timing(), departures);
        } else {
            emitPoissonArrivals(
                    nowMicros,
                    demand.mbpsAt(advancedToMicros)
                            * scale
                            / demand.policy().service().granularityMbps(),
                    departures);
        }
        advancedToMicros = nowMicros;
    }

    private void emitListedArrivals(long nowMicros, Demand.Timing timing, LongConsumer departures) {
        List<Demand.ConnectionSpan> spans = timing.connections();
        long untilMicros = Math.min(nowMicros, timing.stopMicros() - 1);
        for (;
                nextListedIndex < spans.size() && spans.get(nextListedIndex).startMicros() <= untilMicros;
                nextListedIndex++) {
            if (spans.get(nextListedIndex).stopMicros() > createdMicros) {
                departures.accept(spans.get(nextListedIndex).stopMicros());
            }
        }
    }

    private void emitPoissonArrivals(long nowMicros, double perPeriod, LongConsumer departures) {
        expectedArrivalsUntilNext -= perPeriod * (nowMicros - advancedToMicros) / settings.periodMicros();
        for (; expectedArrivalsUntilNext < 0; expectedArrivalsUntilNext += drawExponential()) {
            departures.accept(
                    settings.holdingMicros() >= Units.NEVER
                            ? Units.NEVER
                            : nowMicros + (long) (settings.holdingMicros() * drawExponential()));
        }
    }

    private double drawExponential() {
        return -StrictMath.log(1 - random.nextDouble());
    }
}
