package biplane.model;

/**
 * Decides when two sums of link metrics or costs are equal. Whole numbers add up exactly in a {@code double}, so they
 * tie only if they are the same. Fractions such as 0.1 + 0.2 and 0.3 differ by rounding error, and still tie.
 */
public final class PathMetrics {
    private static final double RELATIVE_TOLERANCE = 1e-9;

    /** Keeps the tolerance far below 1 however large the metrics are, so that different whole numbers never tie. */
    private static final double MAX_TOLERANCE = 0.01;

    private PathMetrics() {}

    /** Returns the greatest sum that ties with the given one. */
    public static double longestTie(double sum) {
        return sum + Math.min(MAX_TOLERANCE, RELATIVE_TOLERANCE * Math.abs(sum));
    }

    /** Returns whether a sum is less than another, and does not tie with it. */
    public static boolean isShorter(double sum, double other) {
        return longestTie(sum) < other;
    }
}
