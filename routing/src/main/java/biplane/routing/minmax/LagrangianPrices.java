package biplane.routing.minmax;

import biplane.model.Route;
import java.util.Arrays;

/**
 * The price of one Mbit/s on each link: a base price, plus a dual price that is linear in the load but never negative.
 * This is the gradient of an augmented Lagrangian for the links' capacity limits. Unlike an exponential price, it needs
 * only arithmetic that Java specifies exactly, and it leaves links with spare capacity at the base price, so most
 * demands never move.
 */
final class LagrangianPrices {
    private static final int MAX_NEWTON_STEPS = 100;
    /** The fraction of the initial price difference between two routes that may remain after a move. */
    private static final double EQUALIZING_TOLERANCE = 1e-3;

    private final MinMaxLinkLoads loads;
    private final double[] basePrice;
    private final double[] price;
    /** Each link's dual price before negative values are clamped to zero. */
    private final double[] unclampedDualPrice;

    private final double[] slope;

    private final RouteDifference difference;
    private final double relativeTolerance;
    private final double absoluteTolerance;

    /**
     * Creates the prices. A new path is worth adding only if it saves the fraction {@code relativeTolerance} of the
     * current price, plus {@code absoluteTolerance}.
     */
    LagrangianPrices(MinMaxLinkLoads loads, double basePrice, double relativeTolerance, double absoluteTolerance) {
        this.relativeTolerance = relativeTolerance;
        this.absoluteTolerance = absoluteTolerance;
        difference = new RouteDifference(loads.linkCount());
        this.loads = loads;
        this.basePrice = new double[loads.linkCount()];
        Arrays.setAll(this.basePrice, link -> basePrice * loads.cost(link));
        price = new double[loads.linkCount()];
        unclampedDualPrice = new double[loads.linkCount()];
        slope = new double[loads.linkCount()];
    }

    /**
     * Sets a link's dual price at its current load, and the rise in that price for each further Mbit/s. A negative
     * value means that the link can take more load before it has a dual price.
     */
    void setDualPrice(int link, double dualPrice, double slopePerMbps) {
        unclampedDualPrice[link] = dualPrice;
        slope[link] = slopePerMbps;
        price[link] = basePrice[link] + dualPrice(link);
    }

    double dualPrice(int link) {
        return unclampedDualPrice[link] > 0 ? unclampedDualPrice[link] : 0;
    }

    double[] dualPrices() {
        double[] dualPrices = new double[price.length];
        for (int link = 0; link < dualPrices.length; link++) {
            dualPrices[link] = dualPrice(link);
        }
        return dualPrices;
    }

    /** Returns the sum over the links of dual price times load. */
    double loadValue() {
        double loadValue = 0;
        for (int link = 0; link < price.length; link++) {
            loadValue += dualPrice(link) * loads.mbps(link);
        }
        return loadValue;
    }

    /** Returns the sum over the links of dual price times capacity. */
    double capacityValue() {
        double capacityValue = 0;
        for (int link = 0; link < price.length; link++) {
            capacityValue += dualPrice(link) * loads.capacityMbps(link);
        }
        return capacityValue;
    }

    /**
     * Returns the price that a new path must be below to be worth adding beside a path that costs {@code pathPrice}.
     */
    double priceToBeat(double pathPrice) {
        return pathPrice * (1 - relativeTolerance) - absoluteTolerance;
    }

    /** Returns every link's price. The array is updated by each move, and the caller must not change it. */
    double[] byLink() {
        return price;
    }

    double of(Route route) {
        return route.sumOverLinks(price);
    }

    /**
     * Moves traffic from one route to another until their prices are equal or all of {@code availableMbps} has moved,
     * and updates the loads and prices. Returns the rate moved.
     *
     * @param addedCost what each Mbit/s pays for the move, apart from the prices of the links
     */
    double shiftUntilEqual(Route from, Route to, double availableMbps, double addedCost) {
        difference.compare(from, to);
        double mbps = saving(availableMbps) >= addedCost ? availableMbps : breakEvenMbps(availableMbps, addedCost);
        for (int i = 0; i < difference.size(); i++) {
            int link = difference.link(i);
            double addedMbps = difference.sign(i) * mbps;
            loads.add(link, addedMbps);
            unclampedDualPrice[link] += slope[link] * addedMbps;
            price[link] = basePrice[link] + dualPrice(link);
        }
        return mbps;
    }

    /**
     * Returns the rate to move for the two routes to cost the same. Newton's method is kept inside a bracket, because
     * the saving has a kink wherever a link's dual price leaves zero.
     */
    private double breakEvenMbps(double availableMbps, double addedCost) {
        double saving = saving(0) - addedCost;
        if (saving <= 0) {
            return 0;
        }
        double enough = EQUALIZING_TOLERANCE * saving;
        double low = 0;
        double high = availableMbps;
        double mbps = 0;
        for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
            mbps += saving / savingSlope(mbps);
            if (!(mbps > low && mbps < high)) {
                mbps = (low + high) / 2;
            }
            saving = saving(mbps) - addedCost;
            if (Math.abs(saving) <= enough) {
                return mbps;
            } else if (saving > 0) {
                low = mbps;
            } else {
                high = mbps;
            }
        }
        return low;
    }

    /** Returns how much cheaper the new route would be than the old one after {@code movedMbps} had moved to it. */
    private double saving(double movedMbps) {
        double saving = 0;
        for (int i = 0; i < difference.size(); i++) {
            int link = difference.link(i);
            double sign = difference.sign(i);
            double dualPrice = unclampedDualPrice[link] + sign * movedMbps * slope[link];
            saving -= sign * (dualPrice > 0 ? basePrice[link] + dualPrice : basePrice[link]);
        }
        return saving;
    }

    private double savingSlope(double movedMbps) {
        double sum = 0;
        for (int i = 0; i < difference.size(); i++) {
            int link = difference.link(i);
            if (unclampedDualPrice[link] + difference.sign(i) * movedMbps * slope[link] > 0) {
                sum += slope[link];
            }
        }
        return sum;
    }
}
