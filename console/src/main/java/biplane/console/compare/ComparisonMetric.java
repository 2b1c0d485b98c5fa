package biplane.console.compare;

import biplane.emulator.result.BlockingStats;
import biplane.emulator.result.DemandPaths;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.NetworkSample;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.event.Event;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The metrics by which {@code compare} compares runs. For every metric, lower is better. */
enum ComparisonMetric {
    MAX_UTILIZATION("Peak", 3, result -> result.end().sample().maxUtilization()),
    PEAK_OVER_OPTIMUM("Peak/optimum", 3, ComparisonMetric::peakOverOptimum),
    LOST_MBIT("Lost (Mbit)", 0, result -> result.end().totals().lostMbit()),
    REFUSED_SHARE("Refused", 3, ComparisonMetric::refusedShare),
    DELAY_MS("Delay (ms)", 2, ComparisonMetric::meanDelayMillis),
    SETTLE_S("Settled (s)", 1, ComparisonMetric::secondsToSettle),
    REROUTES("Reroutes", 1, result -> (double) result.end().sample().reroutes()),
    MESSAGES("Messages", 0, ComparisonMetric::messages),
    STATE("State", 0, result -> (double) result.end().control().forwarding().total()),
    LOOP_LOST_MBIT("In loops (Mbit)", 0, result -> result.end().totals().loopLostMbit());

    /** The maximum link utilisation has settled once it stays within this distance of its final value. */
    private static final double SETTLED_TOLERANCE = 0.01;

    private final String title;
    private final int decimals;

    @SuppressWarnings("ImmutableEnumChecker") // Every extractor is a pure function.
    private final ToDoubleFunction<EmulationResult> extractor;

    ComparisonMetric(String title, int decimals, ToDoubleFunction<EmulationResult> extractor) {
        this.title = title;
        this.decimals = decimals;
        this.extractor = extractor;
    }

    /** Returns the metric's name in JSON and CSV. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    double valueIn(EmulationResult result) {
        return extractor.applyAsDouble(result);
    }

    String title() {
        return title;
    }

    String format(double value) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    private static double peakOverOptimum(EmulationResult result) {
        return result.optimum() > 0 ? result.end().sample().maxUtilization() / result.optimum() : 1;
    }

    private static double refusedShare(EmulationResult result) {
        return result.blocking().stream()
                .reduce(BlockingStats::plus)
                .map(BlockingStats::refusedShare)
                .orElse(0.0);
    }

    private static double messages(EmulationResult result) {
        return result.end().totals().messages().values().stream()
                .mapToDouble(Long::doubleValue)
                .sum();
    }

    /**
     * Returns the mean path delay at the end of the run, weighted by rate. A path that no probe has measured yet counts
     * with the propagation delay of its links.
     */
    private static double meanDelayMillis(EmulationResult result) {
        Network network = result.scenario().network();
        double weighted = 0;
        double mbps = 0;
        for (DemandPaths demand : result.demands()) {
            for (DemandPaths.AuditedLsp path : demand.paths()) {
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

    /**
     * Returns the time that the maximum link utilisation took to settle, measured from the last event, or from the
     * start if there is no event.
     */
    private static double secondsToSettle(EmulationResult result) {
        NetworkSample end = result.end().sample();
        long fromMicros = result.scenario().events().stream()
                .mapToLong(Event::atMicros)
                .filter(at -> at < end.atMicros())
                .max()
                .orElse(0);
        long settledMicros = result.samples().stream()
                .filter(sample -> Math.abs(sample.maxUtilization() - end.maxUtilization()) > SETTLED_TOLERANCE)
                .mapToLong(sample -> sample.atMicros() + Units.SECOND)
                .max()
                .orElse(0);
        return Units.seconds(Math.max(0, settledMicros - fromMicros));
    }
}
