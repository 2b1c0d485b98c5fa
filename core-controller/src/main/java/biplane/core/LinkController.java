package biplane.core;

import biplane.model.BandwidthConstraints;
import biplane.model.Units;
import biplane.routing.incremental.QueueingCost;

/**
 * The link controller (Bagula 2002) of one outgoing link: it measures the load, derives the cost that probes collect,
 * and holds the reservations.
 */
public final class LinkController {

    private final LoadMeter inelasticLoad = new LoadMeter();
    private final LoadMeter elasticLoad = new LoadMeter();
    private final LinkReservations reservations;
    private int busyLspCount;
    private boolean down;
    private double bias = 1;

    public LinkController(long capacityBps) {

        this(capacityBps, 1, BandwidthConstraints.NONE);
    }

    public LinkController(long capacityBps, double reservableFraction, BandwidthConstraints constraints) {
        reservations = new LinkReservations(capacityBps, reservableFraction, constraints);
    }

    public LinkReservations reservations() {
        return reservations;
    }

    /**
     * Injects or clears a fault. A controller that is down reports zero cost and load, and one with a bias reports that
     * multiple of the true values.
     */
    public void setFault(boolean isDown, double newBias) {
        down = isDown;
        bias = isDown ? 0 : newBias;
    }

    public boolean isDown() {
        return down;
    }

    /** Records the inelastic rate that is offered to the link from this time on. */
    public void recordLoad(long nowMicros, long offeredBps) {
        inelasticLoad.setRate(nowMicros, offeredBps);
    }

    /**
     * Records the total rate that is offered to the link from this time on, its elastic part, and the number of LSPs
     * that have traffic on the link.
     */
    public void recordLoad(long nowMicros, long offeredBps, long elasticBps, int busyLsps) {
        recordLoad(nowMicros, offeredBps - elasticBps);
        elasticLoad.setRate(nowMicros, elasticBps);
        busyLspCount = busyLsps;
    }

    /** Returns the number of LSPs that have traffic on the link. */
    public int interference() {
        return busyLspCount;
    }

    double bias() {
        return bias;
    }

    /**
     * Returns the smoothed utilisation, without any fault's bias. Elastic traffic yields to inelastic traffic, so
     * callers include it only on behalf of elastic traffic.
     */
    double utilization(long nowMicros, boolean withElastic) {
        return (inelasticLoad.meanBps(nowMicros) + (withElastic ? elasticLoad.meanBps(nowMicros) : 0))
                / reservations.capacityBps();
    }

    public long elasticBps(long nowMicros) {
        return Math.round(bias * elasticLoad.meanBps(nowMicros));
    }

    /** Returns the smoothed rate of inelastic traffic, including any fault's bias. */
    public long inelasticBps(long nowMicros) {
        return Math.round(bias * inelasticLoad.meanBps(nowMicros));
    }

    /** Returns what the link adds to a plain probe: the default cost at its inelastic load. */
    public ProbeStamp probeStamp(long nowMicros) {
        double capacityMbps = Units.mbps(reservations.capacityBps());
        double utilization = inelasticLoad.meanBps(nowMicros) / reservations.capacityBps();
        return new ProbeStamp(
                (float) (bias * QueueingCost.cost(capacityMbps, utilization)),
                (float) (bias * QueueingCost.stiffness(capacityMbps, utilization)),
                (float) (bias * utilization));
    }
}
