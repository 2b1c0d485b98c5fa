package biplane.routing.minmax;

/**
 * The penalty parameter of the augmented Lagrangian: how steeply dual prices rise with load. A high value holds links
 * to their limits but lets traffic move only in small steps. So it rises when overload is the larger error, and falls
 * when imbalance is (residual balancing).
 */
final class PenaltyParameter {
    private static final double INITIAL = 5;
    private static final double MIN = 2;
    private static final double MAX = 1e9;
    /** The parameter stays as it is while the two errors are within this factor of each other. */
    private static final double BALANCED_RATIO = 2;

    private static final double MIN_STEP = 1.5;
    private static final double MAX_STEP = 4;

    /**
     * The factor by which each change of direction shortens later steps. Without it the parameter could oscillate for
     * ever.
     */
    private static final double DAMPING = 0.85;

    private double value = INITIAL;
    private double stepScale = 1;
    private boolean rising;

    double value() {
        return value;
    }

    /**
     * Raises or lowers the parameter according to which error is the larger.
     *
     * @param overload how far the peak is above the utilisation that the dual prices aim at, as a fraction
     * @param imbalance how much more the traffic pays than it would on its cheapest paths, as a fraction
     */
    void adapt(double overload, double imbalance) {
        if (overload > BALANCED_RATIO * imbalance) {
            double step = Math.sqrt(overload / (BALANCED_RATIO * imbalance));
            change(true, Math.max(MIN_STEP, Math.min(MAX_STEP, step)));
        } else if (imbalance >= BALANCED_RATIO * overload) {
            change(false, MIN_STEP);
        }
    }

    private void change(boolean up, double step) {
        if (up != rising) {
            rising = up;
            stepScale *= DAMPING;
        }
        double factor = 1 + stepScale * (step - 1);
        value = up ? Math.min(MAX, value * factor) : Math.max(MIN, value / factor);
    }
}
