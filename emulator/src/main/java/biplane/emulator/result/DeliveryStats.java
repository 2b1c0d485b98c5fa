package biplane.emulator.result;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The offered, delivered and lost traffic of one demand or of several demands together.
 *
 * @param offeredMbit the volume sent since the start of the run; the other volumes also count from the start
 * @param lostMbit the volume that is neither delivered nor in flight
 * @param delayMs the current mean propagation and queueing delay of the traffic; 0 if no traffic has a path
 */
public record DeliveryStats(
        double offeredMbps,
        double deliveredMbps,
        double offeredMbit,
        double deliveredMbit,
        double lostMbit,
        double delayMs) {
    public static final DeliveryStats NONE = new DeliveryStats(0, 0, 0, 0, 0, 0);

    public static DeliveryStats of(List<DemandPaths> demands) {
        return demands.stream().map(DemandPaths::delivery).reduce(NONE, DeliveryStats::plus);
    }

    /** Returns the totals of each traffic class, sorted by class name. Demands with no class are left out. */
    public static SortedMap<String, DeliveryStats> byClass(List<DemandPaths> demands) {
        SortedMap<String, DeliveryStats> sums = new TreeMap<>();
        for (DemandPaths demandPaths : demands) {
            String name = demandPaths.demand().policy().trafficClass();
            if (name != null) {
                sums.merge(name, demandPaths.delivery(), DeliveryStats::plus);
            }
        }
        return sums;
    }

    private DeliveryStats plus(DeliveryStats other) {
        double bothMbps = deliveredMbps + other.deliveredMbps;
        return new DeliveryStats(
                offeredMbps + other.offeredMbps,
                bothMbps,
                offeredMbit + other.offeredMbit,
                deliveredMbit + other.deliveredMbit,
                lostMbit + other.lostMbit,
                bothMbps == 0 ? 0 : (delayMs * deliveredMbps + other.delayMs * other.deliveredMbps) / bothMbps);
    }
}
