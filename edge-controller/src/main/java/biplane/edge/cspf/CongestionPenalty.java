package biplane.edge.cspf;

/**
 * The exponential penalty on a path whose busiest link is above the congestion threshold. Equal M/M/1 costs minimise
 * the mean delay, which can leave one link well above the lowest possible maximum link utilisation (MLU). Equal
 * penalised costs bring the congested paths to nearly the same utilisation.
 */
public final class CongestionPenalty {
    /** The slope of the logarithm: each 1% of capacity above the threshold multiplies a path's cost by e². A steeper penalty would end nearer the lowest MLU, but would take smaller steps towards it. */
    public static final double STEEPNESS = 200;

    private CongestionPenalty() {}

    /** Returns the logarithm of a path's penalised cost, since the cost itself could overflow. */
    public static double logCost(double cost, double excessUtilization) {
        return StrictMath.log(Math.max(Double.MIN_NORMAL, cost)) + STEEPNESS * Math.max(0, excessUtilization);
    }

    /**
     * Returns the factor on one link's weight in a route search. It is a polynomial, so that a congested link that no
     * route can avoid does not make the weights of the others vanish in rounding.
     */
    public static double searchFactor(double excessUtilization) {
        double base = 1 + STEEPNESS / 3 * Math.min(1, Math.max(0, excessUtilization));
        return base * base * base;
    }
}
