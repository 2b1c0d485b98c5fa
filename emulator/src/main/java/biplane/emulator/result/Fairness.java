package biplane.emulator.result;

import biplane.model.settings.Classes;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Jain's index, {@code (Σx)² / (n·Σx²)}: 1 when all get alike, and 1/n when one gets everything. It compares the elastic
 * demands by their throughput over their weight or, if there are none, all demands by the part that is delivered.
 */
public final class Fairness {
    private Fairness() {}

    /** Of the rates at this moment. */
    public static double now(List<Carriage> demands, Classes classes) {
        return index(demands, classes, Delivery::offeredMbps, Delivery::deliveredMbps);
    }

    /** Of the volumes since the start. */
    public static double overall(List<Carriage> demands, Classes classes) {
        return index(demands, classes, Delivery::offeredMbit, Delivery::deliveredMbit);
    }

    private static double index(
            List<Carriage> demands,
            Classes classes,
            ToDoubleFunction<Delivery> offered,
            ToDoubleFunction<Delivery> delivered) {
        List<Carriage> sending = demands.stream()
                .filter(carriage -> offered.applyAsDouble(carriage.delivery()) > 0)
                .toList();
        boolean elastic =
                sending.stream().anyMatch(carriage -> carriage.demand().policy().elastic());
        double[] shares = sending.stream()
                .filter(carriage -> carriage.demand().policy().elastic() == elastic)
                .mapToDouble(carriage -> delivered.applyAsDouble(carriage.delivery())
                        / (elastic
                                ? classes.weightOf(carriage.demand().policy())
                                : offered.applyAsDouble(carriage.delivery())))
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
