package biplane.core;

import biplane.model.settings.PathAggregation;
import biplane.model.settings.RateControlAlgorithm;
import biplane.model.settings.UserSettings;

import biplane.proto.Mark;

/**
 * One link's part in the user-user plane (Bagula 2002, §4.4.3). For AIMD its mark is 1 above the threshold. For the
 * fair controls it is a price, which each interval takes a damped Newton step towards the load at the threshold. The
 * step is sized by what the passing marks say of their sources, so it suits any rates and keeps no state for a source.
 */
final class Marker {
    /** A price shows in the load two intervals later, and this is the most that does not ring. */
    private static final double GAIN = 0.25;
    /** A price that holds back less than this share of the capacity is dropped. */
    private static final double NEGLIGIBLE = 1e-4;
    /** Sources must be able to grow a little past a threshold of 1, or a newcomer would never get in. */
    private static final double LEAST_HEADROOM = 0.05;

    private static final int IDLE_INTERVALS = 10;

    /** What the marks of one interval said. */
    private static final class Census {
        double elasticity;
        double leastSlack = Double.POSITIVE_INFINITY;
        double mostWilling;
        int hungry;
    }

    private final UserSettings users;
    private final boolean summed;
    private Census last = new Census();
    private Census present = new Census();
    private long interval;
    private double price;

    Marker(UserSettings users) {
        this.users = users;
        summed = users.markAggregation() == PathAggregation.SUM;
    }

    void mark(Mark.Builder mark, long nowMicros, double capacityMbps, double utilization, double threshold) {
        long now = nowMicros / users.intervalMicros();
        if (now != interval) {
            boolean idle = now - interval > IDLE_INTERVALS;
            price = idle ? 0 : nextPrice(capacityMbps, utilization - threshold);
            last = idle ? new Census() : present;
            present = new Census();
            interval = now;
        }
        count(mark);
        double own = users.algorithm() != RateControlAlgorithm.AIMD ? price : utilization > threshold ? 1 : 0;
        double spareMbps = capacityMbps * Math.max(0, Math.max(1, threshold + LEAST_HEADROOM) - utilization);
        mark.setPrice(summed ? mark.getPrice() + own : Math.max(mark.getPrice(), own))
                .setMarkingLinks(mark.getMarkingLinks() + (own > 0 ? 1 : 0))
                .setRoomMbps(
                        Math.min(mark.getRoomMbps(), spareMbps / Math.max(1, Math.max(last.hungry, present.hungry))))
                .setLoaded(mark.getLoaded() || utilization > users.trigger());
    }

    private void count(Mark.Builder mark) {
        present.elasticity += mark.getShare() * mark.getElasticity();
        present.leastSlack = Math.min(present.leastSlack, summed ? mark.getSlack() : mark.getWilling() - price);
        present.mostWilling = Math.max(present.mostWilling, mark.getWilling() / mark.getShare());
        present.hungry += mark.getHungry() ? 1 : 0;
    }

    private double nextPrice(double capacityMbps, double excess) {
        // Marks that were lost must not make the sources look stiffer than they are.
        double elasticity = Math.max(present.elasticity, last.elasticity / 2);
        if (present.elasticity == 0) {
            return price;
        }
        double step = GAIN * excess * capacityMbps / elasticity;
        if (excess > 0) {
            // No source feels a rise of less than its slack, and none can yield to more than it is willing to pay.
            return Math.min(price + step + GAIN * Math.max(0, present.leastSlack), 2 * present.mostWilling);
        }
        boolean negligible = price + step <= 0 && price * elasticity < NEGLIGIBLE * capacityMbps;
        return negligible ? 0 : Math.max(price + step, price / 2);
    }
}
