package biplane.edge.tunnel;

import biplane.api.PathLoad;
import biplane.model.Route;
import biplane.proto.LspReading;
import java.util.List;

/**
 * One label-switched path (LSP) of a tunnel, as its head end knows it. It is signalled, comes up, and is then either
 * active or a backup. Its {@link Tunnel} decides which, and what share of the traffic it carries.
 */
public final class Lsp {
    /** The rank of an LSP whose route is not among the tunnel's precomputed routes. */
    public static final int UNRANKED = Integer.MAX_VALUE;

    public final Tunnel tunnel;
    public final int ingressLabel;
    public final Route route;
    public final long reservedBps;
    public final LspStatistics statistics = new LspStatistics();
    final int generation;

    private boolean up;
    private boolean active;
    private boolean degraded;
    private double share;
    private double baseShare;
    private int precomputedRank = UNRANKED;

    /** When the LSP was signalled or, if later, when the bandwidth controller last saw it active. */
    private long lastUsedMicros;

    /** When congestion last turned the LSP from a backup into an active path, or -1 if it never has. */
    private long reliefMicros = -1;

    Lsp(Tunnel tunnel, int generation, int ingressLabel, Route route, long reservedBps, long nowMicros) {
        this.tunnel = tunnel;
        this.generation = generation;
        this.ingressLabel = ingressLabel;
        this.route = route;
        this.reservedBps = reservedBps;
        lastUsedMicros = nowMicros;
    }

    /** Returns whether the LSP's Resv message has reached the head end. */
    public boolean isUp() {
        return up;
    }

    /** Returns whether the LSP carries traffic and takes part in balancing, or will once its generation is up. */
    public boolean isActive() {
        return active;
    }

    /** Returns whether the LSP is up but carries nothing. */
    public boolean isBackup() {
        return up && !active;
    }

    /**
     * Returns whether the LSP has been repaired onto a bypass tunnel or soft-preempted. It still forwards, but is due
     * to be replaced.
     */
    public boolean isDegraded() {
        return degraded;
    }

    /** Returns the fraction of the tunnel's traffic that the LSP carries. */
    public double share() {
        return share;
    }

    /**
     * Returns the LSP's fraction in the base split, which placement or the TE server's plan set and to which balancing
     * returns when the load allows.
     */
    public double baseShare() {
        return baseShare;
    }

    /** Returns the LSP's rank in the tunnel's precomputed path set, from 0 for the best, or {@link #UNRANKED}. */
    public int precomputedRank() {
        return precomputedRank;
    }

    /** Returns whether balancing may release the LSP when it is idle: it has no base share, reservation or rank. */
    public boolean isReleasable() {
        return baseShare == 0 && reservedBps == 0 && precomputedRank == UNRANKED;
    }

    /** Returns the time since the LSP was last in use or, if it never has been, since it was signalled. */
    public long idleMicros(long nowMicros) {
        return nowMicros - lastUsedMicros;
    }

    /** Returns whether the LSP was activated at the given instant to relieve congestion. */
    public boolean wasActivatedForReliefAt(long micros) {
        return reliefMicros == micros;
    }

    /** Returns the utilisation of the LSP's most loaded link, as its latest probe measured it. */
    public double utilization() {
        return statistics.latestResult().utilization();
    }

    /** Returns the sum of the links' costs, as the LSP's latest probe measured it. */
    public double cost() {
        return statistics.latestResult().cost();
    }

    /** Returns the LSP as a balancer sees it. The pressure is its utilisation divided by its threshold. */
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

    LspReading toReading(long sinceMicros) {
        var reading = LspReading.newBuilder()
                .setDemand(tunnel.demand)
                .setLabel(ingressLabel)
                .setBackup(isBackup())
                .setReservedBps(reservedBps);
        statistics.summary(sinceMicros).ifPresent(reading::setProbed);
        return reading.build();
    }

    void markUp(long setupMicros) {
        up = true;
        statistics.recordSetupTime(setupMicros);
    }

    /** Sets the LSP's share of the traffic. An LSP with no share is not active. */
    void carry(double newShare) {
        share = newShare;
        active = newShare > 0;
    }

    void activate() {
        assert isBackup() : this + " must be a backup to be activated";
        active = true;
    }

    void deactivateIfUnused() {
        active = share > 0;
    }

    void adoptShareAsBase() {
        baseShare = share;
    }

    void degrade() {
        degraded = true;
        baseShare = 0;
    }

    void rankAmong(List<Route> rankedRoutes) {
        int index = rankedRoutes.indexOf(route);
        precomputedRank = index < 0 ? UNRANKED : index;
    }

    void recordUse(long nowMicros) {
        lastUsedMicros = nowMicros;
    }

    void recordRelief(long nowMicros) {
        reliefMicros = nowMicros;
    }

    @Override
    public String toString() {
        return "LSP " + ingressLabel + " of demand " + tunnel.demand;
    }
}
