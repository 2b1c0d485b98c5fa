package biplane.core;

/**
 * The default link cost: the derivative of an M/M/1 queue's delay, {@code C / (C - f)²} for capacity C and flow f
 * (Bagula 2002, §2.3.1). The derivative is infinite at capacity, so from a knee just below capacity the cost continues
 * along its tangent.
 */
public final class QueueingCost {
    private static final double KNEE_UTILIZATION = 0.98;

    private QueueingCost() {}

    public static double cost(double capacityMbps, double utilization) {
        double slack = 1 - Math.min(utilization, KNEE_UTILIZATION);
        double beyondKnee = Math.max(0, utilization - KNEE_UTILIZATION);
        return (1 + 2 * beyondKnee / slack) / (slack * slack * capacityMbps);
    }

    /**
     * Returns the slope of the cost times the load, which is how far the cost would fall, at this slope, if the whole
     * load left.
     */
    public static double stiffness(double capacityMbps, double utilization) {
        double slack = 1 - Math.min(utilization, KNEE_UTILIZATION);
        return 2 * utilization / (slack * slack * slack * capacityMbps);
    }
}
