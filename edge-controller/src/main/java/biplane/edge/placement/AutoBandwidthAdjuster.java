package biplane.edge.placement;

import biplane.edge.tunnel.HeadEndRouter;
import biplane.edge.tunnel.Tunnel;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.settings.AutoBandwidthSettings;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Auto-bandwidth: samples each tunnel's traffic once a second, and resizes its reservation to the highest sample at the
 * end of each interval, or sooner on overflow.
 */
public final class AutoBandwidthAdjuster {
    private static final class RateSamples {
        long peakBps;
        int consecutiveOverflows;
    }

    private final AutoBandwidthSettings settings;
    private final HeadEndRouter router;
    private final Collection<Tunnel> tunnels;
    private final TunnelPlacement placement;
    private final Map<Tunnel, RateSamples> samplesByTunnel = new LinkedHashMap<>();

    public AutoBandwidthAdjuster(
            AutoBandwidthSettings settings,
            HeadEndRouter router,
            Collection<Tunnel> tunnels,
            TunnelPlacement placement) {
        this.settings = settings;
        this.router = router;
        this.tunnels = tunnels;
        this.placement = placement;
    }

    public void start(AgentContext context) {
        if (settings.intervalMicros() < Units.NEVER) {
            // Rates tend to change on whole seconds, so samples are taken on the half second.
            context.schedulePeriodic(Units.SECOND, Units.SECOND / 2, () -> tunnels.forEach(this::sample));
            context.schedulePeriodic(settings.intervalMicros(), 0, this::adjust);
        }
    }

    /**
     * Samples one tunnel's rate. Tunnels of connections are skipped because connection admission sizes them,
     * elastic tunnels because they reserve nothing, and those with their own reservation because it is fixed.
     */
    private void sample(Tunnel tunnel) {
        long bps = router.measuredBps(tunnel.demand);
        if (tunnel.carriesConnections()
                || tunnel.isElastic()
                || tunnel.terms.hasReserveBps()
                || tunnel.lsps().isEmpty()
                || bps == 0) {
            return;
        }
        RateSamples samples = samplesByTunnel.computeIfAbsent(tunnel, key -> new RateSamples());
        samples.peakBps = Math.max(samples.peakBps, bps);
        Double overflow = settings.overflow();
        samples.consecutiveOverflows = overflow != null && bps > placement.sizedForBps(tunnel) * (1 + overflow)
                ? samples.consecutiveOverflows + 1
                : 0;
        if (samples.consecutiveOverflows == settings.overflowSamples()) {
            samples.consecutiveOverflows = 0;
            placement.resize(tunnel, samples.peakBps);
        }
    }

    private void adjust() {
        samplesByTunnel.keySet().removeIf(Tunnel::isWithdrawn);
        samplesByTunnel.forEach((tunnel, samples) -> {
            long sizedForBps = placement.sizedForBps(tunnel);
            boolean differs = Math.abs(samples.peakBps - sizedForBps) > settings.threshold() * sizedForBps;
            placement.resize(
                    tunnel, differs ? samples.peakBps : tunnel.pathSet().reservedBps());
            samples.peakBps = 0;
        });
        samplesByTunnel.keySet().removeIf(tunnel -> tunnel.lsps().isEmpty());
    }
}
