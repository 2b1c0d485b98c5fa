package biplane.model;

import java.util.Arrays;

/** Divides a whole number of indivisible units in proportion to weights. */
public final class Apportionment {
    private Apportionment() {}

    /**
     * Divides the units in proportion to the weights, at least one of which must be above 0. Each part is its exact
     * quota, rounded up or down.
     *
     * @param offset decides the rounding: 0.5 rounds the running total to the nearest unit, and a uniform random value
     *     from 0 up to 1 makes each part exact on average
     */
    public static long[] apportion(double[] weights, long units, double offset) {
        if (weights.length == 1) {
            return new long[] {units};
        }
        double total = Arrays.stream(weights).sum();
        long[] parts = new long[weights.length];
        double sum = 0;
        long given = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i];
            long boundary = i == weights.length - 1 ? units : Math.min(units, (long) (sum / total * units + offset));
            parts[i] = boundary - given;
            given = boundary;
        }
        return parts;
    }
}
