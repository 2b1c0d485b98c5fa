package biplane.core;

import biplane.model.TrafficClassBits;
import biplane.model.Units;
import biplane.model.settings.Settings;
import biplane.proto.CongestionMark;
import biplane.proto.ProbeDetail;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The part of a link controller that applies utilisation thresholds: it stamps detailed probes and marks elastic
 * traffic.
 */
public final class LinkThresholdController {
    /** A path's threshold is forgotten after this many probe intervals with no probe from it. */
    private static final int MAX_MISSED_PROBES = 3;

    private final LinkController link;
    private final long delayMicros;
    private final @Nullable Double ownThreshold;
    private final Settings settings;
    private final ConfiguredLinkCost linkCost;
    private final PathThresholds pathThresholds;
    private final CongestionMarker marker;

    public LinkThresholdController(
            LinkController link,
            long delayMicros,
            @Nullable Double ownThreshold,
            Settings settings,
            ConfiguredLinkCost linkCost) {
        this.link = link;
        this.delayMicros = delayMicros;
        this.ownThreshold = ownThreshold;
        this.settings = settings;
        this.linkCost = linkCost;
        pathThresholds = new PathThresholds(
                settings.core().service(), MAX_MISSED_PROBES * settings.edge().probeIntervalMicros());
        marker = new CongestionMarker(settings.users());
    }

    /**
     * Handles a detailed probe: remembers its path's threshold if the LSP has traffic, updates the probe's detail, and
     * returns the stamp for its other fields.
     */
    public ProbeStamp stampProbe(long nowMicros, int label, long labelBps, ProbeDetail.Builder detail) {
        Double pathThreshold = detail.hasThreshold() ? Double.valueOf(detail.getThreshold()) : null;
        if (pathThreshold != null) {
            pathThresholds.record(nowMicros, label, pathThreshold, labelBps);
        }
        double threshold = threshold(nowMicros, pathThreshold, settings.edge().threshold());
        double utilization = link.utilization(nowMicros, TrafficClassBits.isElastic(detail.getTag()));
        double capacityMbps = Units.mbps(link.reservations().capacityBps());
        double reported = link.bias() * utilization;
        detail.setPressure(Math.max(detail.getPressure(), (float) (reported / threshold)))
                .setFreeBps(Math.min(detail.getFreeBps(), Units.bps(capacityMbps * Math.max(0, 1 - reported))))
                .setInterference(Math.max(detail.getInterference(), link.interference()));
        return new ProbeStamp(
                (float) (link.bias()
                        * linkCost.cost(capacityMbps, delayMicros, utilization, threshold, link.interference())),
                (float) (link.bias()
                        * linkCost.stiffness(capacityMbps, delayMicros, utilization, threshold, link.interference())),
                (float) reported);
    }

    public void mark(long nowMicros, CongestionMark.Builder mark) {
        marker.mark(
                mark,
                nowMicros,
                Units.mbps(link.reservations().capacityBps()),
                link.bias() * link.utilization(nowMicros, true),
                threshold(nowMicros, null, settings.users().threshold()));
    }

    /**
     * Returns the threshold in force on the link. A threshold configured on the link replaces the default, and no
     * path's threshold can raise the result above it.
     */
    private double threshold(long nowMicros, @Nullable Double pathThreshold, double defaultThreshold) {
        double baseThreshold = Objects.requireNonNullElse(ownThreshold, defaultThreshold);
        double loadBps =
                link.utilization(nowMicros, true) * (double) link.reservations().capacityBps();
        double level = pathThresholds.linkThreshold(
                nowMicros, loadBps, Objects.requireNonNullElse(pathThreshold, baseThreshold), baseThreshold);
        return ownThreshold == null ? level : Math.min(level, ownThreshold);
    }
}
