package biplane.edge.balance;

import biplane.edge.tunnel.DelegationState;
import biplane.edge.tunnel.HeadEndRouter;
import biplane.edge.tunnel.Lsp;
import biplane.edge.tunnel.ProbeResult;
import biplane.edge.tunnel.Tunnel;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.settings.CoreSettings;
import biplane.model.settings.Settings;
import biplane.model.settings.TrafficClasses;
import biplane.proto.ProbeDetail;
import biplane.routing.incremental.PathSetBuilder;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Sends a probe down every LSP in a head end's path sets, and sets the interval between probe rounds (Bagula 2002,
 * §4.3.5 and §4.4.2).
 */
public final class LspProber {
    /** An LSP's statistics age out after this many probe intervals with no reply. */
    private static final int MAX_MISSED_PROBES = 3;

    private final AgentContext context;
    private final Settings settings;
    private final boolean detailed;
    private final HeadEndRouter router;
    private final Collection<Tunnel> tunnels;
    private final List<Double> thresholdByRank;
    private long intervalMicros;
    private Consumer<Lsp> congestionListener = lsp -> {};

    public LspProber(
            AgentContext context,
            Settings settings,
            boolean detailed,
            HeadEndRouter router,
            Collection<Tunnel> tunnels) {
        this.context = context;
        this.settings = settings;
        this.detailed = detailed;
        this.router = router;
        this.tunnels = tunnels;
        CoreSettings core = settings.core();
        thresholdByRank = PathSetBuilder.thresholdsByRank(core.pathThresholds(), core.marking());
        intervalMicros = settings.edge().probeIntervalMicros();
    }

    /**
     * Starts the probe rounds. All head ends probe at the same instant, so that a link carries a few large messages,
     * and run the given action half an interval later, so that the next probes see its effect. A head end whose
     * interval adapts to its load keeps its own schedule.
     */
    void start(Runnable afterReplies) {
        Long minIntervalMicros = settings.edge().minProbeIntervalMicros();
        if (minIntervalMicros == null) {
            context.schedulePeriodic(intervalMicros, 0, this::probeAll);
            context.schedulePeriodic(intervalMicros, intervalMicros / 2, afterReplies);
        } else {
            context.schedule(minIntervalMicros, () -> runAdaptiveRound(minIntervalMicros, afterReplies));
        }
    }

    public void recordReply(Lsp lsp, ProbeResult result) {
        lsp.statistics.recordReply(result, context.nowMicros(), intervalMicros);
        if (result.utilization() > settings.edge().threshold() && lsp.statistics.isProbedSince(freshSinceMicros())) {
            congestionListener.accept(lsp);
        }
    }

    /** Sets what is told of each LSP whose probe shows a link above {@code edge.threshold}. */
    void setCongestionListener(Consumer<Lsp> listener) {
        congestionListener = listener;
    }

    long intervalMicros() {
        return intervalMicros;
    }

    /** Returns the earliest time at which a probe may have been sent for its result to be acted on. */
    long freshSinceMicros() {
        return context.nowMicros() - Math.max(intervalMicros, Units.SECOND);
    }

    /** Returns the time before which probe replies have aged out. */
    public long agedOutBeforeMicros() {
        return context.nowMicros() - MAX_MISSED_PROBES * settings.edge().probeIntervalMicros();
    }

    private void runAdaptiveRound(long minIntervalMicros, Runnable afterReplies) {
        probeAll();
        context.schedule(intervalMicros / 2, () -> {
            afterReplies.run();
            long maxIntervalMicros = settings.edge().probeIntervalMicros();
            intervalMicros = maxIntervalMicros
                    - Math.round(
                            Math.min(1, maxLoadOverThreshold()) * (double) (maxIntervalMicros - minIntervalMicros));
            context.schedule(intervalMicros / 2, () -> runAdaptiveRound(minIntervalMicros, afterReplies));
        });
    }

    /** Returns the highest ratio of utilisation to threshold among the active LSPs. */
    private double maxLoadOverThreshold() {
        return tunnels.stream()
                .flatMap(tunnel -> tunnel.lsps().stream())
                .filter(lsp -> lsp.isActive() && lsp.statistics.isProbedSince(agedOutBeforeMicros()))
                .mapToDouble(lsp -> DelegationState.NO_SERVER.normalizedUtilization(lsp, settings.edge())
                        / settings.edge().threshold())
                .max()
                .orElse(0);
    }

    private void probeAll() {
        for (Tunnel tunnel : tunnels) {
            probe(tunnel);
        }
    }

    void probe(Tunnel tunnel) {
        for (Lsp lsp : tunnel.lsps()) {
            if (lsp.isUp()) {
                router.sendProbe(
                        lsp.ingressLabel,
                        lsp.statistics.recordProbeSent(context.nowMicros()),
                        detailed || tunnel.isElastic() ? initialDetail(lsp) : null);
            }
        }
    }

    /**
     * Returns the detail that a detailed probe starts with. The path's threshold is the lower of those for its traffic
     * class and for its rank.
     */
    private ProbeDetail initialDetail(Lsp lsp) {
        var detail =
                ProbeDetail.newBuilder().setTag(lsp.tunnel.trafficClassBits).setFreeBps(Long.MAX_VALUE);
        Stream.concat(
                        settings
                                .classes()
                                .classOfBits(lsp.tunnel.trafficClassBits)
                                .map(TrafficClasses.TrafficClass::threshold)
                                .stream(),
                        thresholdByRank.stream().skip(lsp.precomputedRank()).limit(1))
                .min(Double::compare)
                .ifPresent(threshold -> detail.setThreshold(threshold.floatValue()));
        return detail.build();
    }
}
