package biplane.core;

import biplane.model.settings.PathAggregation;
import biplane.model.settings.RateControlAlgorithm;
import biplane.model.settings.UserSettings;
import biplane.proto.CongestionMark;

/**
 * Marks the elastic traffic on one link with congestion feedback: the link's part in the user-user plane (Bagula 2002,
 * §4.4.3). For AIMD the mark is 1 while the link is above its threshold. For the α-fair rate controls it is a price,
 * which takes a damped Newton step in each interval to bring the load to the threshold. The step is sized from the
 * price sensitivity that sources declare in their marks, so it suits any rates and the link keeps no per-source state.
 */
final class CongestionMarker {
    /** A price takes two intervals to affect the load, and this is the highest gain that does not oscillate. */
    private static final double GAIN = 0.25;
    /** A price that holds back less than this fraction of the capacity is set to zero. */
    private static final double NEGLIGIBLE_CAPACITY_FRACTION = 1e-4;
    /**
     * Sources must be able to grow a little past a threshold of 1, or a new source could never get a share of a full
     * link.
     */
    private static final double MIN_HEADROOM = 0.05;

    private static final int IDLE_INTERVALS = 10;

    /** What the sources declared in the marks that passed during one interval. */
    private static final class MarkSummary {
        double elasticity;
        double minSlack = Double.POSITIVE_INFINITY;
        double maxWillingPrice;
        int unsatisfiedSources;
    }

    private final UserSettings users;
    private final boolean summed;
    private MarkSummary previous = new MarkSummary();
    private MarkSummary current = new MarkSummary();
    private long interval;
    private double price;

    CongestionMarker(UserSettings users) {
        this.users = users;
        summed = users.markAggregation() == PathAggregation.SUM;
    }

    void mark(CongestionMark.Builder mark, long nowMicros, double capacityMbps, double utilization, double threshold) {
        long intervalNow = nowMicros / users.intervalMicros();
        if (intervalNow != interval) {
            boolean idle = intervalNow - interval > IDLE_INTERVALS;
            price = idle ? 0 : nextPrice(capacityMbps, utilization - threshold);
            previous = idle ? new MarkSummary() : current;
            current = new MarkSummary();
            interval = intervalNow;
        }
        addToSummary(mark);
        double ownMark = users.algorithm() != RateControlAlgorithm.AIMD ? price : utilization > threshold ? 1 : 0;
        double spareMbps = capacityMbps * Math.max(0, Math.max(1, threshold + MIN_HEADROOM) - utilization);
        mark.setPrice(summed ? mark.getPrice() + ownMark : Math.max(mark.getPrice(), ownMark))
                .setMarkingLinks(mark.getMarkingLinks() + (ownMark > 0 ? 1 : 0))
                .setRoomMbps(Math.min(
                        mark.getRoomMbps(),
                        spareMbps / Math.max(1, Math.max(previous.unsatisfiedSources, current.unsatisfiedSources))))
                .setLoaded(mark.getLoaded() || utilization > users.trigger());
    }

    private void addToSummary(CongestionMark.Builder mark) {
        current.elasticity += mark.getShare() * mark.getElasticity();
        current.minSlack = Math.min(current.minSlack, summed ? mark.getSlack() : mark.getWilling() - price);
        current.maxWillingPrice = Math.max(current.maxWillingPrice, mark.getWilling() / mark.getShare());
        current.unsatisfiedSources += mark.getHungry() ? 1 : 0;
    }

    private double nextPrice(double capacityMbps, double excess) {
        // Lost marks must not make the sources seem less sensitive to price than they are, which would enlarge the
        // step.
        double elasticity = Math.max(current.elasticity, previous.elasticity / 2);
        if (current.elasticity == 0) {
            return price;
        }
        double step = GAIN * excess * capacityMbps / elasticity;
        if (excess > 0) {
            // No source reacts to a rise smaller than its slack, and a price far above what any source is willing to
            // pay has no further effect.
            return Math.min(price + step + GAIN * Math.max(0, current.minSlack), 2 * current.maxWillingPrice);
        }
        boolean negligible = price + step <= 0 && price * elasticity < NEGLIGIBLE_CAPACITY_FRACTION * capacityMbps;
        return negligible ? 0 : Math.max(price + step, price / 2);
    }
}
