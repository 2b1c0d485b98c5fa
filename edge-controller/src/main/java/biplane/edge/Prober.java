package biplane.edge;

import biplane.model.settings.CoreSettings;

import biplane.model.Units;
import biplane.model.agent.Context;
import biplane.model.settings.Classes;
import biplane.model.settings.Settings;
import biplane.proto.ProbeDetail;
import biplane.routing.incremental.PathSets;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** Sends a probe down every LSP of a head end, and sets the time until the next (Bagula 2002, §4.3.5 and §4.4.2). */
final class Prober {
    /** Statistics age out when this many probes in a row have had no answer. */
    private static final int MISSED_PROBES = 3;

    private final Context context;
    private final Settings settings;
    private final boolean detailed;
    private final HeadEnd router;
    private final Collection<PathSet> sets;
    private final List<Double> thresholdByRank;
    private long intervalMicros;

    Prober(Context context, Settings settings, boolean detailed, HeadEnd router, Collection<PathSet> sets) {
        this.context = context;
        this.settings = settings;
        this.detailed = detailed;
        this.router = router;
        this.sets = sets;
        CoreSettings core = settings.core();
        thresholdByRank = PathSets.inOrderOfRank(core.pathThresholds(), core.marking());
        intervalMicros = settings.edge().probeIntervalMicros();
    }

    /**
     * All edges probe on the same beat, so that a link carries a few large messages, and act half an interval later, so
     * that the next probes see the effect. An edge whose interval follows its load keeps its own beat.
     */
    void start(Runnable act) {
        Long leastMicros = settings.edge().minProbeIntervalMicros();
        if (leastMicros == null) {
            context.every(intervalMicros, 0, this::probe);
            context.every(intervalMicros, intervalMicros / 2, act);
        } else {
            context.after(leastMicros, () -> round(leastMicros, act));
        }
    }

    void record(Lsp lsp, ProbeResult result) {
        lsp.statistics.record(result, context.nowMicros(), intervalMicros);
    }

    long intervalMicros() {
        return intervalMicros;
    }

    /** Only probes that left since this time are worth acting on. */
    long freshMicros() {
        return context.nowMicros() - Math.max(intervalMicros, Units.SECOND);
    }

    /** Answers from before this time have aged out. */
    long agedMicros() {
        return context.nowMicros() - MISSED_PROBES * settings.edge().probeIntervalMicros();
    }

    private void round(long leastMicros, Runnable act) {
        probe();
        context.after(intervalMicros / 2, () -> {
            act.run();
            long mostMicros = settings.edge().probeIntervalMicros();
            intervalMicros = mostMicros - Math.round(Math.min(1, pressure()) * (double) (mostMicros - leastMicros));
            context.after(intervalMicros / 2, () -> round(leastMicros, act));
        });
    }

    /** How near the busiest path in use is to its threshold. */
    private double pressure() {
        return sets.stream()
                .flatMap(set -> set.lsps.stream())
                .filter(lsp -> lsp.active && lsp.statistics.isFreshSince(agedMicros()))
                .mapToDouble(lsp -> Authority.ALONE.load(lsp, settings.edge())
                        / settings.edge().threshold())
                .max()
                .orElse(0);
    }

    private void probe() {
        long now = context.nowMicros();
        for (PathSet set : sets) {
            for (Lsp lsp : set.lsps) {
                if (lsp.up) {
                    router.probe(
                            lsp.label, lsp.statistics.nextProbe(now), detailed || set.isElastic() ? detail(lsp) : null);
                }
            }
        }
    }

    /** A path has the lower of its class's threshold and its rank's. */
    private ProbeDetail detail(Lsp lsp) {
        var detail = ProbeDetail.newBuilder().setTag(lsp.set.tag).setFreeBps(Long.MAX_VALUE);
        Stream.concat(
                        settings.classes().taggedAs(lsp.set.tag).map(Classes.TrafficClass::threshold).stream(),
                        thresholdByRank.stream().skip(lsp.rank).limit(1))
                .min(Double::compare)
                .ifPresent(threshold -> detail.setThreshold(threshold.floatValue()));
        return detail.build();
    }
}
