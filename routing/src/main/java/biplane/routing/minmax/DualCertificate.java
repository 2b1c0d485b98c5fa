package biplane.routing.minmax;

/**
 * The evidence for a lower bound: the links' dual prices, and the price of each demand's cheapest path under them.
 * Neither depends on the demands' rates, so a certificate still gives a valid bound after the rates change.
 */
final class DualCertificate {
    private final double[] dualPrices;
    private final double capacityValue;
    private final double[] distances;
    private final double fixedCost;

    /** Creates a certificate. The distances are indexed by demand, and are 0 for a demand that is not served. */
    DualCertificate(double[] dualPrices, double capacityValue, double[] distances, double fixedCost) {
        this.fixedCost = fixedCost;
        this.dualPrices = dualPrices;
        this.capacityValue = capacityValue;
        this.distances = distances;
    }

    double dualPrice(int link) {
        return dualPrices[link];
    }

    /** Returns the sum over the links of dual price times capacity. */
    double capacityValue() {
        return capacityValue;
    }

    /**
     * Returns the sum over the demands of rate times distance, which is the least that any routing pays at these
     * prices.
     */
    double minPricedCost(double[] ratesMbps) {
        double cost = fixedCost;
        for (int demand = 0; demand < distances.length; demand++) {
            cost += ratesMbps[demand] * distances[demand];
        }
        return cost;
    }
}
