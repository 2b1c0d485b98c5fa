package biplane.edge.tunnel;

import biplane.api.PathLoad;
import biplane.model.Route;
import biplane.proto.LspReading;

/** One label-switched path (LSP) of a tunnel, as its head end knows it. */
public final class Lsp {
    public static final int UNRANKED = Integer.MAX_VALUE;

    public final Tunnel tunnel;
    public final int ingressLabel;
    public final Route route;
    public final long reservedBps;
    public final LspStatistics statistics = new LspStatistics();

    public boolean up;
    /**
     * Whether the LSP carries traffic and takes part in balancing. An LSP of the path set that is up but not active is
     * a backup, which is probed but carries nothing.
     */
    public boolean active;
    /**
     * Whether the LSP has been repaired onto a bypass tunnel or soft-preempted. It still forwards, but is due to be
     * replaced.
     */
    public boolean degraded;

    /** The fraction of the tunnel's traffic that the LSP carries. */
    public double share;
    /**
     * The LSP's fraction in the base split, which placement or the TE server's plan set and to which balancing returns
     * when the load allows.
     */
    public double baseShare;
    /** When the LSP was signalled or, if later, when the bandwidth controller last saw it active. */
    public long lastUsedMicros;
    /** When congestion last turned the LSP from a backup into an active path, or -1 if it never has. */
    public long activatedMicros = -1;
    /**
     * The LSP's rank in the tunnel's precomputed path set, or {@link #UNRANKED}. A ranked LSP is never released for
     * being idle.
     */
    public int precomputedRank = UNRANKED;

    Lsp(Tunnel tunnel, int ingressLabel, Route route, long reservedBps, long nowMicros) {
        this.tunnel = tunnel;
        this.ingressLabel = ingressLabel;
        this.route = route;
        this.reservedBps = reservedBps;
        lastUsedMicros = nowMicros;
    }

    public double utilization() {
        return statistics.latestResult().utilization();
    }

    public PathLoad toPathLoad(double pressure) {
        ProbeResult probe = statistics.latestResult();
        return new PathLoad(
                route.asList(),
                share,
                probe.cost(),
                probe.stiffness(),
                probe.utilization(),
                pressure,
                probe.delayMicros());
    }

    LspReading toLspState(long sinceMicros) {
        var state = LspReading.newBuilder()
                .setDemand(tunnel.demand)
                .setLabel(ingressLabel)
                .setBackup(up && !active)
                .setReservedBps(reservedBps);
        statistics.summary(sinceMicros).ifPresent(state::setProbed);
        return state.build();
    }

    public double cost() {
        return statistics.latestResult().cost();
    }
}
