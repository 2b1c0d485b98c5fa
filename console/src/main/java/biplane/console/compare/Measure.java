package biplane.console.compare;

import biplane.emulator.result.Blocking;
import biplane.emulator.result.Carriage;
import biplane.emulator.result.Result;
import biplane.emulator.result.Sample;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.event.Event;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** What runs are compared by. Less is better in each. */
enum Measure {
    MAX_UTILIZATION("Peak", 3, result -> result.end().sample().maxUtilization()),
    PEAK_OVER_OPTIMUM("Peak/optimum", 3, Measure::peakOverOptimum),
    LOST_MBIT("Lost (Mbit)", 0, result -> result.end().totals().lostMbit()),
    REFUSED_SHARE("Refused", 3, Measure::refusedShare),
    DELAY_MS("Delay (ms)", 2, Measure::meanDelayMillis),
    SETTLE_S("Settled (s)", 1, Measure::secondsToSettle),
    REROUTES("Reroutes", 1, result -> (double) result.end().sample().reroutes()),
    MESSAGES("Messages", 0, Measure::messages);

    /** A peak has settled once it stays this near to where it ends. */
    private static final double SETTLED_BAND = 0.01;

    private final String title;
    private final int decimals;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a pure function.
    private final ToDoubleFunction<Result> reading;

    Measure(String title, int decimals, ToDoubleFunction<Result> reading) {
        this.title = title;
        this.decimals = decimals;
        this.reading = reading;
    }

    /** Its name in JSON and CSV. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    double of(Result result) {
        return reading.applyAsDouble(result);
    }

    String title() {
        return title;
    }

    String format(double value) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    private static double peakOverOptimum(Result result) {
        return result.optimum() > 0 ? result.end().sample().maxUtilization() / result.optimum() : 1;
    }

    private static double refusedShare(Result result) {
        return result.blocking().stream()
                .reduce(Blocking::plus)
                .map(Blocking::refusedShare)
                .orElse(0.0);
    }

    private static double messages(Result result) {
        return result.end().totals().messages().values().stream()
                .mapToDouble(Long::doubleValue)
                .sum();
    }

    /** Weighted by rate. A path that no probe has yet timed counts with the delay of its wires. */
    private static double meanDelayMillis(Result result) {
        Network network = result.scenario().network();
        double weighted = 0;
        double mbps = 0;
        for (Carriage demand : result.demands()) {
            for (Carriage.Path path : demand.paths()) {
                long micros = path.state().hasProbed()
                        ? path.state().getProbed().getDelayMicros()
                        : path.route()
                                .links()
                                .mapToLong(link -> network.link(link).delayMicros())
                                .sum();
                weighted += path.mbps() * (double) micros;
                mbps += path.mbps();
            }
        }
        return mbps > 0 ? weighted / mbps / Units.MILLISECOND : 0;
    }

    /** From the last event, or from the start if there is none. */
    private static double secondsToSettle(Result result) {
        Sample end = result.end().sample();
        long fromMicros = result.scenario().events().stream()
                .mapToLong(Event::atMicros)
                .filter(at -> at < end.atMicros())
                .max()
                .orElse(0);
        long settledMicros = result.samples().stream()
                .filter(sample -> Math.abs(sample.maxUtilization() - end.maxUtilization()) > SETTLED_BAND)
                .mapToLong(sample -> sample.atMicros() + Units.SECOND)
                .max()
                .orElse(0);
        return Units.seconds(Math.max(0, settledMicros - fromMicros));
    }
}
