package biplane.routing.incremental;

import biplane.api.LinkCost;
import biplane.model.Link;
import biplane.model.Units;
import biplane.model.settings.CostModel;
import biplane.model.settings.ThresholdRegime;

/**
 * The cost of a link as a function of its load (Bagula 2002, §3.2 and §3.3.2). Every cost is finite, and never
 * decreases as the load rises. Above a link's threshold, dynamic capacity resizing (DCR) holds the cost at the threshold's,
 * and dynamic traffic regulation (DTR) multiplies it by a surcharge.
 *
 * @param excessPower the power to which the relative excess over the threshold is raised
 *
 */
public record LinkCostFormula(CostModel costs, ThresholdRegime regime, double excessPower) implements LinkCost {

    /**
     * The slope of the DTR surcharge. The thesis adds its surcharge to a cost whose size depends on the unit of rate.
     * Here the surcharge multiplies the cost, so it has the same effect in any unit: at a power of 1, being 1% over the threshold doubles the cost.
     */
    private static final double SURCHARGE = 100;

    private static final int STEPS = 10;

    /**
     * Returns the link's cost with the threshold regime applied. {@code interference} is the number of active paths on
     * the link.
     */
    double costUnderRegime(Link link, double utilization, double threshold, int interference) {
        double pricedUtilization = regime == ThresholdRegime.DCR ? Math.min(utilization, threshold) : utilization;
        return cost(link.capacityMbps(), link.delayMicros(), pricedUtilization, threshold, interference)
                * surcharge(utilization, threshold);
    }

    /**
     * Returns the factor by which the regime multiplies a link's cost, which is above 1 only under DTR and over the
     * threshold.
     */
    public double surcharge(double utilization, double threshold) {
        return regime == ThresholdRegime.DTR ? 1 + SURCHARGE * excessOverThreshold(utilization, threshold) : 1;
    }

    /**
     * Returns the utilisation's relative excess over the threshold, raised to {@code excessPower} (equations 23 and
     * 28).
     */
    double excessOverThreshold(double utilization, double threshold) {
        return utilization > threshold ? power((utilization - threshold) / threshold, excessPower) : 0;
    }

    /** Returns the link's cost before any threshold regime is applied. */
    @Override
    public double cost(double capacityMbps, long delayMicros, double utilization, double threshold, int interference) {
        double perFreeMbps = QueueingCost.inverseSlack(utilization) / capacityMbps;
        double delayMs = (double) delayMicros / Units.MILLISECOND;
        return switch (costs.link()) {
            case UTILIZATION -> raisedToCostPower(utilization); // equation 29
            case QUEUE ->
                raisedToCostPower(QueueingCost.cost(
                        capacityMbps, utilization)); // equation 30, the M/M/1 delay derivative C / (C - f)²
            case SLACK -> raisedToCostPower(perFreeMbps); // equation 31, with its exponent negated
            case INTERFERENCE -> raisedToCostPower(Math.max(1, interference) * perFreeMbps); // equation 32
            case DELAY_SLACK -> raisedToCostPower(delayMs * perFreeMbps); // equation 33
            case MIXED ->
                delayMs - 1 + raisedToCostPower(QueueingCost.inverseSlack(utilization / threshold)); // equation 34
            case STEPS -> lwoStepWeight(utilization);
        };
    }

    /**
     * Returns the stepped link weight of LWO: {@code 1 / (1 - u)³} with u rounded down to a tenth (table 3.1). Each
     * tenth beyond the last step adds that step's weight again.
     */
    static double lwoStepWeight(double utilization) {
        double tenths = Math.floor(utilization * STEPS + 1e-9);
        double slack = Math.max(1, STEPS - tenths) / STEPS;
        return Math.max(1, tenths - (STEPS - 2)) / (slack * slack * slack);
    }

    private double raisedToCostPower(double base) {
        return power(base, costs.power());
    }

    /** Raises to a power with {@code StrictMath}, so that a plan is identical on every machine. */
    static double power(double base, double exponent) {
        return exponent == 1 ? base : StrictMath.pow(base, exponent);
    }
}
