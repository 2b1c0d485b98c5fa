package biplane.routing.incremental;

import biplane.model.settings.CostModel;
import biplane.model.settings.ThresholdRegime;

import biplane.api.LinkCost;
import biplane.model.Link;
import biplane.model.Units;

/** What a link costs at a load (Bagula 2002, §3.2 and §3.3.2). Every cost is finite, and none falls as load rises. */
public record LinkCosts(CostModel costs, ThresholdRegime regime, double surchargePower) implements LinkCost {
    /** From this share of the way to its pole, a cost goes on along its tangent. */
    private static final double KNEE = 0.98;
    /**
     * The thesis adds its surcharge to a cost whose size depends on the unit of rate. Here it multiplies the cost, so
     * that 1% over the threshold doubles it in any unit.
     */
    private static final double SURCHARGE = 100;

    private static final int STEPS = 10;

    /** {@code interference} is the number of active paths on the link. */
    double of(Link link, double utilization, double threshold, int interference) {
        double priced = regime == ThresholdRegime.DCR ? Math.min(utilization, threshold) : utilization;
        return cost(link.capacityMbps(), link.delayMicros(), priced, threshold, interference)
                * surcharge(utilization, threshold);
    }

    /** What the regime multiplies a cost by. */
    public double surcharge(double utilization, double threshold) {
        return regime == ThresholdRegime.DTR ? 1 + SURCHARGE * excess(utilization, threshold) : 1;
    }

    /** The relative distance above the threshold, of equations 23 and 28. */
    double excess(double utilization, double threshold) {
        return utilization > threshold ? power((utilization - threshold) / threshold, surchargePower) : 0;
    }

    /** Under no regime. */
    @Override
    public double cost(double capacityMbps, long delayMicros, double utilization, double threshold, int interference) {
        double overSlack = pole(utilization) / capacityMbps;
        double delayMs = (double) delayMicros / Units.MILLISECOND;
        return switch (costs.link()) {
            case UTILIZATION -> shaped(utilization); // equation 29
            case QUEUE -> shaped(pole(utilization) * overSlack); // 30, with the M/M/1 derivative C / (C - f)²
            case SLACK -> shaped(overSlack); // 31, with its exponent negated
            case INTERFERENCE -> shaped(Math.max(1, interference) * overSlack); // 32
            case DELAY_SLACK -> shaped(delayMs * overSlack); // 33
            case MIXED -> delayMs - 1 + shaped(pole(utilization / threshold)); // 34
            case STEPS -> step(utilization);
        };
    }

    /** The weights of LWO: {@code 1 / (1 - u)³} at each tenth (table 3.1), and the last again for each tenth past it. */
    static double step(double utilization) {
        double tenths = Math.floor(utilization * STEPS + 1e-9);
        double slack = Math.max(1, STEPS - tenths) / STEPS;
        return Math.max(1, tenths - (STEPS - 2)) / (slack * slack * slack);
    }

    /** {@code 1 / (1 - x)}, continued past its knee. */
    private static double pole(double x) {
        double atKnee = 1 / (1 - Math.min(x, KNEE));
        return atKnee * (1 + Math.max(0, x - KNEE) * atKnee);
    }

    private double shaped(double base) {
        return power(base, costs.power());
    }

    /** Strict, so that a plan is the same on every machine. */
    static double power(double base, double exponent) {
        return exponent == 1 ? base : StrictMath.pow(base, exponent);
    }
}
