package biplane.core;

import biplane.model.Tag;
import biplane.model.Units;
import biplane.model.settings.Settings;
import biplane.proto.Mark;
import biplane.proto.ProbeDetail;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The part of a link controller that knows of thresholds: it stamps detailed probes, and marks elastic traffic. */
public final class Regulator {
    /** A path's threshold is forgotten when this many of its probes have not come. */
    private static final int MISSED_PROBES = 3;

    private final LinkController link;
    private final long delayMicros;
    private final @Nullable Double ownThreshold;
    private final Settings settings;
    private final Tariff tariff;
    private final PathThresholds paths;
    private final Marker marker;

    public Regulator(
            LinkController link, long delayMicros, @Nullable Double ownThreshold, Settings settings, Tariff tariff) {
        this.link = link;
        this.delayMicros = delayMicros;
        this.ownThreshold = ownThreshold;
        this.settings = settings;
        this.tariff = tariff;
        paths = new PathThresholds(
                settings.core().service(),
                MISSED_PROBES * settings.edge().probeIntervalMicros());
        marker = new Marker(settings.users());
    }

    /** Fills in the detail of a probe on a label that has some traffic, and returns the stamp for the rest of it. */
    public Stamp stamp(long nowMicros, int label, long labelBps, ProbeDetail.Builder detail) {
        Double asked = detail.hasThreshold() ? Double.valueOf(detail.getThreshold()) : null;
        if (asked != null) {
            paths.claim(nowMicros, label, asked, labelBps);
        }
        double threshold = threshold(nowMicros, asked, settings.edge().threshold());
        double utilization = link.utilization(nowMicros, Tag.isElastic(detail.getTag()));
        double capacityMbps = Units.mbps(link.account().capacityBps());
        double reported = link.bias() * utilization;
        detail.setPressure(Math.max(detail.getPressure(), (float) (reported / threshold)))
                .setFreeBps(Math.min(detail.getFreeBps(), Units.bps(capacityMbps * Math.max(0, 1 - reported))))
                .setInterference(Math.max(detail.getInterference(), link.interference()));
        return new Stamp(
                (float) (link.bias()
                        * tariff.cost(capacityMbps, delayMicros, utilization, threshold, link.interference())),
                (float) (link.bias()
                        * tariff.stiffness(capacityMbps, delayMicros, utilization, threshold, link.interference())),
                (float) reported);
    }

    public void mark(long nowMicros, Mark.Builder mark) {
        marker.mark(
                mark,
                nowMicros,
                Units.mbps(link.account().capacityBps()),
                link.bias() * link.utilization(nowMicros, true),
                threshold(nowMicros, null, settings.users().threshold()));
    }

    /** A link's own threshold stands in for the usual one, and no path's can raise it. */
    private double threshold(long nowMicros, @Nullable Double ofPath, double usual) {
        double plain = Objects.requireNonNullElse(ownThreshold, usual);
        double loadBps =
                link.utilization(nowMicros, true) * (double) link.account().capacityBps();
        double level = paths.threshold(nowMicros, loadBps, Objects.requireNonNullElse(ofPath, plain), plain);
        return ownThreshold == null ? level : Math.min(level, ownThreshold);
    }
}
