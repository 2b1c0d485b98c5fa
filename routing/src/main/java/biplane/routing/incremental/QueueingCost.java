package biplane.routing.incremental;

/**
 * The default link cost of the link controllers, the head ends and the planners: the derivative of an M/M/1 queue's
 * delay, {@code C / (C - f)²} for capacity C and flow f (Bagula 2002, §2.3.1 and equation 30). That is infinite at
 * capacity, so from a knee just below capacity the factor {@code 1 / (1 - f/C)} continues along its tangent.
 */
public final class QueueingCost {
    private static final double KNEE_UTILIZATION = 0.98;

    private QueueingCost() {}

    public static double cost(double capacityMbps, double utilization) {
        double inverseSlack = inverseSlack(utilization);
        return inverseSlack * (inverseSlack / capacityMbps);
    }

    /**
     * Returns the slope of the cost times the load, which is how far the cost would fall, at this slope, if the whole
     * load left.
     */
    public static double stiffness(double capacityMbps, double utilization) {
        double atKnee = inverseSlack(Math.min(utilization, KNEE_UTILIZATION));
        return 2 * utilization * inverseSlack(utilization) * atKnee * atKnee / capacityMbps;
    }

    /** Returns {@code 1 / (1 - utilization)}, continued along its tangent beyond the knee. */
    static double inverseSlack(double utilization) {
        double atKnee = 1 / (1 - Math.min(utilization, KNEE_UTILIZATION));
        return atKnee * (1 + Math.max(0, utilization - KNEE_UTILIZATION) * atKnee);
    }
}
