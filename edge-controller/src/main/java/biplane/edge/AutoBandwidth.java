package biplane.edge;

import biplane.model.settings.AutoBandwidthSettings;

import biplane.model.Units;
import biplane.model.agent.Context;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** Samples each demand's traffic once a second, and says when its reservation should follow. */
final class AutoBandwidth {
    private static final class Samples {
        long peakBps;
        int overflows;
    }

    private final AutoBandwidthSettings settings;
    private final HeadEnd router;
    private final Collection<PathSet> sets;
    private final Placement placement;
    private final Map<PathSet, Samples> bySet = new LinkedHashMap<>();

    AutoBandwidth(AutoBandwidthSettings settings, HeadEnd router, Collection<PathSet> sets, Placement placement) {
        this.settings = settings;
        this.router = router;
        this.sets = sets;
        this.placement = placement;
    }

    void start(Context context) {
        if (settings.intervalMicros() < Units.NEVER) {
            // Rates tend to change on the second, so samples are taken between.
            context.every(Units.SECOND, Units.SECOND / 2, () -> sets.forEach(this::sample));
            context.every(settings.intervalMicros(), 0, this::adjust);
        }
    }

    /** Connections have their own reservations, and elastic traffic has none. */
    private void sample(PathSet set) {
        long bps = router.measuredBps(set.demand);
        if (set.trunk != null || set.isElastic() || set.lsps.isEmpty() || bps == 0) {
            return;
        }
        Samples samples = bySet.computeIfAbsent(set, key -> new Samples());
        samples.peakBps = Math.max(samples.peakBps, bps);
        Double overflow = settings.overflow();
        samples.overflows = overflow != null && bps > set.reservedBps() * (1 + overflow) ? samples.overflows + 1 : 0;
        if (samples.overflows == settings.overflowSamples()) {
            samples.overflows = 0;
            placement.resize(set, samples.peakBps);
        }
    }

    private void adjust() {
        bySet.forEach((set, samples) -> {
            long reservedBps = set.reservedBps();
            boolean differs = Math.abs(samples.peakBps - reservedBps) > settings.threshold() * reservedBps;
            placement.resize(set, differs ? samples.peakBps : reservedBps);
            samples.peakBps = 0;
        });
        bySet.keySet().removeIf(set -> set.withdrawn || set.lsps.isEmpty());
    }
}
