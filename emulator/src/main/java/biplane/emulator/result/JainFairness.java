package biplane.emulator.result;

import biplane.model.settings.TrafficClasses;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Computes Jain's fairness index, {@code (Σx)² / (n·Σx²)}, which is 1 when all demands get the same and 1/n when one
 * gets everything.
 *
 * <p>If any elastic demands are sending, only those are compared, and x is a demand's throughput divided by its weight.
 * Otherwise x is the delivered fraction of each demand that is sending.
 */
public final class JainFairness {
    private JainFairness() {}

    /** Returns the index of the current rates. */
    public static double ofRates(List<DemandPaths> demands, TrafficClasses classes) {
        return index(demands, classes, DeliveryStats::offeredMbps, DeliveryStats::deliveredMbps);
    }

    /** Returns the index of the volumes since the start of the run. */
    public static double ofVolumes(List<DemandPaths> demands, TrafficClasses classes) {
        return index(demands, classes, DeliveryStats::offeredMbit, DeliveryStats::deliveredMbit);
    }

    private static double index(
            List<DemandPaths> demands,
            TrafficClasses classes,
            ToDoubleFunction<DeliveryStats> offered,
            ToDoubleFunction<DeliveryStats> delivered) {
        List<DemandPaths> sending = demands.stream()
                .filter(demandPaths -> offered.applyAsDouble(demandPaths.delivery()) > 0)
                .toList();
        boolean elastic = sending.stream()
                .anyMatch(demandPaths -> demandPaths.demand().policy().elastic());
        double[] shares = sending.stream()
                .filter(demandPaths -> demandPaths.demand().policy().elastic() == elastic)
                .mapToDouble(demandPaths -> delivered.applyAsDouble(demandPaths.delivery())
                        / (elastic
                                ? classes.weightOf(demandPaths.demand().policy())
                                : offered.applyAsDouble(demandPaths.delivery())))
                .toArray();
        double sum = Arrays.stream(shares).sum();
        return sum == 0
                ? 1
                : Math.min(
                        1,
                        sum
                                * sum
                                / (shares.length
                                        * Arrays.stream(shares)
                                                .map(share -> share * share)
                                                .sum()));
    }
}
